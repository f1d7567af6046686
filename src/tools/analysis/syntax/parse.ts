import { type ParseError as BabelError, type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { Comment, Program } from '@babel/types';
import { GeneratorError, oneLine } from '../../shared/errors.js';
import { locate, formatLocation, type SourceText } from '../../shared/locations.js';
import { type Language, type Script, scriptsOf } from './scripts.js';

export { isSourceFile } from './scripts.js';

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

const PLUGINS: Readonly<Record<Language, ParserPlugin[]>> = {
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

/** What Babel objects to and tsc accepts: a type and a value of one name, and decorators on parameters. */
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
  const files = scriptsOf(path, text).map((script) => parseScript({ path, text }, script));
  return { scripts: files.map((file) => file.program), comments: files.flatMap((file) => file.comments ?? []) };
}
