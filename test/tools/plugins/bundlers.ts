import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rspack } from '@rspack/core';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';

/** Installs the built package in a project, as it is packed. */
export function installBuild(root) {
  for (const name of ['package.json', 'dist'])
    cpSync(name, join(root, 'node_modules/shapeql', name), { recursive: true });
}

export const webpackConfig = (root, out, plugin, { external = [], minimize = false, resolve = undefined } = {}) => ({
  mode: 'production' as const,
  context: root,
  entry: './main.js',
  devtool: 'source-map',
  experiments: { outputModule: true },
  output: {
    path: out,
    module: true,
    filename: 'main-[chunkhash].js',
    chunkFilename: 'part-[chunkhash].js',
    library: { type: 'module' },
    chunkLoading: 'import',
  },
  externals: external,
  ...(resolve && {
    resolve: { alias: resolve.alias, conditionNames: [...resolve.conditions, '...'], extensions: resolve.extensions },
    module: { rules: [{ test: /\.js$/, resolve: { fullySpecified: false } }] },
  }),
  optimization: { minimize },
  plugins: plugin ? [plugin] : [],
});

/** Runs webpack or Rspack. */
export async function runWebpack(bundler, config) {
  const stats = await promisify(bundler)(config);
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  return stats;
}

/** Rollup finds no package by itself. */
export const resolvePackages = (root) => ({
  name: 'packages',
  resolveId(specifier) {
    if (!/^\w[\w/]*$/.test(specifier)) return null;
    const [name, ...path] = specifier.split('/');
    const folder = join(root, 'node_modules', name);
    const { exports, main, sideEffects } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const entry = exports?.[['.', ...path].join('/')].import.default ?? main;
    return { id: join(folder, entry), moduleSideEffects: sideEffects };
  },
});

/** The plugins of a usual Rollup build. */
const createRollupResolvers = ({ alias = {}, conditions, extensions }) => [
  { name: 'alias', resolveId: (specifier) => alias[specifier] },
  nodeResolve({ browser: true, exportConditions: conditions, extensions }),
  commonjs(),
];

const none = () => undefined;

export const NO_PLUGINS = { vite: none, esbuild: none, rollup: none, webpack: none, rspack: none };

/**
 * Each builds `main.js` of `root` into ES modules in `out`, with hashed names and source maps. `plugins` is `prune`,
 * `compile` or `NO_PLUGINS`. The setting `resolve` is `{ alias, conditions, extensions }`, for a build for browsers.
 */
export const bundlers = {
  vite: (root, out, plugins, options?, { external = [], resolve = undefined } = {}) =>
    vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [plugins.vite(options)],
      resolve: resolve && { ...resolve, conditions: [...resolve.conditions, 'browser'] },
      build: {
        outDir: out,
        sourcemap: true,
        rolldownOptions: { external, output: { entryFileNames: 'main-[hash].js', chunkFileNames: 'part-[hash].js' } },
        // An application's loader of chunks would need a browser.
        lib: { entry: 'main.js', formats: ['es'] },
      },
    }),
  esbuild: (root, out, plugins, options?, { external = [], resolve = undefined } = {}) =>
    esbuild.build({
      absWorkingDir: root,
      entryPoints: ['main.js'],
      entryNames: 'main-[hash]',
      outdir: out,
      bundle: true,
      splitting: true,
      loader: { '.es6': 'js' },
      format: 'esm',
      sourcemap: true,
      logLevel: 'silent',
      external,
      ...(resolve && { alias: resolve.alias, conditions: resolve.conditions, resolveExtensions: resolve.extensions }),
      plugins: [plugins.esbuild(options)].filter(Boolean),
    }),
  async rollup(root, out, plugins, options?, { external = [], resolve = undefined } = {}) {
    const build = await rollup({
      input: join(root, 'main.js'),
      external,
      plugins: [...(resolve ? createRollupResolvers(resolve) : [resolvePackages(root)]), plugins.rollup(options)],
      preserveEntrySignatures: 'allow-extension',
    });
    await build.write({ dir: out, entryFileNames: 'main-[hash].js', sourcemap: true });
  },
  webpack: (root, out, plugins, options?, settings?) =>
    runWebpack(webpack, webpackConfig(root, out, plugins.webpack(options), settings)),
  rspack: (root, out, plugins, options?, settings?) =>
    runWebpack(rspack, webpackConfig(root, out, plugins.rspack(options), settings)),
};

/** The scripts of a build: the text of each by its name. */
export const readScripts = (out) =>
  new Map(
    readdirSync(out)
      .filter((name) => /\.m?js$/.test(name))
      .map((name) => [name, readFileSync(join(out, name), 'utf8')]),
  );

export const readBundle = (out) => [...readScripts(out).values()].join('');
