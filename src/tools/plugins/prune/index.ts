import type { Compiler } from 'webpack';
import { checkKeep, type PruneOptions } from '../../analysis/prune/keep.js';
import type { Plugins } from '../plugins.js';
import { pruneInEsbuild } from './esbuild.js';
import { pruneInRollup } from './rollup.js';
import { pruneInWebpack } from './webpack.js';

/** The `keep` option, whose form is checked at once. Its names are checked when a map is found. */
export function keepOf({ keep = [] }: PruneOptions = {}): readonly string[] {
  checkKeep(keep, []);
  return keep;
}

function webpackPlugin(options?: PruneOptions): { apply(compiler: Compiler): void } {
  const keep = keepOf(options);
  return { apply: (compiler) => pruneInWebpack(compiler, keep) };
}

/** Plugins that cut the runtime map down to what the modules of a production build can select. */
export const prune: Plugins<PruneOptions> = {
  vite: (options) => ({ ...pruneInRollup(keepOf(options)), apply: 'build' }),
  rollup: (options) => pruneInRollup(keepOf(options)),
  esbuild: (options) => pruneInEsbuild(keepOf(options)),
  webpack: webpackPlugin,
  rspack: webpackPlugin,
};
