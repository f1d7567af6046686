import { READABLE_FORMATS } from '../../../core/schema/format.js';

/** A runtime map, where it stands in the text of a module. */
export interface EmbeddedMap {
  readonly text: string;
  /** The names of the root types. */
  readonly roots: string[];
  /** Where its string literal starts and ends, quotes included. */
  readonly start: number;
  readonly end: number;
}

/** The `schema` object of a generated module, however a formatter, compiler or minifier has reprinted it. */
const SCHEMA_OBJECT = new RegExp(
  `\\bformat["']?:\\s*(?:${READABLE_FORMATS.join('|')}),\\s*["']?roots["']?:\\s*\\{([^{}]*)\\},\\s*["']?runtime["']?:\\s*` +
    '(`[^`]*`|"[^"]*"|\'[^\']*\')',
  'g',
);

export const holdsMap = (code: string): boolean => code.search(SCHEMA_OBJECT) >= 0;

export const findMaps = (code: string): EmbeddedMap[] =>
  Array.from(code.matchAll(SCHEMA_OBJECT), ({ 0: whole, 1: roots = '', 2: literal = '', index }) => ({
    // A map holds no escape but that of a line break.
    text: literal.slice(1, -1).replace(/\\n|\r\n/g, '\n'),
    roots: Array.from(roots.matchAll(/:\s*["'`](\w+)/g), ([, name]) => name as string),
    start: index + whole.length - literal.length,
    end: index + whole.length,
  }));

/** Puts the source text that `replace` gives in the place of each map's literal. */
export const replaceMaps = (code: string, replace: (map: EmbeddedMap) => string): string =>
  findMaps(code).reduceRight((text, map) => text.slice(0, map.start) + replace(map) + text.slice(map.end), code);
