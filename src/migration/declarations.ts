import {
  type GraphQLInputType,
  type OperationDefinitionNode,
  print,
  typeFromAST,
  type VariableDefinitionNode,
} from 'graphql';
import { SelectionError } from '../operation/selection-error.js';
import { fail } from '../generator/generator-error.js';
import { placeOf } from '../generator/load/places.js';
import { type Entry, type Expression, literal, type ObjectExpression, object } from './expression.js';
import type { Trial } from './trial.js';
import { convertDirectives, convertValue, type ValueContext } from './values.js';

function declarationOf(context: ValueContext, node: VariableDefinitionNode, withType: boolean): Entry[] {
  const type = typeFromAST(context.schema, node.type) as GraphQLInputType;
  const entries = [
    ...(withType ? [{ key: 'type', value: literal(print(node.type)) }] : []),
    ...(node.defaultValue ? [{ key: 'default', value: convertValue(context, node.defaultValue, type) }] : []),
    ...convertDirectives(context, node.directives),
  ];
  return entries.length === 0 ? [] : [{ key: node.variable.name.value, value: object(entries) }];
}

/** The `variables` option of an operation: defaults, directives, and each type that the builder would not infer. */
export function declarationsOf(
  context: ValueContext,
  trial: Trial,
  operation: OperationDefinitionNode,
  selection: Expression,
): ObjectExpression {
  const variables = operation.variableDefinitions ?? [];
  const declare = (typed: readonly VariableDefinitionNode[]): ObjectExpression =>
    object(variables.flatMap((node) => declarationOf(context, node, typed.includes(node))));

  function attempt(typed: readonly VariableDefinitionNode[]): Map<string, string> | SelectionError {
    try {
      return trial.variableTypes(operation, selection, declare(typed));
    } catch (error) {
      if (error instanceof SelectionError) return error;
      throw error;
    }
  }

  const together = attempt([]);
  const typed = variables.filter((node) => {
    // If some variable cannot be inferred at all, each is tried with all the others declared.
    const inferred = together instanceof Map ? together : attempt(variables.filter((other) => other !== node));
    return !(inferred instanceof Map) || inferred.get(node.variable.name.value) !== print(node.type);
  });

  const outcome = typed.length === 0 ? together : attempt(typed);
  if (outcome instanceof SelectionError) fail(placeOf(operation), `this cannot be a selection: ${outcome.message}.`);
  return declare(typed);
}
