// Converts an operation's variables and data by hand, for programs that send it with another client.
import { type Content, getContent, getOperationContent } from './content.js';
import type { Direction } from './convert.js';
import type { DataAndErrors } from './errors.js';
import type { ServerError } from '../infer/errors.js';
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
import { SelectionError } from './selection-error.js';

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

/** Runs the codecs, and gathers or scatters `$each`. It neither adds nor removes the `CatchResult` of a field. */
export const convertData = ({ printed, converter }: Content, direction: Direction, data: unknown): unknown =>
  printed.resultPlan && converter ? converter.result(direction, printed.resultPlan, data) : data;

/** Applies `'@catch'` and `'@required'`, and decodes the data. The errors are those that were not caught. */
export function decodeResponse<Response extends DataAndErrors>(content: Content, response: Response): Response {
  const handled = { ...response, ...content.converter?.catchErrors?.(content.printed, response) };
  return { ...handled, data: convertData(content, 'decode', handled.data) };
}

/** Undoes `decodeResponse`. The errors of failed `'@catch'` fields are added to `errors`. */
export function encodeResult(content: Content, result: unknown, errors?: ServerError[]): unknown {
  const data = convertData(content, 'encode', result);
  return content.converter?.releaseErrors?.(content.printed, data, errors) ?? data;
}

// Data of type `any` may lack the fields of masked fragments, so it must not match the first overload of `decode`.
type UnlessAny<Data> = 0 extends 1 & Data ? never : Data;

/** Decodes a fragment's data as a cache holds it, including the fields of the fragments that it spreads. */
export function decode<Source extends AnySpread, Data extends WholeWireResultOf<Source>>(
  fragment: Source,
  data: UnlessAny<Data>,
  errors?: readonly ServerError[],
): WholeResultOf<Source>;
/**
 * Turns the JSON data of an operation or fragment into its result: runs the codecs, gathers `$each` into lists, and
 * applies `'@catch'` and `'@required'`. For those, pass the response's `errors` too.
 *
 * @throws `SelectionError` if a codec refuses a value, or if there is an error that no `'@catch'` takes.
 * @example
 * const joined = query({ viewer: { createdAt: true } });
 * const { viewer } = decode(joined, { viewer: { createdAt: '2024-02-29T00:00:00Z' } });
 */
export function decode<Source extends AnyDefinition>(
  definition: Source,
  data: unknown,
  errors?: readonly ServerError[],
): ResultOf<Source>;
export function decode(definition: AnyDefinition, data: unknown, errors?: readonly ServerError[]): unknown {
  const decoded = decodeResponse(getContent(definition), { data, errors });
  const error = decoded.errors?.[0];
  // A server's message may quote a secret, so it stays in `cause`.
  if (error)
    throw new SelectionError(
      "This is null or failed, and has no '@catch'. See the error's cause.",
      error.path?.join('.'),
      { cause: decoded.errors },
    );
  return decoded.data;
}

/** Encodes a result for a cache, including the fields of the masked fragments in it. */
export function encode<Source extends AnyDefinition>(
  definition: Source,
  result: WholeResultOf<Source>,
): WholeWireResultOf<Source>;
/**
 * Turns a result back into the JSON data that it came from.
 *
 * @throws `SelectionError` if a codec refuses a value, or if a `'@catch'` field holds errors.
 * @example
 * const me = query({ viewer: { login: true } });
 * const stored = JSON.stringify(encode(me, { viewer: { login: 'ada' } }));
 */
export function encode<Source extends AnyDefinition>(
  definition: Source,
  result: ResultOf<Source>,
): WireResultOf<Source>;
export function encode(definition: AnyDefinition, result: unknown): unknown {
  return encodeResult(getContent(definition), result);
}
