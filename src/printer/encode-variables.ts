import { position } from '../schema/runtime-map.js';
import { own } from './checks.js';
import { convert } from './convert.js';
import type { Document } from './document.js';
import { at, type Fields, type Knowledge } from './place.js';
import { failPruned } from './pruning.js';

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

function encodeVariable(context: Document, name: string, value: unknown): unknown {
  // Found once, since the search may cross many input types.
  context.inputs ??= new Map(
    [...context.variables].map(([name, type]) => {
      const input = position(type);
      return [name, reachesCodec(context, input.typeName) && input];
    }),
  );
  const input = context.inputs.get(name);
  return input ? convert(at({ context, value: {}, depth: 0 }, `$${name}`, value), input, 'encode') : value;
}

/** The given values of the variables that the document defines, with scalars encoded. */
export const encodeVariables = (context: Document, values: Fields): Fields =>
  Object.fromEntries(
    [...context.variables.keys()]
      .filter((name) => own(values, name) !== undefined)
      .map((name) => [
        name,
        !context.codecs.size ? values[name]
        : globalThis.SHAPEQL_NO_CODECS ? failPruned('codecs')
        : encodeVariable(context, name, values[name]),
      ]),
  );
