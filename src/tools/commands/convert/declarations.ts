import {
  type ExecutableDefinitionNode,
  type GraphQLInputType,
  type OperationDefinitionNode,
  print,
  typeFromAST,
  type VariableDefinitionNode,
} from 'graphql';
import { SelectionError } from '../../../core/operation/selection-error.js';
import { type ObjectEntry, type Expression, literal, object } from './expression.js';
import { convertDirectives, convertValue, type ValueContext } from './values.js';

function declarationOf(context: ValueContext, node: VariableDefinitionNode, withType: boolean): ObjectEntry[] {
  const type = typeFromAST(context.schema, node.type) as GraphQLInputType;
  const entries = [
    ...(withType ? [{ key: 'type', value: literal(print(node.type)) }] : []),
    ...(node.defaultValue ? [{ key: 'default', value: convertValue(context, node.defaultValue, type) }] : []),
    ...convertDirectives(context, node.directives),
  ];
  return entries.length === 0 ? [] : [{ key: node.variable.name.value, value: object(entries) }];
}

/**
 * The options of an operation, if it needs any: defaults, directives, and each type that the builder would not infer.
 * `printWith` gives what the builder prints with some options, or throws `SelectionError`.
 */
export function declarationsOf(
  context: ValueContext,
  operation: OperationDefinitionNode,
  printWith: (options: Expression | undefined) => ExecutableDefinitionNode,
): Expression | undefined {
  const variables = operation.variableDefinitions ?? [];

  function declare(typed: readonly VariableDefinitionNode[]): Expression | undefined {
    const entries = variables.flatMap((node) => declarationOf(context, node, typed.includes(node)));
    return entries.length === 0 ? undefined : object([{ key: 'variables', value: object(entries) }]);
  }

  function inferredTypes(typed: readonly VariableDefinitionNode[]): Map<string, string> | undefined {
    try {
      const printed = printWith(declare(typed)) as OperationDefinitionNode;
      return new Map(printed.variableDefinitions?.map(({ variable, type }) => [variable.name.value, print(type)]));
    } catch (error) {
      if (error instanceof SelectionError) return undefined;
      throw error;
    }
  }

  const together = variables.length > 0 ? inferredTypes([]) : undefined;
  const typed = variables.filter((node) => {
    // If some variable cannot be inferred at all, each is tried with all the others declared.
    const inferred = together ?? inferredTypes(variables.filter((other) => other !== node));
    return inferred?.get(node.variable.name.value) !== print(node.type);
  });
  return declare(typed);
}
