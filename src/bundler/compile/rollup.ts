import { dirname, isAbsolute, normalize, resolve } from 'node:path';
import type { Plugin } from 'rollup';
import type { ResolvedConfig } from 'vite';
import { projectAround } from '../packages.js';
import { pruneInRollup } from '../prune/rollup.js';
import { COMPILE_PLUGIN, Compiler } from './compiler.js';
import { FRAGMENT_PREFIX, FragmentTable } from './fragment-table.js';
import type { Settings } from './options.js';
import { RUNTIME } from './specifiers.js';

/** A query asks for something other than the file's code: its text, its URL, or one block of a component. */
const isPlainFile = (id: string): boolean => isAbsolute(id) && !id.includes('?');

/** A plugin for Rollup. `configResolved` is called only by Vite. */
export function compileInRollup({
  keep,
  leftOver,
}: Settings): Plugin & { configResolved(config: ResolvedConfig): void } {
  const fragments = new FragmentTable();
  let compiler: Compiler | undefined;
  return {
    ...pruneInRollup(keep),
    name: COMPILE_PLUGIN,
    configResolved(config) {
      compiler = new Compiler(config.root, config.resolve.alias, leftOver);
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
        if (!compiler || !isPlainFile(id)) return null;
        const { edited, dependencies, warnings, errors } = compiler.compile(normalize(id), code, fragments.specifierOf);
        for (const file of dependencies) this.addWatchFile(file);
        for (const warning of warnings) this.warn(warning);
        if (errors.length) this.error(errors.join('\n\n'));
        return edited ? { ...edited, meta: { [COMPILE_PLUGIN]: true } } : null;
      },
    },
  };
}
