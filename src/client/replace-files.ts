import { attempt } from './errors.js';
import { tagOf } from './tag-of.js';

/** React Native's file is a plain `{ uri, name, type }`. One whose `uri` is on the web is taken for data. */
function isNativeFile(value: unknown): boolean {
  if (globalThis.navigator?.product !== 'ReactNative') return false;
  const { uri, name, type } = Object(value);
  return typeof uri === 'string' && !/^https?:/i.test(uri) && typeof (name ?? type) === 'string';
}

const isFile = (value: unknown): boolean => tagOf(value) === 'File' || tagOf(value) === 'Blob' || isNativeFile(value);

/** A copy of `variables` with each file replaced. `keys` lead from `variables` to the file. */
export function replaceFiles(
  variables: Record<string, unknown> | undefined,
  replace: (file: Blob, keys: readonly string[]) => unknown,
): Record<string, unknown> | undefined {
  const ancestors = new Set<unknown>();

  function visit(value: unknown, keys: readonly string[]): unknown {
    if (keys.length > 0 && isFile(value)) return replace(value as Blob, keys);
    const tag = tagOf(value);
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
