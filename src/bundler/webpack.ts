import { promisify } from 'node:util';
import type { UnpluginOptions } from 'unplugin';
import type { Module } from 'webpack';
import { createPruner, isPrunable, PLUGIN_NAME, type Pruner } from './application.js';
import { transformWith } from './transform.js';

/** The text of a module after its loaders have run. */
const textOf = (module: Module): string =>
  /^(javascript|json|asset\/source)/.test(module.type) ? String(module.originalSource()?.source() ?? '') : '';

/** Builds each prunable module again once all the others are known, so that hashes and caches follow the pruning. */
export function webpackHooks(keep: readonly string[]): Partial<UnpluginOptions> {
  let pruner: Pruner | undefined;
  return {
    transform: transformWith(() => pruner),
    webpack(compiler) {
      compiler.hooks.finishMake.tapPromise(PLUGIN_NAME, async (compilation) => {
        if (compiler.options.mode === 'development') return;
        const prunable = [...compilation.modules].filter((module) => isPrunable(textOf(module)));
        if (!prunable.length) return;
        const rebuild = promisify(compilation.rebuildModule.bind(compilation));
        const modules = new Map<string, string>();
        for (const module of compilation.modules) {
          // The parts of a single-file component are modules of one path.
          const id = module.nameForCondition() ?? module.identifier();
          modules.set(id, `${modules.get(id) ?? ''}${textOf(module)}\n`);
        }
        try {
          pruner = createPruner(modules, keep);
          for (const module of prunable) await rebuild(module);
        } finally {
          pruner = undefined;
        }
      });
    },
  };
}
