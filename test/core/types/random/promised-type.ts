// What holds for every response to an operation, as a TypeScript type. A tight result type is assignable to it.
import { getNamedType, getNullableType, isEnumType, isLeafType, isListType } from 'graphql';
import { collect, groupBy, objectsIn, setsOf, start } from './collect.js';

const SCALARS = { Int: 'number', Float: 'number', Boolean: 'boolean', Stamp: 'Date', Count: 'bigint' };

/** Whether one of `options`, each a list of conditions, is met whatever values the conditions not in `known` have. */
function isCertain(options, known) {
  const possible = options.filter((when) => when.every(([name, value]) => (known.get(name) ?? value) === value));
  const open = possible.map((when) => when.find(([name]) => !known.has(name)));
  if (open.includes(undefined)) return true;
  if (open.length === 0) return false;
  return [true, false].every((value) => isCertain(possible, new Map(known).set(open[0][0], value)));
}

/** Whether a set's conditions can all be met. */
const isPossible = ({ when }) => isCertain([when], new Map(when));

/** Whether some fields or spreads are there whenever their parent is, which has the selection sets `sets`. */
function isSure(parts, sets) {
  const options = parts.map(({ when }) => when);
  return sets.every(({ when }) => isCertain(options, new Map(when)));
}

/** Whether a value is null is for the responses to show, so any may be. */
function wrapped(type, named) {
  const bare = getNullableType(type);
  return `${isListType(bare) ? `(${wrapped(bare.ofType, named)})[]` : named} | null`;
}

function leafType(type) {
  const values = isEnumType(type) && type.getValues().map(({ name }) => `'${name}'`);
  return values ? values.join(' | ') : (SCALARS[type.name] ?? 'string');
}

/**
 * A key that is in every response that has its parent is required, and one that masks hide is absent. Where a fragment
 * is sure to apply, the object fits its type.
 */
export function promisedType(schema, document, { typename, masking }) {
  const { context, root } = start(schema, document);
  const isShown = ({ masked }) => !(masking && masked);

  function valueType(fields) {
    const [{ declared }] = fields;
    if (!declared) return 'string';
    const named = getNamedType(declared);
    return wrapped(declared, isLeafType(named) ? leafType(named) : setType(setsOf(fields)));
  }

  /**
   * Whether the data of the sets `merged` has each key that a fragment's sets `own` promise. It may not if a field of the
   * fragment is under a condition, and something else selects it too. See docs/reference/fragments.md.
   */
  function keepsPromises(own, merged, object) {
    const all = groupBy(collect(context, merged, object).fields, 'key');
    return [...groupBy(collect(context, own, object).fields, 'key')].every(([key, fields]) => {
      if (isSure(fields, own.filter(isPossible)) && !isSure(all.get(key), merged)) return false;
      const [ownBelow, mergedBelow] = [fields, all.get(key)].map(setsOf);
      return objectsIn(schema, ownBelow).every((inner) => keepsPromises(ownBelow, mergedBelow, inner));
    });
  }

  function objectType(sets, object) {
    const { fields, spreads } = collect(context, sets, object);
    const byKey = groupBy(fields, 'key');
    const hasTypename = (typename && sets[0] !== root) || isSure((byKey.get('__typename') ?? []).filter(isShown), sets);
    byKey.delete('__typename');
    const keys = [...byKey].map(([key, all]) => {
      const shown = all.filter(isShown);
      return shown.length ? `${key}${isSure(shown, sets) ? '' : '?'}: ${valueType(all)}` : `${key}?: never`;
    });
    const fitted = [...groupBy(spreads.filter(isShown), 'name')].filter(
      ([, all]) => isSure(all, sets) && keepsPromises([all[0].set], sets, object),
    );
    return [
      // tsc would refuse a type that has no key in common with one whose keys are all optional.
      'object',
      `{ ${[`__typename${hasTypename ? '' : '?'}: '${object.name}'`, ...keys].join('; ')} }`,
      ...fitted.map(([name]) => `${masking ? 'FragmentOf' : 'ResultOf'}<typeof ${name}>`),
    ].join(' & ');
  }

  const setType = (sets) =>
    objectsIn(schema, sets)
      .map((object) => objectType(sets, object))
      .join(' | ');

  return setType([root]);
}
