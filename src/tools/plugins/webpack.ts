import { dirname } from 'node:path';
import type { Chunk, Compilation, Compiler, ExternalModule, Module, RuleSetRule } from 'webpack';
import { findMaps } from '../analysis/prune/embedded-map.js';
import {
  type CompileSettings,
  findLoader,
  FRAGMENT_QUERY,
  type LoaderOptions,
  SOURCE_FILE,
  SOURCE_QUERY,
} from './options.js';
import { createSourceTest } from '../shared/packages.js';
import { COMPILE_PLUGIN } from './compile/compiler.js';
import type { LoaderNotes } from './compile/loader.js';
import { cached } from '../shared/cached.js';
import { formatPath } from '../shared/locations.js';
import { adaptToMode } from './options.js';
import { type BuiltModule, finishBuild, needsAllOperations } from './compile/trusted-documents.js';
import { type BuildCode, createPruner, type External, PRUNE_PLUGIN, type Pruner } from './pruner.js';

/** The text of a module after its loaders have run. */
const readText = (module: Module): string =>
  /^(javascript|json|asset\/source)/.test(module.type) ? String(module.originalSource()?.source() ?? '') : '';

/** For each importer of an external module, the specifier in its source and the specifier in the bundle. */
function listExternals(module: ExternalModule, { moduleGraph, compiler }: Compilation): External[] {
  const specifiers = [module.userRequest, module.request].filter((each) => typeof each === 'string');
  return [...moduleGraph.getIncomingConnections(module)].flatMap(({ originModule }) => {
    const importer = originModule?.nameForCondition();
    return specifiers.map((specifier) => ({ specifier, folder: importer ? dirname(importer) : compiler.context }));
  });
}

const isExternal = (module: Module): module is ExternalModule => module.identifier().startsWith('external ');

function readBuildCode(compilation: Compilation): BuildCode {
  const modules = new Map<string, string>();
  const externals: External[] = [];
  for (const module of compilation.modules) {
    if (isExternal(module)) externals.push(...listExternals(module, compilation));
    // The parts of a single-file component are modules of one path.
    const path = module.nameForCondition() ?? module.identifier();
    // A compiled fragment has a path inside shapeql, but is the application's.
    const id = module.identifier().includes(FRAGMENT_QUERY) ? FRAGMENT_QUERY : path;
    modules.set(id, `${modules.get(id) ?? ''}${readText(module)}\n`);
  }
  return { modules, externals };
}

/** The modules of a chunk, including those inside concatenated modules. */
const listModules = (chunk: Chunk, { chunkGraph }: Compilation): Module[] =>
  chunkGraph.getChunkModules(chunk).flatMap((module) => (module as { modules?: Module[] }).modules ?? [module]);

function pruneCompilation(compilation: Compilation, keep: readonly string[]): void {
  const { Compilation, javascript, sources } = compilation.compiler.webpack;
  /** The pruned maps of each module that has any, by the module's identifier. */
  const prunedMaps = new Map<string, string>();
  let prune: Pruner | undefined;

  compilation.hooks.finishModules.tap(PRUNE_PLUGIN, () => {
    for (const module of compilation.modules) {
      const maps = findMaps(readText(module));
      if (!maps.length) continue;
      prune ??= createPruner(readBuildCode(compilation), keep);
      prunedMaps.set(module.identifier(), maps.map(prune).join(''));
    }
  });

  // A chunk's hash is computed before it is pruned, but must change when only the pruned map changes.
  javascript.JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(PRUNE_PLUGIN, (chunk, hash) => {
    if (!prune) return;
    for (const module of listModules(chunk, compilation)) hash.update(prunedMaps.get(module.identifier()) ?? '');
  });

  compilation.hooks.processAssets.tap(
    { name: PRUNE_PLUGIN, stage: Compilation.PROCESS_ASSETS_STAGE_PRE_PROCESS },
    () => {
      if (!prune) return;
      for (const file of [...compilation.chunks].flatMap((chunk) => [...chunk.files])) {
        const whole = compilation.getAsset(file)?.source;
        const maps = findMaps(String(whole?.source() ?? ''));
        if (!whole || !maps.length) continue;
        const pruned = new sources.ReplaceSource(whole);
        for (const map of maps) pruned.replace(map.start, map.end - 1, JSON.stringify(prune(map)));
        compilation.updateAsset(file, pruned);
      }
    },
  );
}

/**
 * A plugin for webpack or Rspack that prunes the chunks before they are minified. It leaves the modules alone, so that
 * no cache holds a pruned one. Rebuilding a module would also lose its imports if its package has `sideEffects: false`.
 */
export const pruneInWebpack = (keep: readonly string[]): { apply(compiler: Compiler): void } => ({
  apply(compiler) {
    compiler.hooks.compilation.tap(PRUNE_PLUGIN, (compilation) => {
      if (compiler.options.mode !== 'development') pruneCompilation(compilation, keep);
    });
  },
});

function createRules(settings: CompileSettings): RuleSetRule[] {
  const loader = findLoader();
  const include = createSourceTest();
  const loaderAt = (stage: LoaderOptions['stage']): RuleSetRule => ({
    enforce: stage,
    use: [{ loader, options: { ...settings, stage, prunes: false } satisfies LoaderOptions }],
  });
  return [
    { ...loaderAt('pre'), resourceQuery: (query) => query.startsWith(FRAGMENT_QUERY), sideEffects: false },
    { ...loaderAt('pre'), test: SOURCE_FILE, include, resourceQuery: SOURCE_QUERY, dependency: { not: 'url' } },
    { ...loaderAt('post'), test: /\.[cm]?tsx?$/, include, resourceQuery: SOURCE_QUERY, dependency: { not: 'url' } },
  ];
}

const readNotes = (module: Module): LoaderNotes | undefined => module.buildInfo?.[COMPILE_PLUGIN];

/** The files that a module really imports, by specifier. */
function listImports(module: Module, { moduleGraph }: Compilation): Map<string, string> {
  const imports = new Map<string, string>();
  for (const { dependency, module: target } of moduleGraph.getOutgoingConnections(module)) {
    const specifier = (dependency as { request?: string } | null)?.request;
    const file = target?.nameForCondition();
    if (specifier && file) imports.set(specifier, file);
  }
  return imports;
}

/**
 * A loader can ask only its own module's resolver. A plugin may replace a module after that, as
 * `NormalModuleReplacementPlugin` does, and a rule may give another file other options. This finds those cases.
 */
function findRedirectedImports(compilation: Compilation): Set<string> {
  const modules = [...compilation.modules];
  const byPath = new Map(modules.map((module) => [`${module.layer} ${module.nameForCondition()}`, module]));
  const imports = new Map<Module, Map<string, string>>();
  const messages = new Set<string>();
  for (const module of modules) {
    for (const { importer, specifier, file } of readNotes(module)?.imports ?? []) {
      const owner = byPath.get(`${module.layer} ${importer}`);
      const bundled = owner && cached(imports, owner, () => listImports(owner, compilation)).get(specifier);
      if (!file || !bundled || bundled === file) continue;
      messages.add(
        `${formatPath(importer)}: A selection was compiled with "${specifier}" as ${formatPath(file)}, but the build ` +
          `has ${formatPath(bundled)} in its place. Redirect the import with resolve.alias, which compile follows.`,
      );
    }
  }
  return messages;
}

const toBuiltModule = (module: Module, compilation: Compilation): BuiltModule => ({
  id: module.nameForCondition() ?? module.identifier(),
  summary: readNotes(module)?.summary,
  imports: [...listImports(module, compilation).values()],
});

/** A plugin that checks that the operations of a whole build are known, and writes their manifest. */
export const finishInWebpack = (given: CompileSettings): { apply(compiler: Compiler): void } => ({
  apply(compiler) {
    let modules: BuiltModule[] = [];
    let externals: External[] = [];
    const getSettings = (): CompileSettings => adaptToMode(given, compiler.options.mode);
    // Child compilations, such as those of workers, add their modules to their parent's.
    compiler.hooks.compilation.tap(COMPILE_PLUGIN, (compilation) => {
      if (!needsAllOperations(getSettings())) return;
      if (compilation.compiler === compiler) [modules, externals] = [[], []];
      compilation.hooks.finishModules.tap(COMPILE_PLUGIN, () => {
        for (const module of compilation.modules) {
          if (isExternal(module)) externals.push(...listExternals(module, compilation));
          else modules.push(toBuiltModule(module, compilation));
        }
      });
    });
    compiler.hooks.afterCompile.tapPromise(COMPILE_PLUGIN, async (compilation) => {
      const settings = getSettings();
      if (compilation.compiler !== compiler || compilation.errors.length > 0 || !needsAllOperations(settings)) return;
      const name = JSON.stringify([compiler.name, compiler.outputPath, [...compilation.entrypoints.keys()]]);
      await finishBuild({ root: compiler.context, name, modules, externals }, settings).catch(({ message }) =>
        compilation.errors.push(new compiler.webpack.WebpackError(message)),
      );
    });
  },
});

/** A plugin for webpack or Rspack that compiles and prunes. */
export const compileInWebpack = (settings: CompileSettings): { apply(compiler: Compiler): void } => ({
  apply(compiler) {
    // Of the loaders of one stage, the last runs first.
    compiler.options.module.rules.push(...createRules(settings));
    pruneInWebpack(settings.keep).apply(compiler);
    compiler.hooks.thisCompilation.tap(COMPILE_PLUGIN, (compilation) => {
      compilation.hooks.finishModules.tap(COMPILE_PLUGIN, () => {
        for (const message of findRedirectedImports(compilation)) {
          compilation.errors.push(new compiler.webpack.WebpackError(message));
        }
      });
    });
  },
});
