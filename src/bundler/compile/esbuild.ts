import { dirname } from 'node:path';
import type { Plugin } from 'esbuild';
import { createModulePruner, SCRIPT } from '../prune/esbuild.js';
import { readSource } from '../prune/externals.js';
import { aliasesOf } from './aliases.js';
import { COMPILE_PLUGIN, Compiler } from './compiler.js';
import type { SourceMap } from './editor.js';
import { FRAGMENT_PREFIX, FragmentTable } from './fragment-table.js';
import type { Settings } from './options.js';

/** Kept apart from its comment, or tools would take that for the source map of this file. */
const MAP_LABEL = 'sourceMappingURL';

const commentOf = (map: SourceMap): string =>
  `\n//# ${MAP_LABEL}=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;

const asMessages = (texts: readonly string[]): { text: string }[] => texts.map((text) => ({ text }));

export const compileInEsbuild = ({ keep, leftOver }: Settings): Plugin => ({
  name: COMPILE_PLUGIN,
  setup(build) {
    const { absWorkingDir = process.cwd(), alias, bundle, sourcemap } = build.initialOptions;
    if (!bundle) throw new Error('compile needs `bundle: true`, since each fragment becomes a module of the bundle.');
    const compiler = new Compiler(absWorkingDir, aliasesOf(alias), leftOver);
    const fragments = new FragmentTable();
    const pruneMaps = createModulePruner(build, COMPILE_PLUGIN, keep);

    build.onStart(() => compiler.refresh());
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
      const code = readSource(path);
      const { edited, dependencies, warnings, errors } = compiler.compile(path, code, fragments.specifierOf);
      const pruned = await pruneMaps(edited?.code ?? code);
      const contents = edited && sourcemap ? pruned + commentOf(edited.map) : pruned;
      return {
        // With no contents, the next plugin or esbuild itself loads the file.
        ...(contents === code ? {} : { contents, loader: 'default' }),
        watchFiles: [...dependencies],
        warnings: asMessages(warnings),
        errors: asMessages(errors),
      };
    });
  },
});
