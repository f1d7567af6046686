import { READABLE_FORMATS } from '../../../core/schema/runtime-map.js';

/** A runtime map, and its location in the text of a module. */
export interface EmbeddedMap {
  readonly text: string;
  /** The names of the root types. */
  readonly roots: string[];
  /** Where its string literal starts and ends, quotes included. */
  readonly start: number;
  readonly end: number;
}

/** The `schema` object of a generated module, also after a formatter, compiler or minifier has reprinted it. */
const SCHEMA_OBJECT = new RegExp(
  `\\bformat["']?:\\s*(?:${READABLE_FORMATS.join('|')}),\\s*["']?roots["']?:\\s*\\{([^{}]*)\\},\\s*["']?runtime["']?:\\s*` +
    '(`[^`]*`|"[^"]*"|\'[^\']*\')',
  'g',
);

export const holdsMap = (code: string): boolean => code.search(SCHEMA_OBJECT) >= 0;

export const findMaps = (code: string): EmbeddedMap[] =>
  Array.from(code.matchAll(SCHEMA_OBJECT), ({ 0: whole, 1: roots = '', 2: literal = '', index }) => ({
    // The only escape sequence that a map can contain is `\n`.
    text: literal.slice(1, -1).replace(/\\n|\r\n/g, '\n'),
    roots: Array.from(roots.matchAll(/:\s*["'`](\w+)/g), ([, name]) => name as string),
    start: index + whole.length - literal.length,
    end: index + whole.length,
  }));

/** Replaces the string literal of each map with the code that `replace` returns. */
export const replaceMaps = (code: string, replace: (map: EmbeddedMap) => string): string =>
  findMaps(code).reduceRight((text, map) => text.slice(0, map.start) + replace(map) + text.slice(map.end), code);
