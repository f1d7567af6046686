import { WARNING } from '../shared/encodings.js';
import { formatPath } from '../shared/locations.js';
import type { WrittenFile } from '../shared/write-files.js';
import { GeneratorError } from '../shared/errors.js';

const CLEAR_LINE = '\r\x1b[K';
const FRAMES = '|/-\\';

let progress: { message: string; readonly timer: NodeJS.Timeout } | undefined;

/** Shows a spinner with the message until something else is printed. It does nothing unless stderr is a terminal. */
export function showProgress(message: string): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  if (progress) {
    progress.message = message;
    return;
  }
  const start = performance.now();
  let frame = 0;
  function draw(): void {
    const seconds = Math.floor((performance.now() - start) / 1000);
    const line = `${FRAMES[frame++ % FRAMES.length]} ${progress?.message}${seconds > 0 ? ` (${seconds} s)` : ''}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }
  progress = { message, timer: setInterval(draw, 100).unref() };
  draw();
}

export function endProgress(): void {
  if (!progress) return;
  clearInterval(progress.timer);
  progress = undefined;
  process.stderr.write(CLEAR_LINE);
}

/** `formatCount(2, 'file')` gives `2 files`. */
export const formatCount = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function print(text: string): void {
  endProgress();
  process.stdout.write(text);
}

/** `endpoint` is the name to put in front, when there are several. */
export function printError(error: unknown, endpoint?: string): void {
  endProgress();
  const message = error instanceof GeneratorError ? error.message : `shapeql failed unexpectedly: ${error}`;
  const trace = process.env.SHAPEQL_DEBUG && error instanceof Error ? `${error.stack}\n` : '';
  process.stderr.write(`${endpoint === undefined ? '' : `[${endpoint}] `}${message}\n${trace}`);
}

/** Replaces Node's own listener for warnings, which adds a process id and advice on tracing to each. */
export function printWarning({ name, message }: Error): void {
  endProgress();
  process.stderr.write(`${name === WARNING ? 'Warning' : name}: ${message}\n`);
}

export function reportFailure(error: unknown, endpoint?: string): void {
  printError(error, endpoint);
  process.exitCode = 1;
}

export function reportFiles(files: readonly WrittenFile[]): void {
  for (const { path, status } of files) {
    const name = formatPath(path);
    if (status === 'stale') reportFailure(new GeneratorError(`${name} is stale: run "shapeql generate".`));
    else print(status === 'written' ? `Wrote ${name}\n` : `${name} is up to date\n`);
  }
}
