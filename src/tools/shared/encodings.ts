import { isUtf8 } from 'node:buffer';
import { fail } from './errors.js';
import { formatOffset } from './locations.js';

/** The type of the process warning that says an encoding was guessed. */
export const WARNING = 'ShapeqlWarning';

const BYTE_ORDER_MARK = '\uFEFF';

const hasUtf8Mark = (bytes: Buffer): boolean => bytes.subarray(0, 3).equals(Buffer.from(BYTE_ORDER_MARK));

export const stripByteOrderMark = (text: string): string => text.replace(/^\uFEFF+/, '');

function detectUtf16([first, second]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  // With no byte-order mark, UTF-16 shows in the first character, which is ASCII in every format that is read here.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined && second !== 0)) return 'utf-16be';
  return undefined;
}

/** Decodes source code as UTF-16 or UTF-8. The byte-order mark and the line breaks stay, so offsets match a compiler's. */
export function decodeSource(bytes: Buffer): string {
  const utf16 = detectUtf16(bytes);
  return utf16 ? new TextDecoder(utf16, { ignoreBOM: true }).decode(bytes) : bytes.toString();
}

function normalize(text: string, name: string): string {
  if (text.slice(0, 1000).includes('\0')) fail(name, 'this is not text in UTF-8, UTF-16 or Windows-1252.');
  return stripByteOrderMark(text).replace(/\r\n?/g, '\n');
}

/** Whether text that was read as UTF-8 has more valid non-ASCII characters than invalid ones. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0;
  for (const [character] of text.slice(0, 2e6).matchAll(/\P{ASCII}/gu)) balance += character === '\uFFFD' ? -1 : 1;
  return balance > 0;
}

/** Decodes a schema, a document or a configuration, with no byte-order mark and with `\n` for every line break. */
export function decodeText(bytes: Buffer, name: string): string {
  const text = normalize(decodeSource(bytes), name);
  if (detectUtf16(bytes) || isUtf8(bytes)) return text;

  const location = formatOffset({ name, text }, text.indexOf('\uFFFD'));
  if (hasUtf8Mark(bytes) || isMostlyUtf8(text)) {
    fail(location, 'the file is UTF-8, but this character is not. Type it again.');
  }
  // Nothing in the bytes tells one code page from another.
  const advice = 'If it is in another code page, save it as UTF-8.';
  process.emitWarning(`${location}: this is not UTF-8, so the file is read as Windows-1252. ${advice}`, WARNING);
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, which loses the quotation marks and the euro sign.
  return normalize(new TextDecoder('windows-1252').decode(bytes, { stream: true }), name);
}

/** The text of a file that a command edits. Encoding the unedited text gives back the same bytes. */
export interface EditableFile {
  /** What was on disk when it was read. */
  readonly bytes: Buffer;
  readonly text: string;
  /** Whether the file is neither UTF-8 nor UTF-16. Each byte is then read as one character, whatever it stands for. */
  readonly isLegacy: boolean;
  encode(text: string): Buffer;
}

/** Writes the matching characters as `\u{…}`, which means the same in a string and in an identifier. */
export const escapeCharacters = (text: string, characters: RegExp): string =>
  text.replace(characters, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);

export function decodeEditable(bytes: Buffer): EditableFile {
  const utf16 = bytes.length % 2 === 0 && detectUtf16(bytes);
  if (utf16) {
    const order = (units: Buffer): Buffer => (utf16 === 'utf-16be' ? Buffer.from(units).swap16() : units);
    const encode = (text: string): Buffer => order(Buffer.from(text, 'utf16le'));
    return { bytes, text: order(bytes).toString('utf16le'), isLegacy: false, encode };
  }
  if (isUtf8(bytes)) return { bytes, text: bytes.toString(), isLegacy: false, encode: (text) => Buffer.from(text) };

  const mark = hasUtf8Mark(bytes) ? BYTE_ORDER_MARK : '';
  const markBytes = Buffer.from(mark);
  const encode = (text: string): Buffer =>
    Buffer.concat([markBytes, Buffer.from(escapeCharacters(text.slice(mark.length), /[^\0-\xff]/gu), 'latin1')]);
  return { bytes, text: mark + bytes.toString('latin1', markBytes.length), isLegacy: true, encode };
}
