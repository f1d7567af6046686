// The printer's state: what lasts as long as a builder, and what lasts while one definition is printed.
import type { FragmentMarker } from '../operation/content.js';
import type { Codecs } from '../operation/convert.js';
import type { Location } from '../operation/location.js';
import type { Audience, InputPlan, PrintedFragment, VariableUse } from '../operation/printed.js';
import { type FieldDefinition, isLeaf } from '../schema/definitions.js';
import type { RuntimeMap } from '../schema/runtime-map.js';
import type { BatchNode, FieldNode, FragmentNode } from './nodes.js';

export type OperationKind = 'query' | 'mutation' | 'subscription';

export interface PrinterSettings {
  /** Undefined when the builder has no schema. */
  readonly map: RuntimeMap | undefined;
  readonly roots: { readonly [Kind in OperationKind]?: string };
  readonly codecs: Codecs;
  /** The keys of the `scalars` option that are coordinates, such as `Issue.meta`, with or without a codec. */
  readonly coordinates?: ReadonlySet<string>;
  readonly strict: boolean;
  readonly typename: boolean;
  readonly decodedDocuments?: boolean | undefined;
}

/** A builder's settings, and the caches that all of its operations share. */
export interface Printer extends PrinterSettings {
  /** By a fragment's marker, and by the printed form of a template, a copy or a compiled fragment. */
  readonly fragments: WeakMap<object, FragmentNode>;
  /** The fragments that are being read, outermost first. Meeting one of them again is a cycle. */
  readonly unfinished: FragmentMarker[];
  /** The node of each leaf that was selected with `true` and no alias. Most fields are, so this saves most of the work. */
  readonly plainLeaves: Map<FieldDefinition, FieldNode>;
  /** For the name of an input type, the input objects below it that may contain a scalar with a codec. */
  readonly inputObjects: Map<string, InputPlan['objects']>;
}

export const createPrinter = (settings: PrinterSettings): Printer => ({
  ...settings,
  fragments: new WeakMap(),
  unfinished: [],
  plainLeaves: new Map(),
  inputObjects: new Map(),
});

/** Gives the coordinate of a field or an input if `scalars` has an entry for it, which then replaces that of its type. */
export const findCoordinate = (
  { coordinates }: Printer,
  { coordinate }: { readonly coordinate?: string | undefined },
): string | undefined => (coordinate && coordinates?.has(coordinate) ? coordinate : undefined);

/** Gives the key of `scalars` that applies to a leaf field: its coordinate, or else the name of its type. */
export const findScalarName = (printer: Printer, { definition, type }: FieldNode | BatchNode): string | undefined =>
  definition && type && isLeaf(type) ? (findCoordinate(printer, definition) ?? type.name) : undefined;

export interface LocatedUse extends VariableUse {
  readonly at: Location;
}

/** What one pass over the selection of an operation or fragment has found so far. */
export interface PrintContext {
  readonly printer: Printer;
  readonly audience: Audience;
  /** The codecs that encode literals. `raw` turns them off. */
  readonly codecs: Codecs;
  /** Inside the value of an input that the client's schema has retyped, the name of the server's type for it. */
  readonly serverName?: string;
  /** The names of the fragment's own arguments, which hide the operation's variables of those names. */
  readonly args: ReadonlySet<string>;
  /** Those that are used where `null` is not allowed. */
  readonly nonNullArgs: Set<string>;
  /** For each variable, its first use with each expected type. */
  readonly uses: Map<string, LocatedUse[]>;
  /** The fragments that the selection spreads directly. */
  readonly spreads: Set<PrintedFragment>;
  /** Those and the fragments that they spread, by name. */
  readonly reached: Map<string, Set<PrintedFragment>>;
  /** The depth of the deepest selection set. */
  deepest: number;
  /** If so, a second pass prints the server's text. */
  hasClientDirectives: boolean;
  hasBatch: boolean;
  /** Whether it has met `'@catch'` or `'@required'`, here or in a fragment. */
  hasErrorDirectives: boolean;
}

export const createContext = (printer: Printer, audience: Audience, args?: readonly string[]): PrintContext => ({
  printer,
  audience,
  codecs: printer.codecs,
  args: new Set(args),
  nonNullArgs: new Set(),
  uses: new Map(),
  spreads: new Set(),
  reached: new Map(),
  deepest: 0,
  hasClientDirectives: false,
  hasBatch: false,
  hasErrorDirectives: false,
});

export function recordUse({ uses }: PrintContext, use: LocatedUse): void {
  const earlier = uses.get(use.name);
  const isSame = ({ type, serverType, coordinate }: VariableUse): boolean =>
    type === use.type && serverType === use.serverType && coordinate === use.coordinate;
  if (!earlier) uses.set(use.name, [use]);
  else if (!earlier.some(isSame)) earlier.push(use);
}
