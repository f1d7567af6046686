import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize, resolve } from 'node:path';
import type { Plugin } from 'rollup';
import type { ResolvedConfig } from 'vite';
import { projectAround } from '../packages.js';
import { readIfThere } from '../prune/externals.js';
import { pruneInRollup } from '../prune/rollup.js';
import type { Alias } from './aliases.js';
import { COMPILE_PLUGIN, Compiler } from './compiler.js';
import { FRAGMENT_PREFIX, FragmentTable } from './fragment-table.js';
import type { CompileSettings } from './options.js';
import { RUNTIME } from './specifiers.js';

/**
 * The file whose code a module is. A query mostly asks for something else, such as the file's URL or one block of a
 * component, but routers split a file by importing it under several.
 */
function fileOf(id: string, code: string): string | undefined {
  const [path = '', query] = id.split('?');
  return isAbsolute(path) && (query === undefined || code === readIfThere(path)) ? normalize(path) : undefined;
}

/** In Vite, a path that starts with a slash may start from the root. */
function fromRoot(alias: Alias, root: string): Alias {
  const replacement = join(root, alias.replacement);
  return alias.replacement.startsWith('/') && existsSync(replacement) ? { ...alias, replacement } : alias;
}

/** A plugin for Rollup. `configResolved` is called only by Vite. */
export function compileInRollup({
  keep,
  leftOver,
}: CompileSettings): Plugin & { configResolved(config: ResolvedConfig): void } {
  const fragments = new FragmentTable();
  let compiler: Compiler | undefined;
  return {
    ...pruneInRollup(keep),
    name: COMPILE_PLUGIN,
    configResolved({ root, resolve: { alias } }) {
      compiler = new Compiler(
        root,
        alias.map((each) => fromRoot(each, root)),
        leftOver,
      );
    },
    buildStart({ input }) {
      const [entry = 'index.js'] = Object.values(input);
      compiler ??= new Compiler(projectAround(dirname(resolve(entry))), [], leftOver);
      compiler.refresh();
    },
    resolveId: {
      order: 'pre',
      filter: { id: new RegExp(`^(?:${FRAGMENT_PREFIX}|${RUNTIME}$)`) },
      handler(id, importer = '') {
        // A NUL keeps other plugins away.
        if (id.startsWith(FRAGMENT_PREFIX)) return { id: `\0${id}`, moduleSideEffects: false };
        const home = fragments.homeOf(importer.slice(1));
        return home ? this.resolve(id, home) : null;
      },
    },
    load: {
      order: 'pre',
      filter: { id: new RegExp(FRAGMENT_PREFIX) },
      handler: (id) => fragments.sourceOf(id.slice(1)),
    },
    // Outside watch mode, Rollup's cache does not look at the files that a module's code rests on.
    shouldTransformCachedModule: ({ meta }) => (meta[COMPILE_PLUGIN] ? true : null),
    transform: {
      order: 'pre',
      handler(code, id) {
        const file = fileOf(id, code);
        if (!compiler || !file) return null;
        const { edited, dependencies, warnings, errors } = compiler.compile(file, code, fragments.specifierOf);
        for (const file of dependencies) this.addWatchFile(file);
        for (const warning of warnings) this.warn(warning);
        if (errors.length) this.error(errors.join('\n\n'));
        return edited ? { ...edited, meta: { [COMPILE_PLUGIN]: true } } : null;
      },
    },
  };
}
