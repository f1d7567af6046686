import { readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { failOnFile, shownPath } from '../../shared/paths.js';
import { fail } from '../../shared/generator-error.js';

const MAX_MEGABYTES = 50;

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statsOf(path)?.isFile() ?? false;

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;

/** A text that changes when the file does. A missing file has an empty one. */
export function stampOfFile(path: string): string {
  const stats = statsOf(path);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

/** The path behind any links, by which a module is known however it is reached. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The text as a compiler sees it: UTF-8, or UTF-16 after its mark. The mark and the line breaks stay as they are. */
export function readSource(path: string): string {
  if ((statsOf(path)?.size ?? 0) > MAX_MEGABYTES * 1e6) {
    fail(shownPath(path), `this is larger than the limit of ${MAX_MEGABYTES} MB for a source file.`);
  }
  try {
    const bytes = readFileSync(path);
    const mark = bytes.toString('hex', 0, 2);
    if (mark !== 'fffe' && mark !== 'feff') return bytes.toString();
    return new TextDecoder(mark === 'fffe' ? 'utf-16le' : 'utf-16be', { ignoreBOM: true }).decode(bytes);
  } catch (error) {
    return failOnFile(path, 'read', error);
  }
}
