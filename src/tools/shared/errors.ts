import { findNearest } from '../../core/schema/nearest.js';
import { formatPath } from './locations.js';

/**
 * What the commands throw for a mistake in a schema, a document, the configuration or a file. The message names the
 * location and the cause, and can be shown to a user as it is.
 *
 * @example
 * try {
 *   await generate({ schema: 'schema.graphql', out: 'src/api.ts' });
 * } catch (error) {
 *   if (!(error instanceof GeneratorError)) throw error;
 *   console.error(error.message); // schema.graphql:3:9: Query.shop refers to the unknown type "Shop".
 * }
 */
export class GeneratorError extends Error {
  override name = 'GeneratorError';
}

/** Throws a `GeneratorError`. The location is a file, `file:line:column`, a URL or the name of an option. */
export function fail(location: string, cause: string): never {
  throw new GeneratorError(`${location}: ${cause}`);
}

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

/** Reports an error of the file system in words. Any other error is thrown as it is. */
export function failOnFile(path: string, action: 'read' | 'written', error: unknown): never {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  const cause = action === 'written' && code === 'ENOENT' ? 'its folder takes no new files' : FILE_ERRORS[code];
  return fail(formatPath(path), `cannot be ${action}: ${cause ?? message}.`);
}

/** Gives ` Did you mean "title"?` for the end of a message, or an empty string if no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const guess = findNearest(name, candidates);
  return guess === undefined ? '' : ` Did you mean "${guess}"?`;
}

/** Shortens text from a file or a server to one line, and removes the control characters that a terminal would act on. */
export function oneLine(text: string): string {
  const line = text
    .slice(0, 2000)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}
