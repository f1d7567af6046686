import type { Plugins } from '../plugins.js';
import { compileInEsbuild } from './esbuild.js';
import { type CompileOptions, settingsOf } from './options.js';
import { compileInRollup } from './rollup.js';
import { compileInWebpack } from './webpack.js';

/** Plugins that print static operations and fragments at build time, and prune the runtime map for the rest. */
export const compile: Plugins<CompileOptions> = {
  vite: (options) => ({ ...compileInRollup(settingsOf(options)), apply: 'build', enforce: 'pre' }),
  rollup: (options) => compileInRollup(settingsOf(options)),
  esbuild: (options) => compileInEsbuild(settingsOf(options)),
  webpack: (options) => compileInWebpack(settingsOf(options)),
  rspack: (options) => compileInWebpack(settingsOf(options)),
};
