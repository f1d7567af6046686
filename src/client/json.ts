import { attempt } from './errors.js';
import type { TransportResponse } from './transport.js';

/** `'Object'`, `'Array'`, `'File'`, `'Map'`. Unlike `instanceof`, it holds for values from another realm. */
export const tagOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1);

/** `JSON.stringify`, except that it refuses what that would silently turn into `{}` or `null`, or drop. */
export function toJson(root: unknown): string {
  const prefixes = new Map<unknown, string>();
  return attempt('request', () =>
    JSON.stringify(root, function (key, value: unknown) {
      const path = (prefixes.get(this) ?? '') + key;
      const tag = tagOf(value);
      if (/^(Object|Array)$/.test(tag)) prefixes.set(value, path && `${path}.`);
      // `value` has been through `toJSON`, which makes null of an invalid Date.
      else if (value === null ? this[key] : !/^(String|Boolean|Undefined)$/.test(tag) && !Number.isFinite(value)) {
        throw new Error(
          `${path}: this ${tagOf(this[key])} has no JSON form${/File|Blob/.test(tag) ? ': use withUploads' : ''}`,
        );
      }
      return value;
    }),
  );
}

/** The GraphQL response that `json` is, if it is one. Data with no errors counts only beside a status that is `ok`. */
export function asResponse(json: unknown, ok: boolean): TransportResponse | undefined {
  const { data, errors, extensions } = Object(json) as TransportResponse;
  const list = errors ?? [];
  const valid =
    Array.isArray(list) &&
    list.every((error) => typeof error?.message === 'string') &&
    (data == null ? list[0] : tagOf(data) === 'Object' && (ok || list[0]));
  return valid ? { data, errors: list[0] && list, extensions } : undefined;
}
