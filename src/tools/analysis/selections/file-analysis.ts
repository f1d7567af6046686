// What the analysis finds in a file. The commands and the plugins work from these types.
import type { Node, Program } from '@babel/types';
import type { BuilderSettings } from '../../../core/builder/builder-functions.js';
import type { AnyOperation } from '../../../core/operation/operation.js';
import type { PrintedFragment, PrintedOperation } from '../../../core/operation/printed.js';
import type { SourceLocation } from '../../shared/locations.js';
import type { Module, SourceNode } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';
import type { ParseError } from '../syntax/parse.js';
import type { Span } from '../values/unreadable.js';
import type { CallKind, Value } from '../values/value.js';

/** A call of `createBuilder`. */
export interface FoundBuilder extends SourceNode<CallNode> {
  /** Its position among the builders of its file, in source order. */
  readonly index: number;
  /** Whether its schema and options could be read. */
  readonly isKnown: boolean;
  /** The generated module of its schema. It is `undefined` if it has no schema, or its arguments are not known. */
  readonly schemaFile: string | undefined;
  /** That module's runtime map, as text. */
  readonly runtimeMap: string | undefined;
  /** The scalars that have a codec, or may have one. */
  readonly codecs: readonly string[];
  /** Its schema and options, with placeholders for the codecs, if they could be read. */
  readonly settings: BuilderSettings | undefined;
}

/** An operation or fragment that was read and printed. Each call has one such object, so they compare by identity. */
export interface StaticDefinition extends SourceNode<CallNode> {
  readonly kind: Exclude<CallKind, 'select' | 'fields'>;
  readonly builder: FoundBuilder;
  readonly printed: PrintedOperation | PrintedFragment;
  /** What the call returns at run time, but with placeholders for the codecs. */
  readonly value: AnyOperation | Record<string, unknown>;
  /** The fragments that its selection spreads directly, each once. */
  readonly spreads: readonly StaticDefinition[];
  /** Its selection, with the location of each key. */
  readonly selection: Value;
  /** For a lazy fragment, the function that returns its selection. */
  readonly lazyFunction?: SourceNode | undefined;
  /** For a call of `withArgs`, the fragment that it gives values to. `printed` then has those values put in. */
  readonly source?: StaticDefinition;
}

/** Why a call is left to run time. The location is that of the cause, which may be in another file. */
export interface LeftOver extends SourceLocation, Span {
  readonly reason: string;
  /** Whether it is an error that would fail at run time too, such as a field that the schema lacks. */
  readonly isInvalid: boolean;
  /** Set if the cause is a file that does not parse. */
  readonly parseError?: ParseError | undefined;
}

/**
 * A call of `refetchable` or of a builder's function, apart from `fields`, which is read with its fragment. It has a
 * `definition` or a `leftOver`, except that a readable `select` has neither.
 */
export interface Call extends SourceNode<CallNode> {
  readonly kind: CallKind;
  /** Whether it calls `refetchable`. Its `kind` is then `query`, and its builder is that of its fragment. */
  readonly isRefetchable?: boolean;
  readonly builder: FoundBuilder | undefined;
  readonly definition?: StaticDefinition | undefined;
  readonly leftOver?: LeftOver | undefined;
}

/** A location where a builder's function, or `createBuilder`, is passed to code whose calls of it cannot be found. */
export interface Escape extends LeftOver {
  /** Whether that code could create operations, and not only fragments. */
  readonly makesOperations: boolean;
}

export interface FileAnalysis {
  readonly module: Module;
  /** Empty if the file cannot hold a selection, and so was not parsed. */
  readonly scripts: readonly Program[];
  /** In source order. */
  readonly calls: readonly Call[];
  readonly builders: readonly FoundBuilder[];
  readonly escapes: readonly Escape[];
  /** Whether it exports `createBuilder`, or a function that creates operations. */
  readonly exportsBuilder: boolean;
  /** The other files that its values come from or pass through. */
  readonly dependencies: readonly string[];
  /** The imports and re-exports that those values came through, in this file and in the others. */
  readonly imports: readonly (readonly [importer: string, specifier: string])[];
  /**
   * For each file whose exported plain objects may have been used, the importers that were searched for mutations.
   * All users of an object share one set. Copying it for each of them would take quadratic time.
   */
  readonly searchedImporters: readonly ReadonlySet<string>[];
  /** Whether an expression can be evaluated, and has no side effect. */
  isKnown(node: Node): boolean;
  /** Whether an expression may evaluate to a builder's function, or to something that holds one. */
  mayHoldBuilder(node: Node): boolean;
  /** The value of an expression, if that is known. */
  valueAt(node: Node): Value | undefined;
  /** The fragment that an expression evaluates to, such as `card` in `...card`. */
  fragmentAt(node: Node): StaticDefinition | undefined;
  /** The builder that an expression evaluates to, such as `builder` in `builder.query`. */
  builderAt(node: Node): FoundBuilder | undefined;
}
