import type { Node, Program } from '@babel/types';
import type { AnyOperation } from '../../../core/operation/operation.js';
import type { PrintedFragment, PrintedOperation } from '../../../core/operation/printed.js';
import type { SourceLocation } from '../../shared/locations.js';
import type { SourceNode, Module } from '../modules/module.js';
import type { CallNode } from '../syntax/nodes.js';
import type { ParseError } from '../syntax/parse.js';
import type { Span } from '../values/unreadable.js';
import type { CallKind, Value } from '../values/value.js';

/** A call of `createBuilder`. */
export interface FoundBuilder extends SourceNode<CallNode> {
  /** Its place among the builders of its file, in the order of the text. */
  readonly index: number;
  /** Whether it is made once, as its file loads. */
  readonly isTopLevel: boolean;
  /** The generated module of its schema. There is none if it has no schema, or its arguments are not known. */
  readonly schemaFile: string | undefined;
  /** The scalars that have a codec, or may have one. */
  readonly codecs: readonly string[];
}

/** An operation or a fragment that is known whole. There is one object for each. */
export interface StaticDefinition extends SourceNode<CallNode> {
  readonly kind: Exclude<CallKind, 'select'>;
  readonly builder: FoundBuilder;
  readonly printed: PrintedOperation | PrintedFragment;
  /** What the call gives when it runs, but with stand-ins for the codecs. */
  readonly value: AnyOperation | Record<string, unknown>;
  /** The fragments that its selection holds directly, each once. */
  readonly spreads: readonly StaticDefinition[];
  /** Its selection, with the place of each key. */
  readonly selection: Value;
}

/** Why something is left as it is, and the place of the cause, which may be in another file. */
export interface LeftOver extends SourceLocation, Span {
  readonly reason: string;
  /** Whether it is a fault that would fail at run time too, such as a field that the schema lacks. */
  readonly isInvalid: boolean;
  /** Set if the cause is a file that does not parse. */
  readonly parseError?: ParseError | undefined;
}

/** A call of a builder's function. It has a `definition` or is left over, but a `select` that is known has neither. */
export interface Call extends SourceNode<CallNode> {
  readonly kind: CallKind;
  readonly builder: FoundBuilder | undefined;
  readonly definition?: StaticDefinition | undefined;
  readonly leftOver?: LeftOver | undefined;
}

/** A place past which the calls of a builder's function, or of `createBuilder`, cannot be found. */
export interface Escape extends LeftOver {
  /** Whether operations can be made there, and not only fragments. */
  readonly makesOperations: boolean;
}

/** What the reader knows of one file. */
export interface FileReading {
  readonly module: Module;
  /** Empty if the file cannot hold a selection, and so was not parsed. */
  readonly scripts: readonly Program[];
  readonly isClient: boolean;
  /** In the order of the text. */
  readonly calls: readonly Call[];
  readonly builders: readonly FoundBuilder[];
  readonly escapes: readonly Escape[];
  /** The other files that all this rests on. */
  readonly dependencies: readonly string[];
  /** Whether an expression is worked out, and running it has no effect. */
  isKnown(node: Node): boolean;
  /** Whether an expression may give a builder's function, or something that holds one. */
  mayHoldBuilder(node: Node): boolean;
  /** What an expression gives, if that is known. */
  valueAt(node: Node): Value | undefined;
  /** The fragment that an expression is, as `card` is in `...card`. */
  fragmentAt(node: Node): StaticDefinition | undefined;
  /** The builder that an expression is, as `builder` is in `builder.query`. */
  builderAt(node: Node): FoundBuilder | undefined;
}
