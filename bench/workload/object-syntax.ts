import {
  type ArgumentNode,
  type FieldNode,
  Kind,
  type ObjectFieldNode,
  print,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';

/** How a library writes the values of arguments. */
export interface ValueSyntax {
  variable(name: string): string;
  enumValue?(name: string): string;
}

/** How a library whose selections are object literals writes their entries. */
export interface ObjectSyntax extends ValueSyntax {
  /** `args` is an object literal, and `entries` is absent for a leaf. */
  field(node: FieldNode, args: string | undefined, entries: string[] | undefined): string;
  branch(type: string, entries: string[]): string;
}

/** An object literal with an entry a line. */
export const block = (entries: string[]): string =>
  `{\n${entries.map((entry) => `${entry.replace(/^/gm, '  ')},\n`).join('')}}`;

function writeValue(syntax: ValueSyntax, node: ValueNode): string {
  if (node.kind === Kind.VARIABLE) return syntax.variable(node.name.value);
  if (node.kind === Kind.ENUM) return syntax.enumValue?.(node.value) ?? `'${node.value}'`;
  if (node.kind === Kind.LIST) return `[${node.values.map((item) => writeValue(syntax, item)).join(', ')}]`;
  return node.kind === Kind.OBJECT ? writeInputs(syntax, node.fields) : print(node);
}

const writeInputs = (syntax: ValueSyntax, inputs: readonly (ArgumentNode | ObjectFieldNode)[]): string =>
  `{ ${inputs.map(({ name, value }) => `${name.value}: ${writeValue(syntax, value)}`).join(', ')} }`;

export const writeArguments = (syntax: ValueSyntax, field: FieldNode): string | undefined =>
  field.arguments?.length ? writeInputs(syntax, field.arguments) : undefined;

/** The entries of a selection set. A fragment is a constant of the same name, and is spread. */
export const writeEntries = (syntax: ObjectSyntax, set: SelectionSetNode): string[] =>
  set.selections.map((node) =>
    node.kind === Kind.FRAGMENT_SPREAD ? `...${node.name.value}`
    : node.kind === Kind.FIELD ?
      syntax.field(node, writeArguments(syntax, node), node.selectionSet && writeEntries(syntax, node.selectionSet))
    : syntax.branch(node.typeCondition?.name.value as string, writeEntries(syntax, node.selectionSet)),
  );
