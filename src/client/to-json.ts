import { attempt } from './errors.js';
import { tagOf } from './tag-of.js';

const KEPT_BY_JSON = /^(Object|Array|String|Boolean|Undefined)$/;

/** `JSON.stringify`, except that it refuses what that would silently turn into `{}` or `null`, or drop. */
export function toJson(root: unknown): string {
  const pathPrefixes = new Map<unknown, string>();

  function check(this: Record<string, unknown>, key: string, value: unknown): unknown {
    const path = (pathPrefixes.get(this) ?? '') + key;
    // `value` has been through `toJSON`, which makes null of an invalid Date.
    const given = this[key];
    const isKept = value === null ? !given : KEPT_BY_JSON.test(tagOf(value)) || Number.isFinite(value);
    if (!isKept) {
      const remedy = /File|Blob/.test(tagOf(given)) ? 'Use withUploads' : 'Convert it';
      throw new Error(`The ${tagOf(given)} at ${path} has no JSON form. ${remedy}.`);
    }
    if (typeof value === 'object') pathPrefixes.set(value, path && `${path}.`);
    return value;
  }

  return attempt('request', () => JSON.stringify(root, check));
}
