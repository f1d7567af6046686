import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import { prune } from '../../src/bundler/index.js';

export const webpackConfig = (root, out, options?) => ({
  mode: 'production' as const,
  context: root,
  entry: './main.js',
  devtool: 'source-map',
  experiments: { outputModule: true },
  output: {
    path: out,
    filename: 'main-[chunkhash].js',
    chunkFilename: 'part-[chunkhash].js',
    library: { type: 'module' },
    chunkLoading: 'import',
  },
  optimization: { minimize: false },
  plugins: [prune.webpack(options)],
});

export async function runWebpack(config) {
  const stats = await promisify(webpack)(config);
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
}

/** Each builds `main.js` of `root` into ES modules in `out`, with hashed names and source maps. */
export const bundlers = {
  vite: (root, out, options?) =>
    vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [prune.vite(options)],
      build: {
        outDir: out,
        sourcemap: true,
        rolldownOptions: { output: { entryFileNames: 'main-[hash].js', chunkFileNames: 'part-[hash].js' } },
        // An application's loader of chunks would need a browser.
        lib: { entry: 'main.js', formats: ['es'] },
      },
    }),
  esbuild: (root, out, options?) =>
    esbuild.build({
      absWorkingDir: root,
      entryPoints: ['main.js'],
      entryNames: 'main-[hash]',
      outdir: out,
      bundle: true,
      splitting: true,
      format: 'esm',
      sourcemap: true,
      logLevel: 'silent',
      plugins: [prune.esbuild(options)],
    }),
  async rollup(root, out, options?) {
    const resolveId = (name) => (/^\w/.test(name) ? join(root, 'node_modules', name, 'index.js') : null);
    const plugins = [{ name: 'packages', resolveId }, prune.rollup(options)];
    const build = await rollup({ input: join(root, 'main.js'), plugins, preserveEntrySignatures: 'allow-extension' });
    await build.write({ dir: out, entryFileNames: 'main-[hash].js', sourcemap: true });
  },
  webpack: (root, out, options?) => runWebpack(webpackConfig(root, out, options)),
};

/** The scripts of a build: the text of each by its name. */
export const scriptsIn = (out) =>
  new Map(
    readdirSync(out)
      .filter((name) => /\.m?js$/.test(name))
      .map((name) => [name, readFileSync(join(out, name), 'utf8')]),
  );
