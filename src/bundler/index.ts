import { createUnplugin } from 'unplugin';
import { checkKeep, type PruneOptions } from '../sources/prune/keep.js';
import { PLUGIN_NAME } from './application.js';
import { esbuildHooks } from './esbuild.js';
import { rollupHooks } from './rollup.js';
import { webpackHooks } from './webpack.js';

export type { PruneOptions };

/** The plugins are typed by their shape, so that a user needs the types of no bundler but their own. */
interface Prune {
  vite(options?: PruneOptions): { name: string };
  rollup(options?: PruneOptions): { name: string };
  esbuild(options?: PruneOptions): { name: string; setup(build: unknown): void | Promise<void> };
  webpack(options?: PruneOptions): { apply(compiler: unknown): void };
}

const unplugin = /* @__PURE__ */ createUnplugin<PruneOptions | undefined, false>(
  ({ keep = [] } = {}, { framework }) => {
    checkKeep(keep, []);
    const hooks =
      framework === 'esbuild' ? esbuildHooks(keep)
      : framework === 'webpack' ? webpackHooks(keep)
      : { rollup: rollupHooks(keep), vite: { ...(rollupHooks(keep) as object), apply: 'build' as const } };
    return { name: PLUGIN_NAME, ...hooks };
  },
);

/** Plugins that cut the runtime map down to what the modules of a production build can select. */
export const prune: Prune = {
  vite: (options) => unplugin.vite(options),
  rollup: (options) => unplugin.rollup(options),
  esbuild: (options) => unplugin.esbuild(options),
  webpack: (options) => unplugin.webpack(options),
};
