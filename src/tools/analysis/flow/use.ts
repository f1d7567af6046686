import type { Node } from '@babel/types';
import type { SourceNode, Module } from '../modules/module.js';
import type { CallNode, Range } from '../syntax/nodes.js';

/**
 * The keys that lead from a value to the one that is followed. In `{ a: [it] }` they are `a` and `undefined`, which
 * stands for a key that is not known. From a module, the first is the name of an export.
 */
export type Trail = readonly (string | undefined)[];

/** Something that code does with a followed value, other than reading it or handing it on in plain sight. */
export type ValueUse = { readonly module: Module } & (
  | { readonly kind: 'called'; readonly node: CallNode }
  /** A method is called on the value, or on what holds it at the end of `trail`. */
  | { readonly kind: 'method'; readonly node: CallNode; readonly name: string | undefined; readonly trail: Trail }
  /** One of its own properties is assigned to or deleted. */
  | { readonly kind: 'changed'; readonly node: Node }
  /** It goes where it cannot be followed. */
  | { readonly kind: 'escapes'; readonly node: Node }
  /** A variable holds it in too many ways to follow. */
  | { readonly kind: 'tangled'; readonly node: Node }
  /** A component's markup has the name of a variable that holds it. */
  | { readonly kind: 'markup'; readonly range: Range }
);

/** What a function does with an argument. One that `copies` takes its properties, and leaves the object itself alone. */
export type Treatment = 'reads' | 'copies' | 'returns' | 'unknown';

export type TreatmentOf = (call: SourceNode<CallNode>, index: number) => Treatment;

/** An export that holds a followed value. */
export interface CarryingExport {
  /** The path of a file, or the specifier of one of shapeql's entry points. */
  readonly path: string;
  readonly trail: Trail;
}

export const keyOfTrail = (trail: Trail): string => JSON.stringify(trail);
