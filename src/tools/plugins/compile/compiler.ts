import type { FileAnalysis, LeftOver } from '../../analysis/selections/file-analysis.js';
import { getRange, type Range } from '../../analysis/syntax/nodes.js';
import { ParseError } from '../../analysis/syntax/parse.js';
import { codeFrame, formatLocation, locate } from '../../shared/locations.js';
import { createSourceTest } from '../../shared/packages.js';
import { type CompileSettings, type Reaction, SOURCE_FILE } from '../options.js';
import { BuildAnalysis, type ResolvedImport, type ResolveImport } from './build-analysis.js';
import { type CompiledModule, compileModule, leaveModule } from './compile-module.js';
import type { Edited } from './editor.js';
import type { FragmentSpecifier } from './fragment-modules.js';

export const COMPILE_PLUGIN = 'shapeql-compile';

/** What differs between bundlers. */
export interface Bundler {
  readonly resolve: ResolveImport;
  readonly toSpecifier: FragmentSpecifier;
  /** Set if the bundler does not let a plugin change this file. It is the reason to give for each call. */
  readonly whyUnchanged?: string;
}

export interface FileOutcome {
  /** Absent if the file stays as it is. */
  readonly edited?: Edited | undefined;
  /** The files that its values come from. A change to one may change the outcome. */
  readonly dependencies: readonly string[];
  /** The imports that led to those files. */
  readonly imports: readonly ResolvedImport[];
  /** The other users of the plain objects that it uses. The outcome changes if one of them starts to mutate those. */
  readonly searchedImporters: readonly ReadonlySet<string>[];
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

const UNTOUCHED: FileOutcome = { dependencies: [], imports: [], searchedImporters: [], warnings: [], errors: [] };

const COMMON_JS = 'This file is CommonJS, from which a bundler cannot drop a builder. Make it an ES module.';

const isCommonJs = ({ module, scripts }: FileAnalysis): boolean =>
  scripts.every(({ sourceType }) => sourceType === 'script') &&
  ['require', 'module', 'exports'].some((name) => module.scopes.globals.has(name));

type Cause = Pick<LeftOver, 'module' | 'range' | 'reason'>;

const formatStart = (module: Cause['module'], range: Range): string => formatLocation(locate(module, range.start));

const describe = (heading: string, { module, range, reason }: Cause): string =>
  `${heading}\n${formatStart(module, range)}: ${reason}\n${codeFrame(module.text, range)}`;

/** The part of the plugins that is the same for all bundlers. It compiles one file at a time. */
export class Compiler {
  readonly analysis: BuildAnalysis;
  readonly #settings: CompileSettings;
  readonly #isSource = createSourceTest();

  constructor(
    readonly root: string,
    settings: CompileSettings,
  ) {
    this.analysis = new BuildAnalysis(root);
    this.#settings = settings;
  }

  async compile(path: string, code: string, bundler: Bundler): Promise<FileOutcome> {
    const file = await this.#analyze(path, code, bundler);
    if (!file) return UNTOUCHED;
    const { edited, refusals } = this.#rewrite(file, bundler);
    const { warn: warnings, error: errors } = this.#report(file, refusals);
    const { dependencies, searchedImporters } = file;
    const imports = this.analysis.listFollowedImports(file);
    return { edited, dependencies, imports, searchedImporters, warnings, errors };
  }

  async #analyze(path: string, code: string, { resolve }: Bundler): Promise<FileAnalysis | undefined> {
    if (!SOURCE_FILE.test(path) || !this.#isSource(path)) return undefined;
    try {
      return await this.analysis.analyze(path, code, resolve);
    } catch (error) {
      // The bundler reports it, unless another plugin knows the syntax. Then the file's calls are left to run time.
      if (error instanceof ParseError && this.#settings.leftOver !== 'error') return undefined;
      throw error;
    }
  }

  #rewrite(file: FileAnalysis, { toSpecifier, whyUnchanged }: Bundler): CompiledModule {
    if (file.scripts.length === 0) return { edited: undefined, refusals: new Map() };
    const reason = whyUnchanged ?? (isCommonJs(file) ? COMMON_JS : undefined);
    return reason ? leaveModule(file, reason) : compileModule(file, toSpecifier);
  }

  /** Describes each call that is left to run time, under the reaction that it gets. */
  #report({ module, calls, escapes }: FileAnalysis, refusals: CompiledModule['refusals']): Record<Reaction, string[]> {
    const { leftOver } = this.#settings;
    const messages: Record<Reaction, string[]> = { allow: [], warn: [], error: [] };
    for (const call of calls) {
      const range = getRange(call.node);
      const refusal = refusals.get(call);
      const cause = refusal ? { module, range, reason: refusal } : call.leftOver;
      if (!cause) continue;
      const heading = `The call of ${call.kind} at ${formatStart(module, range)}`;
      // A selection that the printer refuses will throw when it runs, so it gets at least a warning.
      if (call.leftOver?.isInvalid) {
        messages[leftOver === 'error' ? 'error' : 'warn'].push(describe(`${heading} is invalid.`, cause));
      } else messages[leftOver].push(describe(`${heading} is left to run time.`, cause));
    }
    for (const cause of escapes) messages[leftOver].push(describe('A builder is used at run time.', cause));
    return messages;
  }
}
