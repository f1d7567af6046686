import { setTimeout } from 'node:timers/promises';
import { stampFile } from './files.js';

// Files are polled because that works wherever they are: in container volumes and on network drives, when an editor saves
// by renaming, and when a glob gains a match in a folder that is new.

const MIN_PAUSE = 200;

/** The pause is this many times the length of a scan, so that a large project costs a small share of a core. */
const PAUSE_PER_SCAN = 20;

/** The milliseconds that files must stay unchanged before they are read, so that a save in several writes is read once. */
const SETTLING = 50;

/** Gives a string that changes when one of the files does, or when the list does. */
export function stampFiles(list: () => readonly string[]): string {
  try {
    return list()
      .map((path) => `${path} ${stampFile(path)}`)
      .join('\n');
  } catch (error) {
    return String(error);
  }
}

/** Yields at once, and then each time that the stamp has changed, until the signal aborts. */
export async function* pollChanges(stamp: () => string, signal: AbortSignal | undefined): AsyncIterable<void> {
  const pause = (milliseconds: number): Promise<void> =>
    setTimeout(milliseconds, undefined, { signal }).catch(() => {});
  let handled: string | undefined;
  let seen = stamp();
  while (!signal?.aborted) {
    const start = performance.now();
    const current = stamp();
    const scan = performance.now() - start;
    const settled = current === seen;
    seen = current;
    if (settled && current !== handled) {
      handled = current;
      yield;
    } else {
      await pause(settled ? Math.max(MIN_PAUSE, scan * PAUSE_PER_SCAN) : SETTLING);
    }
  }
}
