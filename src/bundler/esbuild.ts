import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Plugin, PluginBuild } from 'esbuild';
import type { UnpluginOptions } from 'unplugin';
import { createPruner, type Modules, PLUGIN_NAME, type Pruner, SCRIPT } from './application.js';
import { transformWith } from './transform.js';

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

/** esbuild tells of its modules only when it is too late to change them, so a build that writes nothing lists them. */
async function listModules({ esbuild, initialOptions }: PluginBuild): Promise<Modules> {
  const { plugins = [], stdin, absWorkingDir = '' } = initialOptions;
  const modules = new Map<string, string>(stdin ? [['<stdin>', decode(stdin.contents)]] : []);
  const { metafile } = await esbuild.build({
    ...initialOptions,
    plugins: plugins.filter(({ name }) => name !== PLUGIN_NAME).map((plugin) => observed(plugin, modules)),
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  for (const input of Object.keys(metafile.inputs)) {
    const file = resolve(absWorkingDir, input.replace(/[?#][^\\/]*$/, ''));
    if (modules.has(file) || !isCode(file, initialOptions.loader)) continue;
    // What is not on disk is from `stdin` or a plugin, and is noted already.
    modules.set(file, await readFile(file, 'utf8').catch(() => ''));
  }
  return modules;
}

const isCode = (file: string, loaders: Record<string, string> = {}): boolean =>
  !Object.entries(loaders).some(
    ([suffix, loader]) => file.endsWith(suffix) && /file|copy|binary|base64|dataurl/.test(loader),
  );

export function esbuildHooks(keep: readonly string[]): Partial<UnpluginOptions> {
  let build: PluginBuild;
  let pruner: Promise<Pruner | undefined> | undefined;
  const findPruner = (): Promise<Pruner | undefined> =>
    listModules(build).then(
      (modules) => createPruner(modules, keep),
      // The build itself meets the same errors, and reports them in their places.
      () => undefined,
    );
  return {
    transform: transformWith(() => {
      pruner ??= findPruner();
      return pruner;
    }),
    esbuild: {
      onLoadFilter: SCRIPT,
      setup(current) {
        build = current;
        build.onStart(() => {
          pruner = undefined;
        });
      },
    },
  };
}
