import { dirname } from 'node:path';
import type { OnLoadResult, PartialMessage, Plugin } from 'esbuild';
import { createModulePruner, SCRIPT } from '../prune/esbuild.js';
import { readIfThere } from '../prune/externals.js';
import { aliasesOf } from './aliases.js';
import { COMPILE_PLUGIN, Compiler, type FileOutcome } from './compiler.js';
import type { SourceMap } from './editor.js';
import { FRAGMENT_PREFIX, FragmentTable } from './fragment-table.js';
import type { CompileSettings } from './options.js';

/** Kept apart from its comment, or tools would take that for the source map of this file. */
const MAP_LABEL = 'sourceMappingURL';

const commentOf = (map: SourceMap): string =>
  `\n//# ${MAP_LABEL}=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;

const COMPONENT = /\.(?:vue|svelte)$/;

const IN_COMPONENT = "esbuild gives a component to its framework's plugin alone. Move the call to a module.";

const asMessages = (texts: readonly string[]): PartialMessage[] => texts.map((text) => ({ text }));

export const compileInEsbuild = ({ keep, leftOver }: CompileSettings): Plugin => ({
  name: COMPILE_PLUGIN,
  setup(build) {
    const { absWorkingDir = process.cwd(), alias, bundle, sourcemap } = build.initialOptions;
    if (!bundle) throw new Error('compile needs `bundle: true`, since each fragment becomes a module of the bundle.');
    const compiler = new Compiler(absWorkingDir, aliasesOf(alias), leftOver);
    const fragments = new FragmentTable();
    const pruneMaps = createModulePruner(build, COMPILE_PLUGIN, keep);
    const heldBack: string[] = [];

    /** Any answer keeps later plugins from a file. So one that stays as it is gets none, and its warnings wait. */
    function answer({ dependencies, warnings, errors }: FileOutcome, contents?: string): OnLoadResult | undefined {
      if (errors.length > 0) return { errors: asMessages(errors), watchFiles: [...dependencies] };
      if (contents !== undefined) {
        return { contents, loader: 'default', warnings: asMessages(warnings), watchFiles: [...dependencies] };
      }
      heldBack.push(...warnings);
      return undefined;
    }

    build.onStart(() => compiler.refresh());
    build.onEnd(() => ({ warnings: asMessages(heldBack.splice(0)) }));
    build.onResolve({ filter: new RegExp(`^${FRAGMENT_PREFIX}`) }, ({ path }) => ({
      path,
      namespace: COMPILE_PLUGIN,
      sideEffects: false,
    }));
    build.onLoad({ filter: /./, namespace: COMPILE_PLUGIN }, ({ path }) => ({
      contents: fragments.sourceOf(path),
      resolveDir: dirname(fragments.homeOf(path) ?? ''),
    }));
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path, suffix, with: attributes }) => {
      if (suffix || attributes?.type) return undefined;
      const code = readIfThere(path);
      const outcome = compiler.compile(path, code, fragments.specifierOf);
      const { edited } = outcome;
      const pruned = await pruneMaps(edited?.code ?? code);
      const contents = edited && sourcemap ? pruned + commentOf(edited.map) : pruned;
      return answer(outcome, contents === code ? undefined : contents);
    });
    build.onLoad({ filter: COMPONENT, namespace: 'file' }, ({ path, suffix }) =>
      suffix ? undefined : answer(compiler.leave(path, readIfThere(path), IN_COMPONENT)),
    );
  },
});
