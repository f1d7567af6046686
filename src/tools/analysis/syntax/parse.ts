import { extname } from 'node:path';
import { type ParseError as BabelError, type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { Comment, Program } from '@babel/types';
import { GeneratorError, oneLine } from '../../shared/errors.js';
import { locate, formatLocation, type SourceText } from '../../shared/locations.js';
import type { Range } from './nodes.js';

type ScriptLanguage = 'js' | 'ts' | 'tsx';

/** A range of a file that holds code: a whole module, or one script of a Vue, Svelte or Astro file. */
interface Script extends Range {
  readonly language: ScriptLanguage;
}

const LANGUAGES: ReadonlyMap<string, ScriptLanguage> = new Map([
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

const getExtension = (path: string): string => extname(path).slice(1).toLowerCase();

/** Whether the file is a single-file component: markup with scripts in it. */
export const isComponentFile = (path: string): boolean => ['vue', 'svelte', 'astro'].includes(getExtension(path));

/** Whether the file holds code that runs. A `.d.ts` file does not. */
export const isSourceFile = (path: string): boolean =>
  (LANGUAGES.has(getExtension(path)) || isComponentFile(path)) && !/\.d\.[cm]?ts$/i.test(path);

/** An HTML comment or a `<script>` element. A quoted attribute may contain `>`, as in `generic="T extends A<B>"`. */
const COMMENT_OR_SCRIPT =
  /<!--.*?(?:-->|$)|<script(?=[\s>])((?:[^>"']|"[^"]*"|'[^']*')*)(?<!\/)>(.*?)(?:<\/script\s*>|$)/dgs;

const ASTRO_FRONT_MATTER = /^\s*---(.*?)^---/dms;

const readAttribute = (attributes: string, name: string): string | undefined =>
  new RegExp(`(?:^|\\s)${name}\\s*=\\s*["']?([^"'\\s]+)`).exec(attributes)?.[1];

function findScriptElements(text: string, defaultLanguage: ScriptLanguage): Script[] {
  return [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: attributes, indices }) => {
    const [start, end] = indices?.[2] ?? [];
    if (attributes === undefined || start === undefined || end === undefined) return [];
    const isCode = /module|script/.test(readAttribute(attributes, 'type') ?? 'module');
    const language = LANGUAGES.get(readAttribute(attributes, 'lang') ?? defaultLanguage);
    return isCode && language ? [{ start, end, language }] : [];
  });
}

function findAstroScripts(text: string): Script[] {
  const [start, end] = ASTRO_FRONT_MATTER.exec(text)?.indices?.[1] ?? [];
  if (start === undefined || end === undefined) return findScriptElements(text, 'ts');
  const markup = ' '.repeat(end) + text.slice(end);
  return [{ start, end, language: 'ts' }, ...findScriptElements(markup, 'ts')];
}

export function findScripts(path: string, text: string): Script[] {
  const extension = getExtension(path);
  if (extension === 'astro') return findAstroScripts(text);
  if (isComponentFile(path)) return findScriptElements(text, 'js');
  // A byte-order mark would hide a `#!` line from the parser.
  return [{ start: text.startsWith('\uFEFF') ? 1 : 0, end: text.length, language: LANGUAGES.get(extension) ?? 'js' }];
}

/** A parsed file. All offsets are into the text of the whole file. */
export interface Syntax {
  /** One for a module, and one for each script of a component. */
  readonly scripts: readonly Program[];
  readonly comments: readonly Comment[];
}

export class ParseError extends GeneratorError {
  constructor(
    readonly source: SourceText,
    readonly offset: number,
    readonly reason: string,
  ) {
    super(`${formatLocation(locate(source, offset))}: ${reason}`);
  }
}

const PROPOSALS: ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'sourcePhaseImports',
  'deprecatedImportAssert',
];

const PLUGINS: Readonly<Record<ScriptLanguage, ParserPlugin[]>> = {
  js: [...PROPOSALS, 'jsx'],
  ts: [...PROPOSALS, 'typescript'],
  tsx: [...PROPOSALS, 'typescript', 'jsx'],
};

const OPTIONS: ParserOptions = {
  sourceType: 'unambiguous',
  attachComment: false,
  createImportExpressions: true,
  errorRecovery: true,
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
};

/** Babel's errors for code that tsc accepts: a type and a value with the same name, and decorators on parameters. */
const TOLERATED = new Set(['VarRedeclaration', 'DuplicateExport', 'UnsupportedParameterDecorator']);

function parseScript(source: SourceText, { start, end, language }: Script): ReturnType<typeof parse> {
  try {
    const options = { ...OPTIONS, plugins: PLUGINS[language], startIndex: start, startColumn: 0 };
    const file = parse(source.text.slice(start, end), options);
    const error = file.errors?.find(({ reasonCode }) => !TOLERATED.has(reasonCode));
    if (error) throw error;
    return file;
  } catch (error) {
    if (error instanceof RangeError) throw new ParseError(source, start, 'This file is nested too deeply to parse.');
    const { message, loc } = error as BabelError;
    const cause = oneLine(message.replace(/\.? \(\d+:\d+\)$/, ''));
    throw new ParseError(source, loc?.index ?? start, `This file does not parse: ${cause}.`);
  }
}

/** Parses TypeScript, JavaScript or JSX, or the scripts of a Vue, Svelte or Astro file, by the file's extension. */
export function parseSource(path: string, text: string): Syntax {
  const files = findScripts(path, text).map((script) => parseScript({ path, text }, script));
  return { scripts: files.map((file) => file.program), comments: files.flatMap((file) => file.comments ?? []) };
}
