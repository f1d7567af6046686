import { dirname, resolve } from 'node:path';
import type { Plugin, PluginBuild } from 'esbuild';
import { holdsMap } from '../../analysis/prune/embedded-map.js';
import { type BuildCode, createPruner, PRUNE_PLUGIN, type Pruner, pruneKeepingLines } from './application.js';
import { type External, readIfThere } from './externals.js';

/** The files that esbuild reads as scripts. */
export const SCRIPT: RegExp = /\.[cm]?[jt]sx?$/;

const decode = (contents: string | Uint8Array): string =>
  typeof contents === 'string' ? contents : new TextDecoder().decode(contents);

/** The plugin, with what it loads noted in `loaded`, and without its work on a finished build. */
const observed = (plugin: Plugin, loaded: Map<string, string>): Plugin => ({
  name: plugin.name,
  setup: (build) =>
    plugin.setup({
      ...build,
      onEnd() {},
      onDispose() {},
      onLoad: (options, load) =>
        build.onLoad(options, async (args) => {
          const result = await load(args);
          if (result?.contents) loaded.set(args.path + args.suffix, decode(result.contents));
          return result;
        }),
    }),
});

const isCode = (file: string, loaders: Record<string, string> = {}): boolean =>
  !Object.entries(loaders).some(
    ([suffix, loader]) => file.endsWith(suffix) && /file|copy|binary|base64|dataurl/.test(loader),
  );

/** esbuild tells of its modules only when it is too late to change them, so a build that writes nothing lists them. */
async function applicationOf({ esbuild, initialOptions }: PluginBuild, pluginName: string): Promise<BuildCode> {
  const { plugins = [], stdin, absWorkingDir = '' } = initialOptions;
  const modules = new Map<string, string>(stdin ? [['<stdin>', decode(stdin.contents)]] : []);
  const externals: External[] = [];
  const { metafile } = await esbuild.build({
    ...initialOptions,
    plugins: plugins.filter(({ name }) => name !== pluginName).map((plugin) => observed(plugin, modules)),
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  for (const [input, { imports }] of Object.entries(metafile.inputs)) {
    const file = resolve(absWorkingDir, input.replace(/[?#][^\\/]*$/, ''));
    for (const { external, path } of imports) if (external) externals.push({ specifier: path, folder: dirname(file) });
    // What is not on disk is from `stdin` or a plugin, and is noted already.
    if (!modules.has(file) && isCode(file, initialOptions.loader)) modules.set(file, readIfThere(file));
  }
  return { modules, externals };
}

/** Gives a function that prunes the maps of a module as the plugin of that name loads it. */
export function createModulePruner(
  build: PluginBuild,
  pluginName: string,
  keep: readonly string[],
): (code: string) => Promise<string> {
  let pruner: Promise<Pruner | undefined> | undefined;
  build.onStart(() => {
    pruner = undefined;
  });
  return async (code) => {
    if (!holdsMap(code)) return code;
    pruner ??= applicationOf(build, pluginName).then(
      (application) => createPruner(application, keep),
      // The build itself meets the same errors, and reports them in their places.
      () => undefined,
    );
    const prune = await pruner;
    return prune ? pruneKeepingLines(code, prune) : code;
  };
}

export const pruneInEsbuild = (keep: readonly string[]): Plugin => ({
  name: PRUNE_PLUGIN,
  setup(build) {
    const pruneMaps = createModulePruner(build, PRUNE_PLUGIN, keep);
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path }) => {
      const code = readIfThere(path);
      const contents = await pruneMaps(code);
      return contents === code ? undefined : { contents, loader: 'default' };
    });
  },
});
