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
import { collectSteps } from '../operation/convert.js';
import { listResponseKeys, unwrapStep } from '../operation/errors.js';
import { parseBatchKey } from '../operation/keys.js';
import { parseDefinitions, type WithPlainKind } from '../operation/parse.js';
import type { PrintedFragment, ResultPlan } from '../operation/printed.js';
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

  /** The text does not show `$each` or `'@catch'`, so these are read from the plans that apply to the set. */
  function toNodes(
    set: SelectionSetNode,
    parent: CompositeType | undefined,
    plans: readonly ResultPlan[],
  ): SelectionNode[] {
    const steps = collectSteps(plans, parent?.kind === 'object' ? parent.name : undefined);

    function toFieldNodes(field: ParsedField): SelectionNode[] {
      const name = field.name.value;
      const responseKey = field.alias?.value ?? name;
      const entry = parseBatchKey(responseKey);
      const own = steps.filter(({ key, batchSize }) =>
        batchSize === undefined ? key === responseKey : key === entry?.key && entry.index < batchSize,
      );
      // The first entry of `$each` stands for all of them.
      if (own[0]?.batchSize && entry?.index) return [];
      const inner = own.map((step) => unwrapStep(step)?.plan ?? []);
      const definition = parent?.fields.get(name);
      const type = definition && map?.types.get(definition.type.name);
      const selections = field.selectionSet && toNodes(field.selectionSet, asComposite(type), inner);
      const [step] = own;
      const node = {
        key: step?.key ?? responseKey,
        name,
        definition,
        type,
        directives: '',
        selections,
        catches: step?.catches,
      };
      if (!step?.batchSize) {
        return [
          { ...node, kind: 'field', isAliased: field.alias !== undefined, arguments: writeSortedArguments(field) },
        ];
      }
      const keys = new Set(listResponseKeys(step));
      const entries = (set.selections as ParsedField[]).filter(({ alias }) => alias && keys.has(alias.value));
      return [{ ...node, kind: 'batch', entries: entries.map(writeSortedArguments) }];
    }

    return set.selections.flatMap((selection): SelectionNode[] => {
      const node = selection as WithPlainKind<ParsedSelection>;
      if (node.kind === 'Field') return toFieldNodes(selection as ParsedField);
      if (node.kind === 'FragmentSpread') {
        const spread = spreads.find(({ name }) => name === node.name.value) as PrintedFragment;
        return [{ kind: 'spread', fragment: parseFragmentNode(printer, spread), directives: '' }];
      }
      const condition = node.typeCondition && toCondition(node.typeCondition.name.value);
      const selections = toNodes(node.selectionSet, condition ? condition.type : parent, plans);
      return [{ kind: 'inline', condition, directives: '', selections }];
    });
  }

  const [definition] = parseDefinitions(text) as [FragmentDefinitionNode];
  const condition = toCondition(printed.on);
  const selections = toNodes(definition.selectionSet, condition.type, [printed.resultPlan ?? []]);
  return { printed, condition, selections, height: 0 };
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
