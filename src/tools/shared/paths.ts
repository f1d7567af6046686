import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fail } from './generator-error.js';

/** A path as messages show it: from the working folder if it lies inside, or else whole. */
export function shownPath(path: string): string {
  const inner = relative(process.cwd(), path);
  return inner.split(sep)[0] === '..' || isAbsolute(inner) ? resolve(path) : inner || '.';
}

/** Text, and the name that messages give to the place it came from. */
export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** `file:line:column`, which terminals and editors follow. */
export function placeAt({ name, text }: NamedText, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `${name}:${line}:${offset - lineStart + 1}`;
}

const CAUSES: Readonly<Record<string, string>> = {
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
  const cause = action === 'written' && code === 'ENOENT' ? 'its folder takes no new files' : CAUSES[code];
  return fail(shownPath(path), `cannot be ${action}: ${cause ?? message}.`);
}
