import { type NamedText, formatOffset } from '../../shared/locations.js';
import { fail, oneLine } from '../../shared/errors.js';
import { checkNesting } from './parse-graphql.js';

export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** GraphQL may start with `{` too, but never with a quotation mark or `}` after it. */
export const looksLikeJson = (text: string): boolean => /^\s*(\[|\{\s*["}])/.test(text);

export const looksLikeHtml = (text: string): boolean => /^\s*</.test(text);

/** V8 gives the offset of some syntax errors. For an unexpected token it quotes ten characters on either side instead. */
function findErrorOffset(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, token = '', cut, excerpt] =
    /^Unexpected token '(.+?)', (\.{3})?"(.*)"(?:\.{3})? is not/s.exec(message) ?? [];
  if (excerpt === undefined) return text.length;
  return text.indexOf(excerpt) + (cut ? 10 : excerpt.indexOf(token));
}

export function parseJson(file: NamedText): unknown {
  checkNesting(file);
  try {
    return JSON.parse(file.text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const cause = message.replace(/ (in JSON )?at position .*|, (\.{3})?".*/s, '');
    return fail(formatOffset(file, findErrorOffset(file.text, message)), `this is not valid JSON: ${oneLine(cause)}.`);
  }
}

/** The messages of an error response: GraphQL's `errors`, or what gateways send in their place. */
export function readErrorMessages(response: unknown): string[] {
  if (typeof response === 'string') return [response];
  if (Array.isArray(response)) return response.flatMap((item) => (Array.isArray(item) ? [] : readErrorMessages(item)));
  if (!isObject(response)) return [];
  const inner = response.errors ?? response.message ?? response.error_description ?? response.error ?? response.detail;
  return readErrorMessages(inner);
}

/** The `__schema` of an introspection result, with or without the `data` around it. */
export function findIntrospection(response: unknown): JsonObject | undefined {
  const data = isObject(response) && isObject(response.data) ? response.data : response;
  const schema = isObject(data) && isObject(data.__schema) ? data.__schema : data;
  return isObject(schema) && Array.isArray(schema.types) ? schema : undefined;
}
