// The specification's CollectFields on the reference document, for all values of its conditions at once.
import { getNamedType, isAbstractType, isLeafType } from 'graphql';

const objectsOf = (schema, type) => (isAbstractType(type) ? schema.getPossibleTypes(type) : [type]);

/** The object types that some selection sets apply to. */
export const objectsIn = (schema, sets) => [...new Set(sets.flatMap(({ type }) => objectsOf(schema, type)))];

/**
 * What a directive asks for, as pairs of a condition's name and its value. `@skip(if: true)` counts as a condition that
 * may hold, since its field keeps an optional key.
 */
function listConditions({ name, arguments: [argument], loc }) {
  const given = argument?.value;
  if (name.value === 'flag') return [[`flag ${given.value}`, true]];
  if (name.value === 'defer') return [[`defer ${loc.start}`, true]];
  if (name.value !== 'include' && name.value !== 'skip') return [];
  const letsThrough = name.value === 'include';
  if (given.kind === 'Variable') return [[given.name.value, letsThrough]];
  return given.value === letsThrough ? [] : [[`literal ${loc.start}`, true]];
}

/**
 * The fields and spreads that apply to an object type in some selection sets. Each has in `when` all the conditions
 * between the root and itself, and is `masked` if a spread with no `@unmask` leads to it.
 */
export function collect({ schema, fragments }, sets, object) {
  const fields = [];
  const spreads = [];

  function add({ selectionSet, type, when: outer, masked }, unmasks) {
    if (!objectsOf(schema, type).includes(object)) return;
    for (const node of selectionSet.selections) {
      const when = [...outer, ...node.directives.flatMap(listConditions)];
      if (node.kind === 'Field') {
        const { type: declared } = type.getFields?.()[node.name.value] ?? {};
        fields.push({ node, key: (node.alias ?? node.name).value, declared, when, masked });
      } else if (node.kind === 'InlineFragment') {
        const on = node.typeCondition ? schema.getType(node.typeCondition.name.value) : type;
        const hasUnmask = node.directives.some(({ name }) => name.value === 'unmask');
        add({ selectionSet: node.selectionSet, type: on, when, masked }, hasUnmask);
      } else {
        const fragment = fragments.get(node.name.value);
        const on = schema.getType(fragment.typeCondition.name.value);
        const set = { selectionSet: fragment.selectionSet, type: on, when: [], masked: false };
        if (objectsOf(schema, on).includes(object))
          spreads.push({ name: node.name.value.split('_')[0], set, when, masked });
        add({ ...set, when, masked: masked || !unmasks });
      }
    }
  }

  for (const set of sets) add(set);
  return { fields, spreads };
}

/** The selection sets of some collected fields. */
export const setsOf = (fields) =>
  fields
    .filter(({ declared }) => declared && !isLeafType(getNamedType(declared)))
    .map(({ node, declared, when, masked }) => ({
      selectionSet: node.selectionSet,
      type: getNamedType(declared),
      when,
      masked,
    }));

/** Things by one of their properties. */
export function groupBy(things, property) {
  const groups = new Map();
  for (const thing of things) groups.set(thing[property], [...(groups.get(thing[property]) ?? []), thing]);
  return groups;
}

/** What `collect` needs of a document, and its root's selection set. */
export function start(schema, { definitions: [operation, ...fragments] }) {
  return {
    context: { schema, fragments: new Map(fragments.map((one) => [one.name.value, one])) },
    root: { selectionSet: operation.selectionSet, type: schema.getQueryType(), when: [], masked: false },
  };
}
