import type { Keyed } from '../core/operation/objects.js';
import { failUnknown } from '../core/print/names.js';
import type { OperationKind } from '../core/print/printer.js';
import { MARKER } from '../core/validate/markers.js';
import { mergeAll } from './merge.js';
import { cloneNode, isInline, type Node, placeOf } from './node.js';

/** The functions of a builder that a chain ends in, whatever its schema. */
export type Operations = { readonly [Kind in OperationKind]: (...args: never) => unknown };

/** An operation that is being put together. */
export interface Draft {
  readonly builder: Operations;
  readonly kind: OperationKind;
  name: string | undefined;
  readonly root: Node;
  readonly variables: Map<string, Keyed>;
  readonly fragments: Map<string, { readonly on: string; readonly node: Node }>;
}

export function cloneDraft(draft: Draft): Draft {
  const root = cloneNode(draft.root);
  const fragments = new Map(
    [...draft.fragments].map(([name, { on, node }]) => [name, { on, node: cloneNode(node, root) }]),
  );
  return { ...draft, root, variables: new Map(draft.variables), fragments };
}

type Markers = ReadonlyMap<string, unknown>;

function valueFor(node: Node, markers: Markers): unknown {
  if (node.off) return false;
  if (isInline(node)) return objectFor(node, markers);
  if (node.key.startsWith('...')) {
    const name = node.key.slice(3);
    return (
      node.fragment ??
      markers.get(name) ??
      failUnknown(placeOf(node), { owner: 'The chain', what: 'fragment', name, known: markers.keys() })
    );
  }
  const bare = !node.nested && !node.children.length && !Object.keys(node.options).length;
  return bare || objectFor(node, markers);
}

function objectFor(node: Node, markers: Markers): Keyed {
  const place = placeOf(node);
  const parts = [node.options, ...node.children.map((child) => ({ [child.key]: valueFor(child, markers) }))];
  return mergeAll(parts.map((value) => ({ ...place, value })));
}

/** What a node holds, as a plain selection. */
export function selectionOf({ fragments }: Draft, node: Node): Keyed {
  // All markers are made before any is filled, so fragments may spread each other in any order.
  const markers = new Map(
    [...fragments].map(([name, { on }]) => [name, { [MARKER]: 'fragment', name, on, selection: {} }]),
  );
  for (const [name, marker] of markers) marker.selection = objectFor(fragments.get(name)?.node as Node, markers);
  return objectFor(node, markers);
}
