import { tagOf } from './json.js';

/** A copy of `variables` with each File or Blob replaced. A path is as in the multipart convention: `variables.a.0`. */
export function replaceFiles(
  variables: Record<string, unknown> | undefined,
  replace: (file: Blob, path: string) => unknown,
): Record<string, unknown> | undefined {
  function visit(value: unknown, path: string): unknown {
    const tag = tagOf(value);
    if (tag === 'File' || tag === 'Blob') return replace(value as Blob, path);
    if (Array.isArray(value)) return value.map((item, index) => visit(item, `${path}.${index}`));
    if (tag !== 'Object' || typeof (value as { toJSON?: unknown }).toJSON === 'function') return value;
    return Object.fromEntries(
      Object.entries(value as object).map(([key, item]) => [key, visit(item, `${path}.${key}`)]),
    );
  }
  return visit(variables, 'variables') as Record<string, unknown> | undefined;
}
