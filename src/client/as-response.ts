import { tagOf } from './tag-of.js';
import type { ServerError, TransportResponse } from './transport.js';

export const isErrorList = (errors: unknown): errors is ServerError[] =>
  Array.isArray(errors) && errors.every((error) => typeof error?.message === 'string');

/** The GraphQL response that `json` is, if it is one. Data with no errors is one only beside a status that is `ok`. */
export function asResponse(json: unknown, { ok } = { ok: true }): TransportResponse | undefined {
  const { data, errors, extensions } = Object(json) as TransportResponse;
  const hasData = tagOf(data) === 'Object';
  if (!isErrorList(errors ?? []) || !(hasData || data == null)) return undefined;
  if (errors?.length) return { data, errors, extensions };
  return hasData && ok ? { data, errors: undefined, extensions } : undefined;
}
