import { isUtf8 } from 'node:buffer';
import { fail } from './generator-error.js';
import { placeAt } from './paths.js';

/** The type of the process warning that says an encoding was guessed. */
export const WARNING = 'ShapeqlWarning';

const UTF8_MARK = Buffer.from('\uFEFF');

function utf16Of([first, second]: Buffer): string | undefined {
  // With no mark, UTF-16 shows in the first character: that is ASCII in every format read here.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

function decode(bytes: Buffer, encoding: string, name: string): string {
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, which loses the quotation marks and the euro sign.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding === 'windows-1252' });
  if (text.slice(0, 1000).includes('\0')) fail(name, 'this is not text in UTF-8, UTF-16 or Windows-1252.');
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

/** Whether text that was read as UTF-8 has more sound characters beyond ASCII than broken ones. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0;
  for (const [character] of text.slice(0, 2e6).matchAll(/\P{ASCII}/gu)) balance += character === '\uFFFD' ? -1 : 1;
  return balance > 0;
}

/** The text that the bytes hold, with no byte-order mark and with `\n` for every line break. */
export function decodeText(bytes: Buffer, name: string): string {
  const utf16 = utf16Of(bytes);
  const text = decode(bytes, utf16 ?? 'utf-8', name);
  if (utf16 || isUtf8(bytes)) return text;

  const place = placeAt({ name, text }, text.indexOf('\uFFFD'));
  if (bytes.subarray(0, 3).equals(UTF8_MARK) || isMostlyUtf8(text)) {
    fail(place, 'the file is UTF-8, but this character is not. Type it again.');
  }
  // Nothing in the bytes tells one code page from another.
  const advice = 'If it is in another code page, save it as UTF-8.';
  process.emitWarning(`${place}: this is not UTF-8, so the file is read as Windows-1252. ${advice}`, WARNING);
  return decode(bytes, 'windows-1252', name);
}
