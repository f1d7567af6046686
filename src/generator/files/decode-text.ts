import { isUtf8 } from 'node:buffer';
import { fail } from '../generator-error.js';

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows in the first character: that is ASCII in every format read here.
  if (bytes[0] !== 0 && bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] !== 0) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

const UTF8_MARK = Buffer.from('\uFEFF');

/** The text that the bytes hold, with no byte-order mark and with `\n` for every line break. */
export function decodeText(bytes: Buffer, name: string): string {
  const body = bytes.subarray(0, 3).equals(UTF8_MARK) ? bytes.subarray(3) : bytes;
  const encoding = encodingOf(body);
  const decoder = new TextDecoder(encoding);
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, which loses the quotation marks and the euro sign.
  const text = decoder.decode(body, { stream: encoding === 'windows-1252' });
  if (text.slice(0, 1000).includes('\0')) fail(name, 'this is not text in UTF-8, UTF-16 or Windows-1252.');
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}
