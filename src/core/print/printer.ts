import type { Codecs } from '../operation/codecs.js';
import type { Place } from '../operation/place.js';
import type { PrintedFragment, VariableUse } from '../operation/printed.js';
import type { Audience } from '../operation/text.js';
import type { FieldDefinition } from '../schema/definitions.js';
import type { RuntimeMap } from '../schema/runtime-map.js';
import type { FieldNode, FragmentNode } from './nodes.js';
import type { InputObjects } from './plans/input-plan.js';

export type OperationKind = 'query' | 'mutation' | 'subscription';

export interface Settings {
  /** Undefined when the builder has no schema. */
  readonly map: RuntimeMap | undefined;
  readonly roots: { readonly [Kind in OperationKind]?: string };
  readonly codecs: Codecs;
  readonly strict: boolean;
  readonly typename: boolean;
}

/** A builder's settings, and what it has worked out once for all its operations. */
export interface Printer extends Settings {
  readonly fragments: WeakMap<object, FragmentNode>;
  /** The node of each leaf that was selected by `true`. Most fields are these. */
  readonly plainLeaves: Map<FieldDefinition, FieldNode>;
  /** For the name of an input type, the input objects in which its values may hold a codec's scalar. */
  readonly inputObjects: Map<string, InputObjects>;
}

export const createPrinter = (settings: Settings): Printer => ({
  ...settings,
  fragments: new WeakMap(),
  plainLeaves: new Map(),
  inputObjects: new Map(),
});

export interface PlacedUse extends VariableUse {
  readonly place: Place;
}

/** One reading of an operation's or fragment's selection, and what it has found so far. */
export interface Reading {
  readonly printer: Printer;
  readonly audience: Audience;
  /** The codecs for literals. */
  readonly codecs: Codecs;
  /** For each variable, its first use at each type. */
  readonly uses: Map<string, PlacedUse[]>;
  /** The fragments that this selection spreads itself. */
  readonly spreads: Set<PrintedFragment>;
  /** Those and the fragments that they spread, by name. */
  readonly reached: Map<string, Set<PrintedFragment>>;
  /** The depth of the deepest selection set. */
  deepest: number;
  /** Whether a server must be sent another text. */
  hasClientDirectives: boolean;
  hasBatch: boolean;
}

export const startReading = (printer: Printer, audience: Audience): Reading => ({
  printer,
  audience,
  codecs: printer.codecs,
  uses: new Map(),
  spreads: new Set(),
  reached: new Map(),
  deepest: 0,
  hasClientDirectives: false,
  hasBatch: false,
});
