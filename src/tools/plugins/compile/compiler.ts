import { codeFrame, locate, formatLocation } from '../../shared/locations.js';
import type { LeftOver, FileAnalysis } from '../../analysis/selections/file-analysis.js';
import { Reader } from '../../analysis/reader/reader.js';
import { listSourceFiles } from '../../analysis/modules/project.js';
import { type Range, getRange } from '../../analysis/syntax/nodes.js';
import { ParseError } from '../../analysis/syntax/parse.js';
import { createSourceTest } from '../../shared/packages.js';
import { type Alias, resolverOf } from './aliases.js';
import { type CompiledModule, compileModule, leaveModule } from './compile-module.js';
import type { Edited } from './editor.js';
import type { FragmentSpecifier } from './fragment-modules.js';
import { type Reaction, SOURCE_FILE } from '../options.js';

export const COMPILE_PLUGIN = 'shapeql-compile';

export interface FileOutcome {
  /** Absent if the file stays as it is. */
  readonly edited?: Edited | undefined;
  /** The files whose change may change the outcome. */
  readonly dependencies: readonly string[];
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

const UNTOUCHED: FileOutcome = { dependencies: [], warnings: [], errors: [] };

const COMMON_JS = 'This file is CommonJS, from which a bundler cannot drop a builder. Make it an ES module.';

const isCommonJs = ({ module, scripts }: FileAnalysis): boolean =>
  scripts.every(({ sourceType }) => sourceType === 'script') &&
  ['require', 'module', 'exports'].some((name) => module.scopes.globals.has(name));

type Cause = Pick<LeftOver, 'module' | 'range' | 'reason'>;

const placeOf = (module: Cause['module'], range: Range): string => formatLocation(locate(module, range.start));

const describe = (heading: string, { module, range, reason }: Cause): string =>
  `${heading}\n${placeOf(module, range)}: ${reason}\n${codeFrame(module.text, range)}`;

/** What the plugins for all bundlers share. It compiles one file at a time, and reads what that imports from disk. */
export class Compiler {
  readonly #reader: Reader;
  readonly #reaction: Reaction;
  readonly #isSource = createSourceTest();

  constructor(root: string, aliases: readonly Alias[], reaction: Reaction) {
    this.#reader = new Reader({ files: () => listSourceFiles(root), resolve: resolverOf(aliases, root) });
    this.#reaction = reaction;
  }

  /** Looks for new and changed files, as a build starts. */
  refresh(): void {
    this.#reader.refresh();
  }

  compile(file: string, code: string, toSpecifier: FragmentSpecifier): FileOutcome {
    return this.#outcomeOf(file, code, (reading) =>
      isCommonJs(reading) ? leaveModule(reading, COMMON_JS) : compileModule(reading, toSpecifier),
    );
  }

  /** Reports the calls of a file whose text the bundler does not let a plugin change. */
  leave(file: string, code: string, reason: string): FileOutcome {
    return this.#outcomeOf(file, code, (reading) => leaveModule(reading, reason));
  }

  #outcomeOf(file: string, code: string, rewrite: (reading: FileAnalysis) => CompiledModule): FileOutcome {
    const reading = this.#read(file, code);
    if (!reading) return UNTOUCHED;
    const { module, calls, escapes, dependencies } = reading;
    if (!reading.scripts.length) return { ...UNTOUCHED, dependencies };
    const { edited, refusals } = rewrite(reading);

    const messages: Record<Reaction, string[]> = { allow: [], warn: [], error: [] };
    for (const call of calls) {
      const range = getRange(call.node);
      const refusal = refusals.get(call);
      const cause = refusal ? { module, range, reason: refusal } : call.leftOver;
      if (!cause) continue;
      const heading = `The call of ${call.kind} at ${placeOf(module, range)}`;
      // What the printer refuses will throw when it runs, so it is not passed over in silence.
      if (call.leftOver?.isInvalid) {
        messages[this.#reaction === 'error' ? 'error' : 'warn'].push(describe(`${heading} is invalid.`, cause));
      } else messages[this.#reaction].push(describe(`${heading} is left to run time.`, cause));
    }
    for (const cause of escapes) messages[this.#reaction].push(describe('A builder is used at run time.', cause));
    return { edited, dependencies, warnings: messages.warn, errors: messages.error };
  }

  #read(file: string, code: string): FileAnalysis | undefined {
    if (!SOURCE_FILE.test(file) || !this.#isSource(file)) return undefined;
    try {
      return this.#reader.read(file, code);
    } catch (error) {
      // The bundler reports it, unless another plugin knows the syntax. Then the file's selections are left over.
      if (error instanceof ParseError && this.#reaction !== 'error') return undefined;
      throw error;
    }
  }
}
