// Converts an operation's variables and data by hand, for programs that send it with another client.
import { type Content, getContent, getOperationContent } from './content.js';
import type { Direction } from './convert.js';
import type { RestVariables } from './given-variables.js';
import { getProperty } from './location.js';
import type { AnySpread } from './fragment-types.js';
import type {
  AnyDefinition,
  AnyOperation,
  OperationRequest,
  ResultOf,
  WholeResultOf,
  WholeWireResultOf,
  WireResultOf,
  WireVariablesOf,
} from './operation.js';

/**
 * Makes the body of a request for an operation, with its variables encoded. They may be left out if none is required.
 *
 * @throws `SelectionError` if a codec refuses a variable.
 * @example
 * const user = query('User', { user: { $: { login: $('login') }, name: true } });
 * const body = JSON.stringify(toRequest(user, { login: 'octocat' }));
 */
export function toRequest<Source extends AnyOperation, Given extends unknown[] = [unknown]>(
  operation: Source,
  ...variables: RestVariables<Source, Given>
): OperationRequest<WireVariablesOf<Source>>;
export function toRequest(operation: AnyOperation, given?: unknown): OperationRequest<unknown> {
  const content = getOperationContent(operation);
  const { name, variables: names = [], inputPlan } = content.printed;
  const entries = names.map((variable) => [variable, getProperty(given ?? {}, variable)]);
  const variables = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return {
    query: content.textFor(operation),
    operationName: name,
    variables: inputPlan && content.converter ? content.converter.variables(inputPlan, variables) : variables,
  };
}

const convertData = ({ printed, converter }: Content, direction: Direction, data: unknown): unknown =>
  printed.resultPlan && converter ? converter.result(direction, printed.resultPlan, data) : data;

// Data of type `any` may lack the fields of masked fragments, so it must not match the first overload of `decode`.
type UnlessAny<Data> = 0 extends 1 & Data ? never : Data;

/** Decodes a fragment's data as a cache holds it, including the fields of the fragments that it spreads. */
export function decode<Source extends AnySpread, Data extends WholeWireResultOf<Source>>(
  fragment: Source,
  data: UnlessAny<Data>,
): WholeResultOf<Source>;
/**
 * Turns the JSON data of an operation or fragment into its result: runs the codecs, and gathers `$each` into lists.
 *
 * @throws `SelectionError` if a codec refuses a value.
 * @example
 * const joined = query({ viewer: { createdAt: true } });
 * const { viewer } = decode(joined, { viewer: { createdAt: '2024-02-29T00:00:00Z' } });
 */
export function decode<Source extends AnyDefinition>(definition: Source, data: unknown): ResultOf<Source>;
export function decode(definition: AnyDefinition, data: unknown): unknown {
  return convertData(getContent(definition), 'decode', data);
}

/** Encodes a result for a cache, including the fields of the masked fragments in it. */
export function encode<Source extends AnyDefinition>(
  definition: Source,
  result: WholeResultOf<Source>,
): WholeWireResultOf<Source>;
/**
 * Turns a result back into the JSON data that it came from.
 *
 * @throws `SelectionError` if a codec refuses a value.
 * @example
 * const me = query({ viewer: { login: true } });
 * const stored = JSON.stringify(encode(me, { viewer: { login: 'ada' } }));
 */
export function encode<Source extends AnyDefinition>(
  definition: Source,
  result: ResultOf<Source>,
): WireResultOf<Source>;
export function encode(definition: AnyDefinition, result: unknown): unknown {
  return convertData(getContent(definition), 'encode', result);
}
