import { isLeaf, namedType, type RuntimeType } from '../schema/runtime-map.js';
import type { Document } from './document.js';
import { applyCodec, enter, type Fields, type Key, leave, memberNamed, own, type Trail, typeNamed } from './trail.js';
import { itemType } from './variables.js';

/** Whether a value of the type may hold a scalar that has a codec. A pruned type may. */
function reachesCodec({ map, codecs }: Trail, name: string): boolean {
  const reached = new Set([name]);
  for (const next of reached) {
    const type = map?.find(next);
    if (codecs.has(next) || (map && !type)) return true;
    for (const member of type?.members.values() ?? []) reached.add(member.typeName);
  }
  return false;
}

function encodeValue(trail: Trail, key: Key, value: unknown, reference: string): unknown {
  if (value === null || value === undefined) return value;
  enter(trail, key, value);
  const item = itemType(reference);
  const name = namedType(reference);
  const type = trail.codecs.has(name) ? undefined : typeNamed(trail, name);
  const encoded =
    item && Array.isArray(value) ? value.map((entry, index) => encodeValue(trail, index, entry, item))
    : type && !isLeaf(type) && typeof value === 'object' ? encodeFields(trail, value, type)
    : applyCodec(trail, name, 'encode', value);
  leave(trail);
  return encoded;
}

const encodeFields = (trail: Trail, input: object, type: RuntimeType): Fields =>
  Object.fromEntries(
    Object.entries(input)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [
        name,
        encodeValue(trail, name, value, memberNamed(trail, type, 'field', name)?.reference ?? ''),
      ]),
  );

/** For each document, the variables that need encoding: found once, since the search may cross many input types. */
const encodedNames: WeakMap<Document, string[]> = /* @__PURE__ */ new WeakMap();

/** The given values of the variables that the document defines, with scalars encoded. */
export function encodeVariables(document: Document, values: Fields): Fields {
  const trail: Trail = { ...document.knowledge, keys: [], values: [] };
  const variables = [...document.variables];
  const needed =
    encodedNames.get(document) ??
    variables.filter(([, type]) => trail.codecs.size && reachesCodec(trail, namedType(type))).map(([name]) => name);
  encodedNames.set(document, needed);
  return Object.fromEntries(
    variables.flatMap(([name, type]) => {
      const value = own(values, name);
      return value === undefined ?
          []
        : [[name, needed.includes(name) ? encodeValue(trail, `$${name}`, value, type) : value]];
    }),
  );
}
