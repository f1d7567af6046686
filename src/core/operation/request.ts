import { operationContent } from './content.js';
import type { RestVariables } from './given-variables.js';
import { propertyOf } from './objects.js';
import type { AnyOperation, OperationRequest, WireVariablesOf } from './operation.js';

/** The request for an operation, with its variables encoded. They may be left out if none is required. */
export function toRequest<Source extends AnyOperation, Given extends unknown[] = [unknown]>(
  operation: Source,
  ...variables: RestVariables<Source, Given>
): OperationRequest<WireVariablesOf<Source>>;
export function toRequest(operation: AnyOperation, given?: unknown): OperationRequest<unknown> {
  const content = operationContent(operation);
  const { name, variables: names = [], inputPlan } = content.printed;
  const entries = names.map((variable) => [variable, propertyOf(given ?? {}, variable)]);
  const variables = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return {
    query: content.textFor(operation),
    operationName: name,
    variables: inputPlan && content.converter ? content.converter.variables(inputPlan, variables) : variables,
  };
}
