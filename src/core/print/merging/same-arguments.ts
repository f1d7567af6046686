import type { FieldNode, ObjectFieldNode, OperationDefinitionNode, ValueNode } from 'graphql/language/ast.js';
import { parseDefinitions, type WithPlainKind } from '../../operation/parse.js';

type NamedValue = Pick<ObjectFieldNode, 'name' | 'value'>;

function sortedPairs(pairs: readonly NamedValue[]): string {
  return pairs
    .map(({ name, value }) => `${name.value}:${sortedValue(value)}`)
    .sort()
    .join(',');
}

function sortedValue(value: ValueNode): string {
  const node = value as WithPlainKind<ValueNode>;
  switch (node.kind) {
    case 'Variable':
      return `$${node.name.value}`;
    case 'ListValue':
      return `[${node.values.map(sortedValue).join(',')}]`;
    case 'ObjectValue':
      return `{${sortedPairs(node.fields)}}`;
    case 'StringValue':
      return JSON.stringify(node.value);
    case 'NullValue':
      return 'null';
    default:
      return String(node.value);
  }
}

/** The text of a field's arguments, with each list of names in order. */
export const sortedArguments = ({ arguments: args = [] }: Pick<FieldNode, 'arguments'>): string =>
  args.length > 0 ? `(${sortedPairs(args)})` : '';

function sorted(args: string): string {
  const [operation] = parseDefinitions(`query{field${args}}`) as [OperationDefinitionNode];
  return sortedArguments(operation.selectionSet.selections[0] as FieldNode);
}

/** Whether two texts give the same arguments, in whatever order. */
export const isSameArguments = (first: string, second: string): boolean =>
  first === second || sorted(first) === sorted(second);
