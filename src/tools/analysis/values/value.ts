import type { Module, SourceNode } from '../modules/module.js';
import type { Origin } from '../modules/origin.js';
import type { CallNode } from '../syntax/nodes.js';

export const OPERATION_KINDS = ['query', 'mutation', 'subscription'] as const;

/** The functions of a builder. */
export const CALL_KINDS = [...OPERATION_KINDS, 'fragment', 'fields', 'select'] as const;

export type CallKind = (typeof CALL_KINDS)[number];

export type KnownPrimitive = string | number | bigint | boolean | null | undefined;

/** A property or an array item. It is evaluated on demand, so an object is usable even if some values are unknown. */
export interface LazyEntry {
  /** The property's key, or the item itself. */
  readonly at: SourceNode;
  /** The expression of its value, if the source has one. */
  readonly expression?: SourceNode;
  value(): Value;
}

/**
 * What is assumed to be able to change an object after it is created.
 *
 * - `anyCode`: any function that receives it. This holds for object and array literals.
 * - `assignment`: only an assignment that the analysis can see. This holds for what shapeql creates, such as a
 *   fragment, whose type is read-only and which programs pass to hooks and helpers all the time.
 * - `nothing`: it is an enum.
 */
export type Mutability = 'anyCode' | 'assignment' | 'nothing';

export interface Container {
  readonly kind: 'object' | 'array';
  /** The expression that creates it. */
  readonly at: SourceNode;
  readonly mutability: Mutability;
  /** An array's keys are its indexes. */
  readonly entries: ReadonlyMap<string, LazyEntry>;
  /** Spread fragments whose key a later property took. At run time a symbol keeps them, for the printer to compare. */
  readonly overwritten?: readonly LazyEntry[];
}

export type MarkerFunction = 'shapeql.$' | 'shapeql.enumValue' | 'shapeql/dynamic.raw';

/** The value of an expression, as far as it is known without running the program. */
export type Value =
  | Container
  | { readonly kind: 'primitive'; readonly value: KnownPrimitive }
  | { readonly kind: 'namespace'; readonly module: Module }
  /** An export of shapeql or a built-in, by its dotted name: `shapeql.$`, `Object.freeze`. */
  | { readonly kind: 'library'; readonly name: string }
  /** A function of a builder, with the `createBuilder` call that returned it. */
  | { readonly kind: 'function'; readonly name: CallKind; readonly builder: SourceNode<CallNode> }
  /** The result of `$(text)`, `enumValue(text)` or `raw(text)`. */
  | { readonly kind: 'marker'; readonly at: SourceNode; readonly callee: MarkerFunction; readonly text: string }
  /** The result of `fields(selection)`. */
  | { readonly kind: 'fields'; readonly at: SourceNode<CallNode>; readonly selection: SourceNode }
  /** What `withArgs(fragment, values)` has under the key `...Name`. `source` is what `fragment` has there. */
  | {
      readonly kind: 'withArgs';
      readonly at: SourceNode<CallNode>;
      readonly source: Value;
      readonly values: SourceNode;
    }
  /** An operation, or what a fragment has under its key `...Name`. */
  | { readonly kind: 'definition'; readonly at: SourceNode<CallNode> }
  | { readonly kind: 'scalar'; readonly hasCodec: boolean };

/** Where a value is defined. That is often known when the value is not, as for a function or a `gql` tag. */
export interface Unevaluated {
  readonly kind: 'unevaluated';
  readonly origin: Exclude<Origin, { kind: 'namespace' }>;
  /** The code to blame if the value cannot be computed. */
  readonly at: SourceNode;
}

/** The result of following variables, imports and properties as far as they lead. */
export type Traced = Value | Unevaluated;

export const primitive = (value: KnownPrimitive): Value => ({ kind: 'primitive', value });

export const isContainer = (value: Traced): value is Container => value.kind === 'object' || value.kind === 'array';

export const isTruthy = (value: Value): boolean => value.kind !== 'primitive' || Boolean(value.value);

export const isNullish = (value: Value): boolean => value.kind === 'primitive' && value.value == null;
