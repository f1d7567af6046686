import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { fail } from './generator-error.js';
import { decodeText } from './decode-text.js';
import { failOnFile, type NamedText, shownPath } from './paths.js';

const MAX_MEGABYTES = 100;

function checkSize(bytes: number, name: string): void {
  if (bytes > MAX_MEGABYTES * 1e6) fail(name, `this is larger than the limit of ${MAX_MEGABYTES} MB.`);
}

/** Reads a stream of unknown length, and stops at the limit. */
export async function readStream(
  stream: AsyncIterable<Uint8Array>,
  name: string,
  onBytes?: (total: number) => void,
): Promise<string> {
  const chunks: Uint8Array[] = [];
  let total = 0;
  for await (const chunk of stream) {
    total += chunk.length;
    checkSize(total, name);
    chunks.push(chunk);
    onBytes?.(total);
  }
  return decodeText(Buffer.concat(chunks), name);
}

/** Reads a file or a pipe, in any encoding that `decodeText` knows. */
export async function readText(path: string): Promise<NamedText> {
  const name = shownPath(path);
  try {
    return { name, text: await readStream(createReadStream(path, { highWaterMark: 1 << 20 }), name) };
  } catch (error) {
    return failOnFile(path, 'read', error);
  }
}

/** Reads files that make one whole. If together they pass the limit, none is read. */
export async function readTexts(paths: readonly string[]): Promise<NamedText[]> {
  let total = 0;
  for (const path of paths) {
    const { size } = await stat(path).catch((error) => failOnFile(path, 'read', error));
    total += size;
    checkSize(size, shownPath(path));
    checkSize(total, `${shownPath(path)} with the files before it`);
  }
  const texts: NamedText[] = [];
  for (const path of paths) texts.push(await readText(path));
  return texts;
}

/** The ASCII in a file, whatever its encoding. It never refuses, because a glob for sources may match images too. */
export async function readAscii(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error) => failOnFile(path, 'read', error));
  return bytes.toString('latin1').replace(/\0|^[\x80-\xff]+/g, '');
}
