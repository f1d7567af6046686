// A selection after it has been read and checked. The text, the plans and the merge check each walk these nodes.
import { batchKey } from '../operation/keys.js';
import type { PrintedFragment } from '../operation/printed.js';
import type { CompositeType, FieldDefinition, TypeDefinition } from '../schema/definitions.js';

export type SelectionNode = FieldNode | BatchNode | InlineNode | SpreadNode;

/** `'@catch'` and `'@required'`, which are in no text. */
export interface ErrorDirectives {
  catches?: boolean | undefined;
  isRequired?: boolean | undefined;
}

/** `definition` and `type` are undefined when the builder has no schema. */
interface AnyFieldNode extends ErrorDirectives {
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
  /** Whether an alias was written, even one that equals the name. */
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

/** The type that a fragment, inline or named, is on. */
export interface TypeConditionNode {
  readonly name: string;
  readonly type: CompositeType | undefined;
}

export interface InlineNode {
  readonly kind: 'inline';
  readonly condition: TypeConditionNode | undefined;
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
  readonly condition: TypeConditionNode;
  readonly selections: readonly SelectionNode[];
  /** How many levels of nesting it adds below a spread. */
  readonly height: number;
}

/** The contents of one object of a selection, apart from `$` and `$each`. */
export interface SelectionSet extends ErrorDirectives {
  directives: string;
  readonly selections: SelectionNode[];
  /** Whether it has a type condition that only some objects meet, so that its result needs `__typename`. */
  narrows: boolean;
}

const writeBody = ({ directives, selections }: FieldNode | BatchNode): string =>
  selections ? directives + writeSelections(selections) : directives;

function writeSelection(node: SelectionNode): string {
  switch (node.kind) {
    case 'field':
      return (node.isAliased ? `${node.key}:${node.name}` : node.name) + node.arguments + writeBody(node);
    case 'batch': {
      const body = writeBody(node);
      return node.entries.map((args, index) => `${batchKey(node.key, index)}:${node.name}${args}${body}`).join(' ');
    }
    case 'inline':
      return `...${node.condition ? `on ${node.condition.name}` : ''}${node.directives}${writeSelections(node.selections)}`;
    case 'spread':
      return `...${node.fragment.printed.name}${node.directives}`;
  }
}

/** Writes a selection set as compact text. If it is empty it selects `__typename`, because GraphQL allows no `{}`. */
export function writeSelections(selections: readonly SelectionNode[]): string {
  let text = '';
  for (const node of selections) {
    const written = writeSelection(node);
    if (text && written) text += ' ';
    text += written;
  }
  return `{${text || '__typename'}}`;
}
