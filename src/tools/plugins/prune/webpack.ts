import { dirname } from 'node:path';
import type { Chunk, Compilation, Compiler, ExternalModule, Module } from 'webpack';
import { findMaps } from '../../analysis/prune/embedded-map.js';
import { FRAGMENT_QUERY } from '../compile/loader-options.js';
import { type BuildCode, createPruner, PRUNE_PLUGIN, type Pruner } from './application.js';
import type { External } from './externals.js';

/** The text of a module after its loaders have run. */
const textOf = (module: Module): string =>
  /^(javascript|json|asset\/source)/.test(module.type) ? String(module.originalSource()?.source() ?? '') : '';

/** The name that the source imports and the one that the bundle does, from each module that has the import. */
function externalsOf(module: ExternalModule, { moduleGraph, compiler }: Compilation): External[] {
  const specifiers = [module.userRequest, module.request].filter((each) => typeof each === 'string');
  return [...moduleGraph.getIncomingConnections(module)].flatMap(({ originModule }) => {
    const importer = originModule?.nameForCondition();
    return specifiers.map((specifier) => ({ specifier, folder: importer ? dirname(importer) : compiler.context }));
  });
}

function applicationOf(compilation: Compilation): BuildCode {
  const modules = new Map<string, string>();
  const externals: External[] = [];
  for (const module of compilation.modules) {
    if (module.identifier().startsWith('external '))
      externals.push(...externalsOf(module as ExternalModule, compilation));
    // The parts of a single-file component are modules of one path.
    const path = module.nameForCondition() ?? module.identifier();
    // A compiled fragment has a path inside shapeql, but is the application's.
    const id = module.identifier().includes(FRAGMENT_QUERY) ? FRAGMENT_QUERY : path;
    modules.set(id, `${modules.get(id) ?? ''}${textOf(module)}\n`);
  }
  return { modules, externals };
}

/** The modules of a chunk, with those that were joined into one. */
const modulesOf = (chunk: Chunk, { chunkGraph }: Compilation): Module[] =>
  chunkGraph.getChunkModules(chunk).flatMap((module) => (module as { modules?: Module[] }).modules ?? [module]);

function pruneCompilation(compilation: Compilation, keep: readonly string[]): void {
  const { Compilation, javascript, sources } = compilation.compiler.webpack;
  /** The pruned maps of each module that has any, by the module's identifier. */
  const prunedMaps = new Map<string, string>();
  let prune: Pruner | undefined;

  compilation.hooks.finishModules.tap(PRUNE_PLUGIN, () => {
    for (const module of compilation.modules) {
      const maps = findMaps(textOf(module));
      if (!maps.length) continue;
      prune ??= createPruner(applicationOf(compilation), keep);
      prunedMaps.set(module.identifier(), maps.map(prune).join(''));
    }
  });

  // A chunk's name is made before it is pruned, and must change when only its map does.
  javascript.JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(PRUNE_PLUGIN, (chunk, hash) => {
    if (!prune) return;
    for (const module of modulesOf(chunk, compilation)) hash.update(prunedMaps.get(module.identifier()) ?? '');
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
 * Prunes the chunks, before they are minified, in webpack or Rspack. The modules stay whole, so no cache holds a pruned
 * one, and none is built twice: that loses the imports of a module whose package has `sideEffects: false`.
 */
export function pruneInWebpack(compiler: Compiler, keep: readonly string[]): void {
  compiler.hooks.compilation.tap(PRUNE_PLUGIN, (compilation) => {
    if (compiler.options.mode !== 'development') pruneCompilation(compilation, keep);
  });
}
