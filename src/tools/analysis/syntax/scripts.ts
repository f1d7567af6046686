import { extname } from 'node:path';
import type { Range } from './nodes.js';

export type Language = 'js' | 'ts' | 'tsx';

/** A stretch of a file that is code. */
export interface Script extends Range {
  readonly language: Language;
}

const LANGUAGES: ReadonlyMap<string, Language> = new Map([
  ['js', 'js'],
  ['jsx', 'js'],
  ['mjs', 'js'],
  ['cjs', 'js'],
  ['ts', 'ts'],
  ['mts', 'ts'],
  ['cts', 'ts'],
  ['typescript', 'ts'],
  ['tsx', 'tsx'],
]);

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** Whether the file is markup with scripts in it. */
export const isComponentFile = (path: string): boolean => ['vue', 'svelte', 'astro'].includes(extensionOf(path));

/** Whether the file holds code that runs, which a file of declarations does not. */
export const isSourceFile = (path: string): boolean =>
  (LANGUAGES.has(extensionOf(path)) || isComponentFile(path)) && !/\.d\.[cm]?ts$/i.test(path);

/** A comment, or a script with its attributes. A value in quotes may hold `>`, as `generic="T extends A<B>"` does. */
const COMMENT_OR_SCRIPT =
  /<!--.*?(?:-->|$)|<script(?=[\s>])((?:[^>"']|"[^"]*"|'[^']*')*)(?<!\/)>(.*?)(?:<\/script\s*>|$)/dgs;

const ASTRO_FRONT_MATTER = /^\s*---(.*?)^---/dms;

const attributeOf = (attributes: string, name: string): string | undefined =>
  new RegExp(`(?:^|\\s)${name}\\s*=\\s*["']?([^"'\\s]+)`).exec(attributes)?.[1];

function scriptElementsOf(text: string, defaultLanguage: Language): Script[] {
  return [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: attributes, indices }) => {
    const [start, end] = indices?.[2] ?? [];
    if (attributes === undefined || start === undefined || end === undefined) return [];
    const isCode = /module|script/.test(attributeOf(attributes, 'type') ?? 'module');
    const language = LANGUAGES.get(attributeOf(attributes, 'lang') ?? defaultLanguage);
    return isCode && language ? [{ start, end, language }] : [];
  });
}

function astroScriptsOf(text: string): Script[] {
  const [start, end] = ASTRO_FRONT_MATTER.exec(text)?.indices?.[1] ?? [];
  if (start === undefined || end === undefined) return scriptElementsOf(text, 'ts');
  const markup = ' '.repeat(end) + text.slice(end);
  return [{ start, end, language: 'ts' }, ...scriptElementsOf(markup, 'ts')];
}

/** The whole of a module, or each script of a component. */
export function scriptsOf(path: string, text: string): Script[] {
  const extension = extensionOf(path);
  if (extension === 'astro') return astroScriptsOf(text);
  if (isComponentFile(path)) return scriptElementsOf(text, 'js');
  // A byte-order mark would hide a `#!` line from the parser.
  return [{ start: text.startsWith('\uFEFF') ? 1 : 0, end: text.length, language: LANGUAGES.get(extension) ?? 'js' }];
}
