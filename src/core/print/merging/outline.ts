import type { FragmentDefinitionNode, SelectionNode as Parsed, SelectionSetNode } from 'graphql/language/ast.js';
import { parseDefinitions, type WithPlainKind } from '../../operation/parse.js';
import type { PrintedFragment } from '../../operation/printed.js';
import type { CompositeType } from '../../schema/definitions.js';
import type { Condition, FragmentNode, SelectionNode } from '../nodes.js';
import type { Printer } from '../printer.js';
import { compositeOf } from '../read-selection.js';
import { sortedArguments } from './same-arguments.js';

function readOutline(printer: Printer, printed: PrintedFragment): FragmentNode {
  const { map } = printer;
  const { text, spreads = [] } = printed.local ?? printed;
  const conditionOn = (name: string): Condition => ({ name, type: compositeOf(map?.types.get(name)) });
  const nodesOf = (set: SelectionSetNode, parent: CompositeType | undefined): SelectionNode[] =>
    set.selections.map((node) => nodeOf(node as WithPlainKind<Parsed>, parent));

  function nodeOf(node: WithPlainKind<Parsed>, parent: CompositeType | undefined): SelectionNode {
    switch (node.kind) {
      case 'FragmentSpread': {
        const spread = spreads.find(({ name }) => name === node.name.value) as PrintedFragment;
        return { kind: 'spread', fragment: outlineOf(printer, spread), directives: '' };
      }
      case 'InlineFragment': {
        const condition = node.typeCondition && conditionOn(node.typeCondition.name.value);
        const selections = nodesOf(node.selectionSet, condition ? condition.type : parent);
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
          selections: node.selectionSet && nodesOf(node.selectionSet, compositeOf(type)),
          isAliased: node.alias !== undefined,
          arguments: sortedArguments(node),
        };
      }
    }
  }

  const [definition] = parseDefinitions(text) as [FragmentDefinitionNode];
  const condition = conditionOn(printed.on);
  return { printed, condition, selections: nodesOf(definition.selectionSet, condition.type), height: 0 };
}

/**
 * The nodes of a compiled fragment, which has text and no selection. They serve only to find clashes with what an
 * operation that is made at run time selects beside it, so they have no directives.
 */
export function outlineOf(printer: Printer, printed: PrintedFragment): FragmentNode {
  const node = printer.fragments.get(printed) ?? readOutline(printer, printed);
  printer.fragments.set(printed, node);
  return node;
}
