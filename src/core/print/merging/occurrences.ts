// Finds the fields that answer under each response key of an object, and the object types for which each does.
import { type CompositeType, covers } from '../../schema/definitions.js';
import type { BatchNode, Condition, FieldNode, FragmentNode, SelectionNode } from '../nodes.js';
import type { Printer } from '../printer.js';

/** The names of object types, or `undefined` for all. A type whose members are unknown stands for itself. */
type Objects = ReadonlySet<string> | undefined;

export interface Occurrence {
  readonly node: FieldNode | BatchNode;
  readonly objects: Objects;
  /** The outermost fragment or field that holds it and was checked before, or else the node itself. */
  readonly origin: object;
}

/** Selections, and the type that they are on. */
export interface TypedSelections {
  readonly type: CompositeType | undefined;
  readonly selections: readonly SelectionNode[];
  /** The field that holds them, if they were checked with it. */
  readonly origin?: object;
}

/** With no schema, a field outside any condition is compared only with others like it. */
const UNKNOWN_TYPE: Objects = /* @__PURE__ */ new Set(['']);

/** As the specification has it: a field on an abstract type may meet any other. */
function objectsOf(type: CompositeType | undefined): Objects {
  if (!type) return UNKNOWN_TYPE;
  return type.kind === 'object' ? type.members : undefined;
}

/** Those of `objects` that meet a condition inside `parent`. */
function narrowed(objects: Objects, parent: CompositeType | undefined, { name, type }: Condition): Objects {
  if (type?.kind === 'abstract' && parent && covers(name, parent)) return objects;
  const members = type?.members;
  if (!members) return new Set([name]);
  return objects ? new Set([...objects].filter((object) => members.has(object))) : members;
}

export function occurrencesByKey({ strict }: Printer, parts: readonly TypedSelections[]): Map<string, Occurrence[]> {
  const byKey = new Map<string, Occurrence[]>();
  let hasBatch = false;
  const visits = new Map<FragmentNode, Set<string>>();

  function isFirstVisit(fragment: FragmentNode, objects: Objects): boolean {
    const id = objects ? [...objects].join() : '*';
    const earlier = visits.get(fragment) ?? new Set();
    if (earlier.has(id)) return false;
    visits.set(fragment, earlier.add(id));
    return true;
  }

  const within = (objects: Objects, parent: CompositeType | undefined, condition: Condition): Objects =>
    strict && condition.type ? objectsOf(condition.type) : narrowed(objects, parent, condition);

  function collect(
    selections: readonly SelectionNode[],
    parent: CompositeType | undefined,
    objects: Objects,
    origin: object | undefined,
  ): void {
    for (const node of selections) {
      if (node.kind === 'spread') {
        const { fragment } = node;
        const inner = within(objects, parent, fragment.condition);
        if (isFirstVisit(fragment, inner))
          collect(fragment.selections, fragment.condition.type, inner, origin ?? fragment);
      } else if (node.kind === 'inline') {
        const { condition } = node;
        const inner = condition ? within(objects, parent, condition) : objects;
        collect(node.selections, condition?.type ?? parent, inner, origin);
      } else {
        hasBatch ||= node.kind === 'batch';
        const occurrence = { node, objects, origin: origin ?? node };
        if (!byKey.get(node.key)?.push(occurrence)) byKey.set(node.key, [occurrence]);
      }
    }
  }

  for (const { type, selections, origin } of parts) collect(selections, type, objectsOf(type), origin);
  if (hasBatch) addNumberedKeys(byKey);
  return byKey;
}

/** Where a key such as `user_0` is also that of a batch's entry, the entry is one more occurrence of it. */
function addNumberedKeys(byKey: Map<string, Occurrence[]>): void {
  for (const [key, occurrences] of byKey) {
    const [, stem, index] = /^(.+)_(0|[1-9]\d*)$/.exec(key) ?? [];
    if (!stem) continue;
    for (const { node, objects, origin } of byKey.get(stem) ?? []) {
      const args = node.kind === 'batch' ? node.entries[Number(index)] : undefined;
      if (args === undefined) continue;
      occurrences.push({ node: { ...node, kind: 'field', key, isAliased: true, arguments: args }, objects, origin });
    }
  }
}

/** For each object type, the fields that it is asked for at once. */
export function meetings(occurrences: readonly Occurrence[]): (FieldNode | BatchNode)[][] {
  const everywhere = occurrences.filter(({ objects }) => !objects).map(({ node }) => node);
  const byObject = new Map<string, (FieldNode | BatchNode)[]>();
  for (const { node, objects = [] } of occurrences) {
    for (const object of objects) {
      if (!byObject.get(object)?.push(node)) byObject.set(object, [...everywhere, node]);
    }
  }
  return byObject.size > 0 ? [...byObject.values()] : [everywhere];
}
