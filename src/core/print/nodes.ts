// A selection once it is read and checked. Its text, its plan and the check for clashes are each a walk of these nodes.
import type { PrintedFragment } from '../operation/printed.js';
import type { CompositeType, FieldDefinition, TypeDefinition } from '../schema/definitions.js';

export type SelectionNode = FieldNode | BatchNode | InlineNode | SpreadNode;

/** Definitions and types are undefined when the builder has no schema. */
interface AnyFieldNode {
  /** The response key: the alias, or else the name. */
  readonly key: string;
  readonly name: string;
  readonly definition: FieldDefinition | undefined;
  readonly type: TypeDefinition | undefined;
  readonly directives: string;
  /** Undefined for a leaf. */
  readonly selections: readonly SelectionNode[] | undefined;
}

export interface FieldNode extends AnyFieldNode {
  readonly kind: 'field';
  /** Whether an alias was written, be it the name itself. */
  readonly isAliased: boolean;
  /** With their parentheses, or empty. */
  readonly arguments: string;
}

/** A field with `$each`. */
export interface BatchNode extends AnyFieldNode {
  readonly kind: 'batch';
  /** The arguments of each entry. */
  readonly entries: readonly string[];
}

/** The type that a branch or a fragment is on. */
export interface Condition {
  readonly name: string;
  readonly type: CompositeType | undefined;
}

/** A branch, or with no condition a group. */
export interface InlineNode {
  readonly kind: 'inline';
  readonly condition: Condition | undefined;
  readonly directives: string;
  readonly selections: readonly SelectionNode[];
}

export interface SpreadNode {
  readonly kind: 'spread';
  readonly fragment: FragmentNode;
  readonly directives: string;
}

/** A fragment's definition, which a builder reads once. */
export interface FragmentNode {
  readonly printed: PrintedFragment;
  readonly condition: Condition;
  readonly selections: readonly SelectionNode[];
  /** How many levels it adds below a spread. */
  readonly height: number;
}

/** What one object of a selection holds, besides arguments. */
export interface SelectionSet {
  directives: string;
  readonly selections: SelectionNode[];
  /** Whether a type condition narrows it, so that its result is told apart by `__typename`. */
  narrows: boolean;
}
