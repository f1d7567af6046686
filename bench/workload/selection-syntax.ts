import {
  type ArgumentNode,
  type FieldNode,
  Kind,
  type ObjectFieldNode,
  print,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import { enumTypeOf, writeEnum } from './facts.js';

/** How a library writes the values of arguments. */
export interface ValueSyntax {
  variable(name: string): string;
  /** Whether an enum value is a member of a TypeScript enum in the namespace `api`, and not a string. */
  readonly hasEnums?: boolean;
}

/** How a library writes the entries of a selection set. */
export interface SelectionSyntax extends ValueSyntax {
  /** `args` is an object literal, and `entries` is absent for a leaf. */
  field(node: FieldNode, args: string | undefined, entries: string[] | undefined): string;
  branch(type: string, entries: string[]): string;
  /** Rewrites the fields of a set that have an alias, for a library that cannot write them where they stand. */
  aliased?(fields: FieldNode[]): string[];
}

/** An object or array literal with an entry a line. */
export const block = (entries: string[], [open, close]: string = '{}'): string =>
  `${open}\n${entries.map((entry) => `${entry.replace(/^/gm, '  ')},\n`).join('')}${close}`;

function writeValue(syntax: ValueSyntax, node: ValueNode): string {
  if (node.kind === Kind.VARIABLE) return syntax.variable(node.name.value);
  if (node.kind === Kind.ENUM) return writeEnum(enumTypeOf(node), node.value, syntax.hasEnums);
  if (node.kind === Kind.LIST) return `[${node.values.map((item) => writeValue(syntax, item)).join(', ')}]`;
  return node.kind === Kind.OBJECT ? writeInputs(syntax, node.fields) : print(node);
}

const writeInputs = (syntax: ValueSyntax, inputs: readonly (ArgumentNode | ObjectFieldNode)[]): string =>
  `{ ${inputs.map(({ name, value }) => `${name.value}: ${writeValue(syntax, value)}`).join(', ')} }`;

export const writeArguments = (syntax: ValueSyntax, field: FieldNode): string | undefined =>
  field.arguments?.length ? writeInputs(syntax, field.arguments) : undefined;

export const writeField = (syntax: SelectionSyntax, node: FieldNode): string =>
  syntax.field(node, writeArguments(syntax, node), node.selectionSet && writeEntries(syntax, node.selectionSet));

/** The entries of a selection set. A fragment is a constant of the same name, and is spread. */
export function writeEntries(syntax: SelectionSyntax, { selections }: SelectionSetNode): string[] {
  const apart = selections.filter((node) => syntax.aliased && node.kind === Kind.FIELD && node.alias);
  const entries = selections
    .filter((node) => !apart.includes(node))
    .map((node) =>
      node.kind === Kind.FRAGMENT_SPREAD ? `...${node.name.value}`
      : node.kind === Kind.FIELD ? writeField(syntax, node)
      : syntax.branch(node.typeCondition?.name.value as string, writeEntries(syntax, node.selectionSet)),
    );
  return [...entries, ...((apart.length && syntax.aliased?.(apart as FieldNode[])) || [])];
}
