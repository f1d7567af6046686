import { applyCodec, type Codecs, throughLists } from './codecs.js';
import { type Keyed, propertyOf } from './objects.js';
import { at, type Place, startAt } from './place.js';
import type { InputPlan, InputTypes } from './plan.js';

/** The variables with their scalars encoded. What does not fit its type is kept, for the server to report. */
export function convertVariables(codecs: Codecs, plan: InputPlan, variables: Keyed): Keyed {
  function encodeNamed(place: Place, name: string): unknown {
    const fields = propertyOf(plan.objects, name) as InputTypes | undefined;
    if (!fields) return applyCodec(codecs, 'encode', place, name);
    if (Array.isArray(place.value)) return throughLists(place, `[${name}]`, encodeNamed);
    return typeof place.value === 'object' ? encodeFields(place, fields, '') : place.value;
  }

  function encodeFields(place: Place, fields: InputTypes, pathPrefix: string): Keyed {
    const encoded = Object.entries(fields).flatMap(([name, type]) => {
      const value = propertyOf(place.value as object, name);
      return value === undefined ? [] : [[name, throughLists(at(place, pathPrefix + name, value), type, encodeNamed)]];
    });
    return { ...(place.value as object), ...Object.fromEntries(encoded) };
  }

  return encodeFields(startAt(variables), plan.variables, '$');
}
