import { dirname, resolve } from 'node:path';
import type { Metafile, OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { holdsMap } from '../analysis/prune/embedded-map.js';
import { type ResolveImport, shareByFolder } from './compile/build-analysis.js';
import { findRealPath } from '../shared/files.js';
import { type FileSummary, type FinishedBuild, finishBuild, needsAllOperations } from './compile/trusted-documents.js';
import { type Bundler, COMPILE_PLUGIN, Compiler, type FileOutcome } from './compile/compiler.js';
import type { SourceMap } from './compile/editor.js';
import { FRAGMENT_PREFIX, FragmentTable } from './compile/fragment-modules.js';
import type { CompileSettings } from './options.js';
import {
  type BuildCode,
  createPruner,
  type External,
  PRUNE_PLUGIN,
  pruneKeepingLines,
  type Pruner,
  readIfThere,
  readWords,
} from './pruner.js';

/** The files that esbuild reads as scripts. */
const SCRIPT = /\.[cm]?[jt]sx?$/;

const decode = (contents: string | Uint8Array): string =>
  typeof contents === 'string' ? contents : new TextDecoder().decode(contents);

/** Wraps a plugin so that what it loads is recorded in `loaded`, and its `onEnd` and `onDispose` do not run. */
const observe = (plugin: Plugin, loaded: Map<string, string>): Plugin => ({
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

const toFile = (root: string, input: string): string => resolve(root, input.replace(/[?#][^\\/]*$/, ''));

const listExternals = (root: string, { inputs }: Metafile): External[] =>
  Object.entries(inputs).flatMap(([input, { imports }]) =>
    imports.flatMap(({ external, path }) =>
      external ? { specifier: path, folder: dirname(toFile(root, input)) } : [],
    ),
  );

/** esbuild lists its modules only when a build has ended, so this runs an extra build that writes nothing. */
async function readBuildCode({ esbuild, initialOptions }: PluginBuild, pluginName: string): Promise<BuildCode> {
  const { plugins = [], stdin, absWorkingDir = '' } = initialOptions;
  const modules = new Map<string, string>(stdin ? [['<stdin>', decode(stdin.contents)]] : []);
  const { metafile } = await esbuild.build({
    ...initialOptions,
    plugins: plugins.filter(({ name }) => name !== pluginName).map((plugin) => observe(plugin, modules)),
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  for (const input of Object.keys(metafile.inputs)) {
    const file = toFile(absWorkingDir, input);
    // A module that is not on disk came from `stdin` or from a plugin, and has been recorded already.
    if (!modules.has(file) && isCode(file, initialOptions.loader)) modules.set(file, readWords(file));
  }
  return { modules, externals: listExternals(absWorkingDir, metafile) };
}

/** Returns a function that prunes the maps in a module, for the `onLoad` callback of the named plugin. */
function createModulePruner(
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
    pruner ??= readBuildCode(build, pluginName).then(
      (application) => createPruner(application, keep),
      // The real build has the same errors, and reports them with their locations.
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

/** A constant of its own, or tools would take the comment below for the source map of this very file. */
const MAP_LABEL = 'sourceMappingURL';

const writeMapComment = (map: SourceMap): string =>
  `\n//# ${MAP_LABEL}=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;

const COMPONENT = /\.(?:vue|svelte)$/;

const IN_COMPONENT = "esbuild gives a component to its framework's plugin alone. Move the call to a module.";

const asMessages = (texts: readonly string[]): PartialMessage[] => texts.map((text) => ({ text }));

function createResolver(build: PluginBuild): ResolveImport {
  const resolveImport: ResolveImport = async ({ specifier, importer, isRequire }) => {
    const kind = isRequire ? 'require-call' : 'import-statement';
    const options = { importer, kind, namespace: 'file', resolveDir: dirname(importer) } as const;
    const { path, namespace, external, suffix } = await build.resolve(specifier, options);
    return namespace === 'file' && !external && !suffix ? path : undefined;
  };
  // esbuild reads the folders anew for each question. Only another plugin can tell two files of one folder apart.
  return build.initialOptions.plugins?.length === 1 ? shareByFolder(resolveImport) : resolveImport;
}

function describeBuild(
  root: string,
  metafile: Metafile,
  summaries: ReadonlyMap<string, FileSummary | undefined>,
): Omit<FinishedBuild, 'name'> {
  const modules = Object.entries(metafile.inputs).map(([input, { imports }]) => {
    const id = resolve(root, input);
    return { id, summary: summaries.get(id), imports: imports.map(({ path }) => resolve(root, path)) };
  });
  return { root, modules, externals: listExternals(root, metafile) };
}

export const compileInEsbuild = (settings: CompileSettings): Plugin => ({
  name: COMPILE_PLUGIN,
  setup(build) {
    const { absWorkingDir = process.cwd(), bundle, sourcemap } = build.initialOptions;
    if (!bundle) throw new Error('compile needs `bundle: true`, since each fragment becomes a module of the bundle.');
    const compiler = new Compiler(findRealPath(absWorkingDir), settings);
    const fragments = new FragmentTable();
    const pruneMaps = createModulePruner(build, COMPILE_PLUGIN, settings.keep);
    const heldBack: string[] = [];
    const summaries = new Map<string, FileSummary | undefined>();
    let bundler: Bundler;
    if (needsAllOperations(settings)) build.initialOptions.metafile = true;

    async function compileFile(path: string, code: string, more?: Partial<Bundler>): Promise<FileOutcome> {
      const outcome = await compiler.compile(path, code, { ...bundler, ...more });
      summaries.set(path, outcome.summary);
      return outcome;
    }

    /** Any result stops later plugins from loading the file. So an unchanged file gets none, and warns in `onEnd`. */
    function respond({ dependencies, warnings, errors }: FileOutcome, contents?: string): OnLoadResult | undefined {
      if (errors.length > 0) return { errors: asMessages(errors), watchFiles: [...dependencies] };
      if (contents !== undefined) {
        return { contents, loader: 'default', warnings: asMessages(warnings), watchFiles: [...dependencies] };
      }
      heldBack.push(...warnings);
      return undefined;
    }

    build.onStart(() => {
      bundler = { resolve: createResolver(build), toSpecifier: fragments.toSpecifier };
      compiler.analysis.reset();
      summaries.clear();
    });
    build.onEnd(async ({ errors, metafile }) => {
      const warnings = asMessages(heldBack.splice(0));
      if (errors.length > 0 || !metafile || !needsAllOperations(settings)) return { warnings };
      const { entryPoints, outdir, outfile } = build.initialOptions;
      const name = JSON.stringify([entryPoints, outdir, outfile]);
      return finishBuild({ ...describeBuild(compiler.root, metafile, summaries), name }, settings).then(
        () => ({ warnings }),
        ({ message }) => ({ warnings, errors: asMessages([message]) }),
      );
    });
    build.onResolve({ filter: new RegExp(`^${FRAGMENT_PREFIX}`) }, ({ path }) => ({
      path,
      namespace: COMPILE_PLUGIN,
      sideEffects: false,
    }));
    build.onLoad({ filter: /./, namespace: COMPILE_PLUGIN }, ({ path }) => ({
      contents: fragments.writeModule(path),
      resolveDir: dirname(fragments.findBuilderFile(path) ?? ''),
    }));
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path, suffix, with: attributes }) => {
      if (suffix || attributes?.type) return undefined;
      const code = readIfThere(path);
      const outcome = await compileFile(path, code);
      const { edited } = outcome;
      const pruned = await pruneMaps(edited?.code ?? code);
      const contents = edited && sourcemap ? pruned + writeMapComment(edited.map) : pruned;
      return respond(outcome, contents === code ? undefined : contents);
    });
    build.onLoad({ filter: COMPONENT, namespace: 'file' }, async ({ path, suffix }) => {
      if (suffix) return undefined;
      return respond(await compileFile(path, readIfThere(path), { whyUnchanged: IN_COMPONENT }));
    });
  },
});
