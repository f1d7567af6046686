import type { SourceNode, Module } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';

export const OPERATION_KINDS = ['query', 'mutation', 'subscription'] as const;

/** The functions of a builder. */
export const CALL_KINDS = [...OPERATION_KINDS, 'fragment', 'select'] as const;

export type CallKind = (typeof CALL_KINDS)[number];

export type KnownPrimitive = string | number | bigint | boolean | null | undefined;

/** A property or an item. Its value is worked out only when it is needed, so an object may hold unknown things too. */
export interface LazyEntry {
  /** Its key, or the item itself. */
  readonly at: SourceNode;
  value(): Value;
}

/**
 * What can alter an object after it is made. `anything`: any code that gets hold of it. `assignment`: only code that
 * plainly assigns to it, since it is made to be handed around and its type is read-only. `nothing`: it is an enum.
 */
export type Exposure = 'anything' | 'assignment' | 'nothing';

export interface Container {
  readonly kind: 'object' | 'array';
  /** The expression that makes it. */
  readonly at: SourceNode;
  readonly exposure: Exposure;
  /** An array's keys are its indexes. */
  readonly entries: ReadonlyMap<string, LazyEntry>;
}

/** What an expression gives, as far as it is known without running it. */
export type Value =
  | Container
  | { readonly kind: 'primitive'; readonly value: KnownPrimitive }
  | { readonly kind: 'namespace'; readonly module: Module }
  /** An entry point of shapeql or a global, and the names read from it: `shapeql.$`, `Object.freeze`. */
  | { readonly kind: 'library'; readonly name: string }
  /** A function of the builder that `builder` makes. */
  | { readonly kind: 'function'; readonly name: CallKind; readonly builder: SourceNode<CallNode> }
  /** What `$`, `enumValue` or `raw` makes of a text. */
  | { readonly kind: 'marker'; readonly at: SourceNode; readonly maker: MarkerMaker; readonly text: string }
  /** An operation, or what a fragment's object holds under `...Name`. */
  | { readonly kind: 'definition'; readonly at: SourceNode<CallNode> }
  | { readonly kind: 'scalar'; readonly hasCodec: boolean };

export type MarkerMaker = 'shapeql.$' | 'shapeql.enumValue' | 'shapeql/dynamic.raw';

export const primitive = (value: KnownPrimitive): Value => ({ kind: 'primitive', value });

export const isContainer = (value: Value): value is Container => value.kind === 'object' || value.kind === 'array';

export const isTruthy = (value: Value): boolean => value.kind !== 'primitive' || Boolean(value.value);

export const isNullish = (value: Value): boolean => value.kind === 'primitive' && value.value == null;
