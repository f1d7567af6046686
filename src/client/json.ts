import { attempt } from './errors.js';

/** Returns `'Object'`, `'Array'`, `'File'` and so on. Unlike `instanceof`, it works on values from another realm. */
export const getTag = (value: unknown): string => ({}).toString.call(value).slice(8, -1);

/** Reads an own property. A response key may be `__proto__` or `constructor`, which every object inherits. */
export const ownValue = (object: unknown, key: unknown): unknown =>
  Object.getOwnPropertyDescriptor(Object(object), key as PropertyKey)?.value;

const KEPT_BY_JSON = /^(Object|Array|String|Boolean|Undefined)$/;

/** Like `JSON.stringify`, but throws for a value that would be dropped, or silently turned into `{}` or `null`. */
export function toJson(root: unknown): string {
  const pathPrefixes = new Map<unknown, string>();

  function check(this: Record<string, unknown>, key: string, value: unknown): unknown {
    const path = (pathPrefixes.get(this) ?? '') + key;
    // `toJSON` has already run on `value`, and it turns an invalid Date into null.
    const given = this[key];
    const isKept = value === null ? !given : KEPT_BY_JSON.test(getTag(value)) || Number.isFinite(value);
    if (!isKept) {
      const remedy = /File|Blob/.test(getTag(given)) ? 'Use withUploads' : 'Convert it';
      throw new Error(`The ${getTag(given)} at ${path} has no JSON form. ${remedy}.`);
    }
    if (typeof value === 'object') pathPrefixes.set(value, path && `${path}.`);
    return value;
  }

  return attempt('request', () => JSON.stringify(root, check));
}

/** In React Native a file is a plain `{ uri, name, type }`. One with an HTTP `uri` is treated as ordinary data. */
function isNativeFile(value: unknown): boolean {
  if (globalThis.navigator?.product !== 'ReactNative') return false;
  const { uri, name, type } = Object(value);
  return typeof uri === 'string' && !/^https?:/i.test(uri) && typeof (name ?? type) === 'string';
}

const isFile = (value: unknown): boolean => getTag(value) === 'File' || getTag(value) === 'Blob' || isNativeFile(value);

/** Copies `variables`, replacing each file. `keys` is the path from `variables` to the file. */
export function replaceFiles(
  variables: Record<string, unknown> | undefined,
  replace: (file: Blob, keys: readonly string[]) => unknown,
): Record<string, unknown> | undefined {
  const ancestors = new Set<unknown>();

  function visit(value: unknown, keys: readonly string[]): unknown {
    if (keys.length > 0 && isFile(value)) return replace(value as Blob, keys);
    const tag = getTag(value);
    const isContainer = tag === 'Array' || (tag === 'Object' && typeof Object(value).toJSON !== 'function');
    // A cycle is left as it is, for `toJson` to report.
    if (!isContainer || ancestors.has(value)) return value;
    ancestors.add(value);
    const copy =
      Array.isArray(value) ?
        value.map((item, index) => visit(item, [...keys, `${index}`]))
      : Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, visit(item, [...keys, key])]));
    ancestors.delete(value);
    return copy;
  }

  return attempt('request', () => visit(variables, [])) as Record<string, unknown> | undefined;
}
