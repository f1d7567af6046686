import { attempt } from './errors.js';
import { tagOf } from './json.js';

/** A copy of `variables` with each File or Blob replaced. `keys` lead from `variables` to the file. */
export function replaceFiles(
  variables: Record<string, unknown> | undefined,
  replace: (file: Blob, keys: readonly string[]) => unknown,
): Record<string, unknown> | undefined {
  const ancestors = new Set<unknown>();

  function visit(value: unknown, keys: readonly string[]): unknown {
    const tag = tagOf(value);
    if (tag === 'File' || tag === 'Blob') return replace(value as Blob, keys);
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
