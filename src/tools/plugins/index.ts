import type { Compiler } from 'webpack';
import type { PruneOptions } from '../analysis/prune/prune-map.js';
import { compileInEsbuild, pruneInEsbuild } from './esbuild.js';
import { type CompileOptions, readKeep, readSettings } from './options.js';
import { compileInRollup, pruneInRollup } from './rollup.js';
import { compileInWebpack, finishInWebpack, pruneInWebpack } from './webpack.js';

export type { CompileOptions, PruneOptions };

// The plugins are writeTyped by their shape, so that a user needs no bundler's types but their own.
/** A function for each bundler, which makes that bundler's plugin. */
interface Plugins<Options> {
  vite(options?: Options): { name: string };
  rollup(options?: Options): { name: string };
  esbuild(options?: Options): { name: string; setup(build: unknown): void | Promise<void> };
  webpack(options?: Options): { apply(compiler: unknown): void };
  rspack(options?: Options): { apply(compiler: unknown): void };
}

function createWebpackPlugin(options?: CompileOptions): { apply(compiler: Compiler): void } {
  const settings = readSettings(options);
  return {
    apply(compiler) {
      compileInWebpack(settings).apply(compiler);
      finishInWebpack(settings).apply(compiler);
    },
  };
}

/**
 * Bundler plugins that print static operations and fragments at build time, and prune the runtime map for the rest.
 *
 * @throws `TypeError` if an option is unknown or has a wrong value.
 * @example
 * import { compile } from 'shapeql/bundler';
 *
 * export default { plugins: [compile.vite({ leftOver: 'error' })] };
 */
export const compile: Plugins<CompileOptions> = {
  vite: (options) => ({ ...compileInRollup(readSettings(options)), apply: 'build', enforce: 'pre' }),
  rollup: (options) => compileInRollup(readSettings(options)),
  esbuild: (options) => compileInEsbuild(readSettings(options)),
  webpack: createWebpackPlugin,
  rspack: createWebpackPlugin,
};

/**
 * Bundler plugins that cut the runtime map down to what the modules of a production build can select.
 *
 * @throws `TypeError` if `keep` is not a list of names.
 * @example
 * import { prune } from 'shapeql/bundler';
 *
 * export default { plugins: [prune.vite({ keep: ['Issue.*'] })] };
 */
export const prune: Plugins<PruneOptions> = {
  vite: (options) => ({ ...pruneInRollup(readKeep(options)), apply: 'build' }),
  rollup: (options) => pruneInRollup(readKeep(options)),
  esbuild: (options) => pruneInEsbuild(readKeep(options)),
  webpack: (options) => pruneInWebpack(readKeep(options)),
  rspack: (options) => pruneInWebpack(readKeep(options)),
};
