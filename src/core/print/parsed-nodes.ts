// Parses text that the printer wrote earlier, for the cases in which there is no selection to read.
import type {
  FragmentDefinitionNode,
  ObjectFieldNode,
  OperationDefinitionNode,
  FieldNode as ParsedField,
  SelectionNode as ParsedSelection,
  SelectionSetNode,
  ValueNode,
} from 'graphql/language/ast.js';
import { parseDefinitions, type WithPlainKind } from '../operation/parse.js';
import type { PrintedFragment } from '../operation/printed.js';
import { asComposite, type CompositeType } from '../schema/definitions.js';
import type { FragmentNode, SelectionNode, TypeConditionNode } from './nodes.js';
import type { Printer } from './printer.js';

function writeSortedPairs(pairs: readonly Pick<ObjectFieldNode, 'name' | 'value'>[]): string {
  return pairs
    .map(({ name, value }) => `${name.value}:${writeSortedValue(value)}`)
    .sort()
    .join(',');
}

function writeSortedValue(value: ValueNode): string {
  const node = value as WithPlainKind<ValueNode>;
  switch (node.kind) {
    case 'Variable':
      return `$${node.name.value}`;
    case 'ListValue':
      return `[${node.values.map(writeSortedValue).join(',')}]`;
    case 'ObjectValue':
      return `{${writeSortedPairs(node.fields)}}`;
    case 'StringValue':
      return JSON.stringify(node.value);
    case 'NullValue':
      return 'null';
    default:
      return String(node.value);
  }
}

const writeSortedArguments = ({ arguments: args = [] }: Pick<ParsedField, 'arguments'>): string =>
  args.length > 0 ? `(${writeSortedPairs(args)})` : '';

/** Sorts arguments, and the fields of their input objects, by name: `(b:1,a:{y:2,x:3})` gives `(a:{x:3,y:2},b:1)`. */
export function sortArguments(args: string): string {
  const [operation] = parseDefinitions(`query{field${args}}`) as [OperationDefinitionNode];
  return writeSortedArguments(operation.selectionSet.selections[0] as ParsedField);
}

function parseFragment(printer: Printer, printed: PrintedFragment): FragmentNode {
  const { map } = printer;
  const { text, spreads = [] } = printed.local ?? printed;
  const toCondition = (name: string): TypeConditionNode => ({ name, type: asComposite(map?.types.get(name)) });
  const toNodes = (set: SelectionSetNode, parent: CompositeType | undefined): SelectionNode[] =>
    set.selections.map((node) => toNode(node as WithPlainKind<ParsedSelection>, parent));

  function toNode(node: WithPlainKind<ParsedSelection>, parent: CompositeType | undefined): SelectionNode {
    switch (node.kind) {
      case 'FragmentSpread': {
        const spread = spreads.find(({ name }) => name === node.name.value) as PrintedFragment;
        return { kind: 'spread', fragment: parseFragmentNode(printer, spread), directives: '' };
      }
      case 'InlineFragment': {
        const condition = node.typeCondition && toCondition(node.typeCondition.name.value);
        const selections = toNodes(node.selectionSet, condition ? condition.type : parent);
        return { kind: 'inline', condition, directives: '', selections };
      }
      case 'Field': {
        const name = node.name.value;
        const definition = parent?.fields.get(name);
        const type = definition && map?.types.get(definition.type.name);
        return {
          kind: 'field',
          key: node.alias?.value ?? name,
          name,
          definition,
          type,
          directives: '',
          selections: node.selectionSet && toNodes(node.selectionSet, asComposite(type)),
          isAliased: node.alias !== undefined,
          arguments: writeSortedArguments(node),
        };
      }
    }
  }

  const [definition] = parseDefinitions(text) as [FragmentDefinitionNode];
  const condition = toCondition(printed.on);
  return { printed, condition, selections: toNodes(definition.selectionSet, condition.type), height: 0 };
}

/**
 * Gives the nodes of a compiled fragment, which has text but no selection. They serve only the merge check against the
 * fields beside its spread, so they have no directives.
 */
export function parseFragmentNode(printer: Printer, printed: PrintedFragment): FragmentNode {
  const node = printer.fragments.get(printed) ?? parseFragment(printer, printed);
  printer.fragments.set(printed, node);
  return node;
}
