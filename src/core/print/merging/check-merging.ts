/*
 * GraphQL merges the fields that share a response key. Those that one object can be asked for at once must be the same
 * field with the same arguments. With `strict`, any two must also answer in the same shape, as the specification asks.
 *
 * Fields are compared in groups and not in pairs, and each group once, so the time is linear in the occurrences of a key
 * and in the depth of fragments that spread one another.
 */
import { fail, type Place } from '../../operation/place.js';
import { type CompositeType, isLeaf } from '../../schema/definitions.js';
import type { BatchNode, FieldNode, SelectionNode } from '../nodes.js';
import type { Printer } from '../printer.js';
import { compositeOf } from '../read-selection.js';
import { meetings, type Occurrence, occurrencesByKey, type TypedSelections } from './occurrences.js';
import { isSameArguments } from './same-arguments.js';

type KeyedNode = FieldNode | BatchNode;

interface MergingRule {
  /** Sorts the occurrences of one key into the groups that must agree. */
  groupsOf(occurrences: readonly Occurrence[]): KeyedNode[][];
  /** Says how two fields of a group differ, if they do. */
  differenceOf(first: KeyedNode, second: KeyedNode): string | undefined;
}

const argumentsOf = (field: KeyedNode): readonly string[] =>
  field.kind === 'batch' ? field.entries : [field.arguments];

const SAME_FIELD: MergingRule = {
  groupsOf: meetings,
  differenceOf(first, second) {
    if (first.name !== second.name) return `the fields ${first.name} and ${second.name}`;
    if (first.kind !== second.kind) return 'a batch and a plain field';
    const expected = argumentsOf(first);
    const isSame = argumentsOf(second).every((args, index) => isSameArguments(expected[index] ?? args, args));
    return isSame ? undefined : `${first.name} with two different sets of arguments`;
  },
};

/** Composite types may differ, since their fields are compared in turn. */
const shapeOf = ({ definition, type }: KeyedNode): string | undefined =>
  type && isLeaf(type) ? definition?.type.text : definition?.type.text.replace(/\w+/, '');

const SAME_SHAPE: MergingRule = {
  groupsOf(occurrences) {
    // As in graphql-js, `__typename` has no type to compare. A batch has other keys on the wire than a plain field.
    const fields = occurrences.map(({ node }) => node).filter(({ name, type }) => type && name !== '__typename');
    return [
      fields.filter((field) => field.kind === 'field'),
      fields.filter((field) => field.kind === 'batch' && field.entries.length > 0),
    ];
  },
  differenceOf: (first, second) =>
    shapeOf(first) === shapeOf(second) ?
      undefined
    : `the types ${first.definition?.type.text} and ${second.definition?.type.text}`,
};

/** The field that the others are compared with. Of batches it is the longest, which has every entry. */
const longest = (fields: readonly KeyedNode[]): KeyedNode =>
  fields.reduce((best, field) => (argumentsOf(field).length > argumentsOf(best).length ? field : best));

/** Whether a key needs no sorting into groups: its nodes were checked together before, or are one leaf. Most keys are so. */
function isSettled(rule: MergingRule, occurrences: readonly Occurrence[]): boolean {
  const first = occurrences[0] as Occurrence;
  const isSameLeaf = ({ node }: Occurrence): boolean =>
    node === first.node || (node.kind === 'field' && !node.selections && !rule.differenceOf(first.node, node));
  return occurrences.every(({ origin }) => origin === first.origin) || occurrences.every(isSameLeaf);
}

function applyRule(printer: Printer, place: Place, rule: MergingRule, outermost: Map<string, Occurrence[]>): void {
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
    const model = longest(fields);
    const parts: TypedSelections[] = [];
    for (const field of fields) {
      const difference = rule.differenceOf(model, field);
      if (difference) fail(place, `The key "${path}" stands for ${difference}. Give one of them an alias.`);
      if (field.selections) parts.push({ type: compositeOf(field.type), selections: field.selections, origin: field });
    }
    if (parts.length > 1) checkKeys(occurrencesByKey(printer, parts), `${path}.`);
  }

  function checkKeys(byKey: Map<string, Occurrence[]>, prefix: string): void {
    for (const occurrences of byKey.values()) {
      if (occurrences.length === 1 || isSettled(rule, occurrences)) continue;
      for (const group of rule.groupsOf(occurrences)) {
        if (group.length > 1) checkGroup([...new Set(group)], prefix + group[0]?.key);
      }
    }
  }

  checkKeys(outermost, '');
}

/** The keys of an object are distinct, so fields that have no alias cannot clash. */
const mayClash = (node: SelectionNode): boolean => node.kind !== 'field' || node.isAliased;

/** Refuses the selections of a field, a fragment or an operation if they cannot be merged. */
export function checkMerging(
  printer: Printer,
  place: Place,
  type: CompositeType | undefined,
  selections: readonly SelectionNode[],
): void {
  const isLoneFragment = selections.length === 1 && selections[0]?.kind === 'spread';
  if (isLoneFragment || !selections.some(mayClash)) return;
  const byKey = occurrencesByKey(printer, [{ type, selections }]);
  applyRule(printer, place, SAME_FIELD, byKey);
  if (printer.strict) applyRule(printer, place, SAME_SHAPE, byKey);
}
