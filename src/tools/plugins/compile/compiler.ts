import { listSourceFiles } from '../../analysis/modules/project.js';
import { readUsage } from '../../analysis/prune/usage.js';
import type { FileAnalysis, LeftOver } from '../../analysis/selections/file-analysis.js';
import { getRange, type Range } from '../../analysis/syntax/nodes.js';
import { ParseError } from '../../analysis/syntax/parse.js';
import { isOperation } from '../../commands/findings/findings.js';
import { codeFrame, formatLocation, locate } from '../../shared/locations.js';
import { createSourceTest } from '../../shared/packages.js';
import { type CompileSettings, type Reaction, SOURCE_FILE } from '../options.js';
import { scanProject } from '../pruner.js';
import { BuildAnalysis, type ResolvedImport, type ResolveImport } from './build-analysis.js';
import { listCacheCalls } from './cache-tables.js';
import { type CompiledModule, compileModule, leaveModule, type RewriteOptions } from './compile-module.js';
import type { Edited } from './editor.js';
import { collectPossibleTypes, findRefetchableHazard, listFunctionUses } from './fragment-functions.js';
import type { FragmentSpecifier } from './fragment-modules.js';
import { type FileSummary, findTextUses, needsAllOperations, summarize } from './trusted-documents.js';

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
  /** Present if the file was read, and the settings need it when the build ends. */
  readonly summary?: FileSummary | undefined;
  /** The folders in which a new file may change the outcome. */
  readonly folders?: readonly string[] | undefined;
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

const UNTOUCHED: FileOutcome = { dependencies: [], imports: [], searchedImporters: [], warnings: [], errors: [] };

const COMMON_JS = 'This file is CommonJS, from which a bundler cannot drop a builder. Make it an ES module.';

const isCommonJs = ({ module }: FileAnalysis): boolean =>
  module.syntax.scripts.every(({ sourceType }) => sourceType === 'script') &&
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
    // The tables for a cache, and for a `hasFragment` that may get any fragment, depend on what every file selects.
    const guardsAnyFragment = listFunctionUses(file, 'hasFragment').some(({ fragment }) => !fragment);
    const needsUsage = guardsAnyFragment || listCacheCalls(file).length > 0;
    const scan = needsUsage ? await scanProject(this.root, bundler.resolve, listSourceFiles(this.root)) : undefined;
    const scanned = scan?.application.modules ?? new Map<string, string>();
    const usage = scan && readUsage(scanned.values());
    const applicationTypes = usage && guardsAnyFragment ? collectPossibleTypes(scanned.values(), usage) : undefined;
    const compiled = this.#rewrite(file, bundler, { usage, applicationTypes });
    const { warn: warnings, error: errors } = this.#report(file, compiled);
    const dependencies = [...file.dependencies, ...scanned.keys()];
    const { searchedImporters } = file;
    const imports = this.analysis.listFollowedImports(file);
    const summary = needsAllOperations(this.#settings) ? summarize(file) : undefined;
    return {
      edited: compiled.edited,
      dependencies,
      imports,
      searchedImporters,
      folders: scan?.folders,
      summary,
      warnings,
      errors,
    };
  }

  async #analyze(path: string, code: string, { resolve }: Bundler): Promise<FileAnalysis | undefined> {
    if (!SOURCE_FILE.test(path) || !this.#isSource(path)) return undefined;
    try {
      return await this.analysis.analyze(path, code, resolve);
    } catch (error) {
      // The bundler reports it, unless another plugin knows the syntax. Then the file's calls are left to run time.
      const mayPass = this.#settings.leftOver !== 'error' && !needsAllOperations(this.#settings);
      if (error instanceof ParseError && mayPass) return undefined;
      throw error;
    }
  }

  #rewrite(
    file: FileAnalysis,
    { toSpecifier, whyUnchanged }: Bundler,
    tables: Pick<RewriteOptions, 'usage' | 'applicationTypes'>,
  ): CompiledModule {
    const usesFragments = listFunctionUses(file, 'hasFragment').length + listFunctionUses(file, 'withArgs').length > 0;
    if (file.scripts.length === 0 && !usesFragments) return { edited: undefined, refusals: new Map(), hazards: [] };
    const reason = whyUnchanged ?? (isCommonJs(file) ? COMMON_JS : undefined);
    return reason ?
        leaveModule(file, reason)
      : compileModule(file, { toSpecifier, documents: this.#settings.documents, ...tables });
  }

  /** Describes each call that is left to run time, under the reaction that it gets. */
  #report(file: FileAnalysis, { refusals, cacheRefusals, hazards }: CompiledModule): Record<Reaction, string[]> {
    const { module, calls, escapes } = file;
    const { leftOver, manifest, documents } = this.#settings;
    const messages: Record<Reaction, string[]> = { allow: [], warn: [], error: [] };

    function add(heading: string, cause: Cause, hidesOperation: boolean, reaction = leftOver): void {
      if (documents === 'ids')
        messages.error.push(describe(`${heading} With documents: 'ids', every call must be compiled.`, cause));
      else if (manifest && hidesOperation)
        messages.error.push(describe(`${heading} The manifest would be incomplete.`, cause));
      else messages[reaction].push(describe(heading, cause));
    }

    for (const call of calls) {
      const range = getRange(call.node);
      const refusal = refusals.get(call);
      const cause = refusal ? { module, range, reason: refusal } : call.leftOver;
      if (!cause) continue;
      const heading = `The call of ${call.isRefetchable ? 'refetchable' : call.kind} at ${formatStart(module, range)}`;
      const hidesOperation = !call.definition && isOperation(call);
      // A selection that the printer refuses will throw when it runs, so it gets at least a warning.
      if (call.leftOver?.isInvalid)
        add(`${heading} is invalid.`, cause, hidesOperation, leftOver === 'error' ? 'error' : 'warn');
      else add(`${heading} is left to run time.`, cause, hidesOperation);
    }
    for (const cause of escapes) add('A builder is used at run time.', cause, cause.makesOperations);
    for (const [node, reason] of cacheRefusals ?? []) {
      add('A builder is used at run time.', { module, range: getRange(node), reason }, false);
    }
    const refetchHazards = calls.flatMap((call) => findRefetchableHazard(call, refusals.get(call), file) ?? []);
    for (const { node, reason, isCertain } of [...hazards, ...refetchHazards]) {
      const heading = `This ${isCertain ? 'would' : 'may'} fail in the compiled build.`;
      messages[isCertain || leftOver === 'error' ? 'error' : 'warn'].push(
        describe(heading, { module, range: getRange(node), reason }),
      );
    }
    for (const use of documents === 'ids' ? findTextUses(file) : []) {
      messages.error.push(describe("With documents: 'ids', the bundle holds no text.", { module, ...use }));
    }
    return messages;
  }
}
