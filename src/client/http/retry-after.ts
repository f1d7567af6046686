/** The statuses of failures that may pass. */
export const TRANSIENT_STATUSES: readonly number[] = [408, 429, 502, 503, 504];

/** `Sun Nov  6 08:49:37 1994` names no zone. HTTP means GMT by it, and `Date.parse` would take the local one. */
const ASCTIME = /:\d\d \d{4}$/;

/** The milliseconds that `Retry-After` asks for, in seconds or as a date. */
export function requestedPause(headers: Headers | undefined): number | undefined {
  const value = headers?.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  const date = Date.parse(ASCTIME.test(value) ? `${value} GMT` : value);
  return Number.isNaN(date) ? undefined : Math.max(date - Date.now(), 0);
}
