import { position } from '../schema/runtime-map.js';
import { own } from './checks.js';
import { convert } from './convert.js';
import type { Document } from './document.js';
import { at, type Fields, type Knowledge } from './place.js';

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

/** The given values of the variables that the document defines, with scalars encoded. */
export function encodeVariables(context: Document, values: Fields): Fields {
  // Found once, since the search may cross many input types.
  context.inputs ??= [...context.variables].map(([name, type]) => {
    const input = position(type);
    return [name, context.codecs.size > 0 && reachesCodec(context, input.typeName) && input];
  });
  return Object.fromEntries(
    context.inputs.flatMap(([name, input]) => {
      const place = at({ context, value: {}, depth: 0 }, `$${name}`, own(values, name));
      return place.value === undefined ? [] : [[name, input ? convert(place, input, 'encode') : place.value]];
    }),
  );
}
