import { createReadStream, readFileSync, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { decodeEditable, decodeSource, decodeText, type EditableFile } from './encodings.js';
import { fail, failOnFile } from './errors.js';
import { formatPath, type NamedText } from './locations.js';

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
  const name = formatPath(path);
  try {
    return { name, text: await readStream(createReadStream(path, { highWaterMark: 1 << 20 }), name) };
  } catch (error) {
    return failOnFile(path, 'read', error);
  }
}

/** Reads files that belong together, such as those of one schema. If together they pass the limit, none is read. */
export async function readTexts(paths: readonly string[]): Promise<NamedText[]> {
  let total = 0;
  for (const path of paths) {
    const { size } = await stat(path).catch((error) => failOnFile(path, 'read', error));
    total += size;
    checkSize(size, formatPath(path));
    checkSize(total, `${formatPath(path)} with the files before it`);
  }
  const texts: NamedText[] = [];
  for (const path of paths) texts.push(await readText(path));
  return texts;
}

/** Reads a regular file. Reading a pipe or a device in this way could block for ever. */
export function readBytes(path: string): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) {
      fail(formatPath(path), `cannot be read: it is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}.`);
    }
    checkSize(stats.size, formatPath(path));
    return readFileSync(path);
  } catch (error) {
    return failOnFile(path, 'read', error);
  }
}

/** Reads source code, with its byte-order mark and its line breaks as they are. */
export const readSource = (path: string): string => decodeSource(readBytes(path));

/** Reads a file that will be edited and saved in its own encoding. */
export const readEditableFile = (path: string): EditableFile => decodeEditable(readBytes(path));

/**
 * Reads the ASCII in a file of any encoding, to search it for names. It has no limit and refuses no content, because a
 * glob for sources may match images too.
 */
export function readAscii(path: string): string {
  try {
    return readFileSync(path, 'latin1').replace(/\0|^[\x80-\xff]+/g, '');
  } catch (error) {
    return failOnFile(path, 'read', error);
  }
}
