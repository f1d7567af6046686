/*
 * The merge check: the specification's FieldsInSetCanMerge. Fields that share a response key and may apply to the same
 * object must be the same field with the same arguments. With `strict`, any two must also have the same response shape.
 *
 * Fields are compared in groups instead of pairs, and each group once. So the time is linear in the occurrences of a key,
 * and in the depth of fragments that spread one another.
 */
import { parseBatchKey } from '../operation/keys.js';
import { fail, type Location } from '../operation/location.js';
import { asComposite, type CompositeType, covers, isLeaf } from '../schema/definitions.js';
import type { BatchNode, FieldNode, FragmentNode, SelectionNode, TypeConditionNode } from './nodes.js';
import { sortArguments } from './parsed-nodes.js';
import { findScalarName, type Printer } from './printer.js';

type KeyedNode = FieldNode | BatchNode;

/** The names of object types, or `undefined` for all. An abstract type whose members are unknown is listed by its own name. */
type ObjectNames = ReadonlySet<string> | undefined;

/** One selection of a field. */
interface Occurrence {
  readonly node: KeyedNode;
  /** The object types to which it applies. */
  readonly objects: ObjectNames;
  /** The outermost fragment or field around it that has passed this check already, or else the node itself. */
  readonly origin: object;
}

/** Selections, and the type that they are on. */
interface TypedSelections {
  readonly type: CompositeType | undefined;
  readonly selections: readonly SelectionNode[];
  /** Their parent field, if they have passed this check already. */
  readonly origin?: object;
}

/** With no schema, a field outside any type condition is compared only with other such fields. */
const UNKNOWN_TYPE: ObjectNames = /* @__PURE__ */ new Set(['']);

/** As in the specification, a field on an abstract type is compared with every other field of its key. */
function getObjectNames(type: CompositeType | undefined): ObjectNames {
  if (!type) return UNKNOWN_TYPE;
  return type.kind === 'object' ? type.members : undefined;
}

/** Keeps those of `objects` that meet a type condition inside `parent`. */
function narrowObjects(
  objects: ObjectNames,
  parent: CompositeType | undefined,
  { name, type }: TypeConditionNode,
): ObjectNames {
  if (type?.kind === 'abstract' && parent && covers(name, parent)) return objects;
  const members = type?.members;
  if (!members) return new Set([name]);
  return objects ? new Set([...objects].filter((object) => members.has(object))) : members;
}

/** Collects fields by response key, looking through inline fragments and spreads. */
function collectFields({ strict }: Printer, parts: readonly TypedSelections[]): Map<string, Occurrence[]> {
  const byKey = new Map<string, Occurrence[]>();
  let hasBatch = false;
  const visits = new Map<FragmentNode, Set<string>>();

  function isFirstVisit(fragment: FragmentNode, objects: ObjectNames): boolean {
    const id = objects ? [...objects].join() : '*';
    const earlier = visits.get(fragment) ?? new Set();
    if (earlier.has(id)) return false;
    visits.set(fragment, earlier.add(id));
    return true;
  }

  const enter = (objects: ObjectNames, parent: CompositeType | undefined, condition: TypeConditionNode): ObjectNames =>
    strict && condition.type ? getObjectNames(condition.type) : narrowObjects(objects, parent, condition);

  function collect(
    selections: readonly SelectionNode[],
    parent: CompositeType | undefined,
    objects: ObjectNames,
    origin: object | undefined,
  ): void {
    for (const node of selections) {
      if (node.kind === 'spread') {
        const { fragment } = node;
        const inner = enter(objects, parent, fragment.condition);
        if (isFirstVisit(fragment, inner)) {
          collect(fragment.selections, fragment.condition.type, inner, origin ?? fragment);
        }
      } else if (node.kind === 'inline') {
        const { condition } = node;
        const inner = condition ? enter(objects, parent, condition) : objects;
        collect(node.selections, condition?.type ?? parent, inner, origin);
      } else {
        hasBatch ||= node.kind === 'batch';
        const occurrence = { node, objects, origin: origin ?? node };
        if (!byKey.get(node.key)?.push(occurrence)) byKey.set(node.key, [occurrence]);
      }
    }
  }

  for (const { type, selections, origin } of parts) collect(selections, type, getObjectNames(type), origin);
  if (hasBatch) addBatchEntries(byKey);
  return byKey;
}

/** If a key such as `user_0` is also the response key of an entry of `$each`, adds that entry as an occurrence of it. */
function addBatchEntries(byKey: Map<string, Occurrence[]>): void {
  for (const [key, occurrences] of byKey) {
    const entry = parseBatchKey(key);
    if (!entry) continue;
    for (const { node, objects, origin } of byKey.get(entry.key) ?? []) {
      const args = node.kind === 'batch' ? node.entries[entry.index] : undefined;
      if (args === undefined) continue;
      occurrences.push({ node: { ...node, kind: 'field', key, isAliased: true, arguments: args }, objects, origin });
    }
  }
}

/** Gives, for each object type, the fields that apply to it. */
function groupByObjectType(occurrences: readonly Occurrence[]): KeyedNode[][] {
  const everywhere = occurrences.filter(({ objects }) => !objects).map(({ node }) => node);
  const byObject = new Map<string, KeyedNode[]>();
  for (const { node, objects = [] } of occurrences) {
    for (const object of objects) {
      if (!byObject.get(object)?.push(node)) byObject.set(object, [...everywhere, node]);
    }
  }
  return byObject.size > 0 ? [...byObject.values()] : [everywhere];
}

interface MergingRule {
  /** Sorts the occurrences of one key into the groups that must agree. */
  group(occurrences: readonly Occurrence[]): KeyedNode[][];
  /** Says how two fields of a group differ, if they do. */
  compare(first: KeyedNode, second: KeyedNode, printer: Printer): string | undefined;
}

const listArguments = (field: KeyedNode): readonly string[] =>
  field.kind === 'batch' ? field.entries : [field.arguments];

const isSameArguments = (first: string, second: string): boolean =>
  first === second || sortArguments(first) === sortArguments(second);

const SAME_FIELD: MergingRule = {
  group: groupByObjectType,
  compare(first, second, printer) {
    if (first.name !== second.name) return `the fields ${first.name} and ${second.name}`;
    if (first.kind !== second.kind) return 'a batch and a plain field';
    // An empty `$each` has no values that could differ.
    if (first.catches !== second.catches && listArguments(second).length > 0)
      return "a field with '@catch' and one without";
    // The field is decoded once, but `scalars` may give `Actor.login` and `User.login` different codecs.
    const [one = '', other = ''] =
      printer.coordinates?.size ? [first, second].map((field) => findScalarName(printer, field)) : [];
    if (printer.codecs.get(one) !== printer.codecs.get(other)) return `the scalars ${one} and ${other}`;
    const expected = listArguments(first);
    // The later objects would lack the fields that only the shorter list selects, though their type has them.
    if (first.selections && expected.length !== listArguments(second).length) return '$each lists of two lengths';
    const isSame = listArguments(second).every((args, index) => isSameArguments(expected[index] ?? args, args));
    return isSame ? undefined : `${first.name} with two different sets of arguments`;
  },
};

/** For a composite type this leaves out the name, since its subfields are compared instead. */
const describeShape = ({ definition, type }: KeyedNode): string | undefined =>
  type && isLeaf(type) ? definition?.type.text : definition?.type.text.replace(/\w+/, '');

const SAME_SHAPE: MergingRule = {
  group(occurrences) {
    // As in graphql-js, `__typename` has no type to compare. A field with `$each` has other response keys than a plain one.
    const fields = occurrences.map(({ node }) => node).filter(({ name, type }) => type && name !== '__typename');
    return [
      fields.filter((field) => field.kind === 'field'),
      fields.filter((field) => field.kind === 'batch' && field.entries.length > 0),
    ];
  },
  compare: (first, second) =>
    describeShape(first) === describeShape(second) ?
      undefined
    : `the types ${first.definition?.type.text} and ${second.definition?.type.text}`,
};

/** Picks the field that the others are compared with. Among `$each` lists it is the longest, which has every entry. */
const findLongest = (fields: readonly KeyedNode[]): KeyedNode =>
  fields.reduce((best, field) => (listArguments(field).length > listArguments(best).length ? field : best));

/** A shortcut that settles most keys: their fields were checked together before, or are all the same leaf. */
function isKnownToMerge(printer: Printer, rule: MergingRule, occurrences: readonly Occurrence[]): boolean {
  const first = occurrences[0] as Occurrence;
  const isSameLeaf = ({ node }: Occurrence): boolean =>
    node === first.node || (node.kind === 'field' && !node.selections && !rule.compare(first.node, node, printer));
  return occurrences.every(({ origin }) => origin === first.origin) || occurrences.every(isSameLeaf);
}

function applyRule(
  printer: Printer,
  location: Location,
  rule: MergingRule,
  outermost: Map<string, Occurrence[]>,
): void {
  const ids = new Map<KeyedNode, number>();
  const checked = new Set<string>();

  function isNew(fields: readonly KeyedNode[]): boolean {
    for (const field of fields) if (!ids.has(field)) ids.set(field, ids.size);
    const id = fields.map((field) => ids.get(field)).join();
    if (checked.has(id)) return false;
    checked.add(id);
    return true;
  }

  function checkGroup(fields: readonly KeyedNode[], path: string): void {
    if (fields.length < 2 || !isNew(fields)) return;
    const model = findLongest(fields);
    const parts: TypedSelections[] = [];
    for (const field of fields) {
      const difference = rule.compare(model, field, printer);
      if (difference) fail(location, `The key "${path}" stands for ${difference}. Give one of them an alias.`);
      if (field.selections) parts.push({ type: asComposite(field.type), selections: field.selections, origin: field });
    }
    if (parts.length > 1) checkKeys(collectFields(printer, parts), `${path}.`);
  }

  function checkKeys(byKey: Map<string, Occurrence[]>, prefix: string): void {
    for (const occurrences of byKey.values()) {
      if (occurrences.length === 1 || isKnownToMerge(printer, rule, occurrences)) continue;
      for (const group of rule.group(occurrences)) {
        if (group.length > 1) checkGroup([...new Set(group)], prefix + group[0]?.key);
      }
    }
  }

  checkKeys(outermost, '');
}

/** The keys of a JavaScript object are distinct, so a set of nothing but fields without aliases has no conflict. */
const mayConflict = (node: SelectionNode): boolean => node.kind !== 'field' || node.isAliased;

/** Throws if the selections of a field, a fragment or an operation cannot be merged. */
export function checkMerging(
  printer: Printer,
  location: Location,
  type: CompositeType | undefined,
  selections: readonly SelectionNode[],
): void {
  const isLoneFragment = selections.length === 1 && selections[0]?.kind === 'spread';
  if (isLoneFragment || !selections.some(mayConflict)) return;
  const byKey = collectFields(printer, [{ type, selections }]);
  applyRule(printer, location, SAME_FIELD, byKey);
  if (printer.strict) applyRule(printer, location, SAME_SHAPE, byKey);
}
