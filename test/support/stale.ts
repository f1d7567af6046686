import { statSync } from 'node:fs';
import { globSync } from 'tinyglobby';

/** Folders count too, since deleting a file changes only its folder. */
export function lastChange(patterns: string[]): number {
  return Math.max(...globSync(patterns, { onlyFiles: false }).map((path) => statSync(path).mtimeMs));
}

/** Whether a file is missing, or was written before this time. */
export function isOlderThan(file: string, time: number): boolean {
  return (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) < time;
}
