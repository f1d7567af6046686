import { namedType } from '../schema/runtime-map.js';
import { own, typeNamed } from './checks.js';
import { applyCodec } from './codec.js';
import type { Document } from './document.js';
import { at, type Fields, itemsAt, type Knowledge, type Place, start } from './place.js';
import { itemType } from './variables.js';

/** Whether a value of the type may hold a scalar that has a codec. A pruned type may. */
function reachesCodec({ map, codecs }: Knowledge, name: string): boolean {
  const reached = new Set([name]);
  for (const next of reached) {
    const type = map?.find(next);
    if (codecs.has(next) || (map && !type)) return true;
    for (const member of type?.members.values() ?? []) reached.add(member.typeName);
  }
  return false;
}

/** What does not fit its type is left as it is, for the server to report. */
function encodeValue(place: Place, reference = ''): unknown {
  const { value, context } = place;
  const { codecs } = context;
  if (value == null || !reference || !codecs.size) return value;
  const name = namedType(reference);
  const type = codecs.has(name) ? undefined : typeNamed(place, name);
  if (type) {
    // Kept on the type, which belongs to the builder, since the search may cross many input types.
    type.encoded ??= reachesCodec(context, name);
    if (!type.encoded) return value;
  }
  const item = itemType(reference);
  if (item && Array.isArray(value)) return itemsAt(place).map((entry) => encodeValue(entry, item));
  if (!type) return applyCodec(place, name, 'encode');
  if (typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.keys(value).map((key) => [key, encodeValue(at(place, key), type.members.get(key)?.reference)]),
  );
}

/** The given values of the variables that the document defines, with scalars encoded. */
export const encodeVariables = (document: Document, values: Fields): Fields =>
  Object.fromEntries(
    [...document.variables]
      .filter(([name]) => own(values, name) !== undefined)
      .map(([name, type]) => [name, encodeValue(at(start(document, values), `$${name}`, values[name]), type)]),
  );
