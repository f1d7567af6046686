import type { Compiler, RuleSetRule } from 'webpack';
import { createSourceTest } from '../packages.js';
import { pruneInWebpack } from '../prune/webpack.js';
import { aliasesOf } from './aliases.js';
import { FRAGMENT_QUERY, findLoader, type LoaderOptions, SOURCE_FILE, SOURCE_QUERY } from './loader-options.js';
import type { CompileSettings } from './options.js';

function rulesFor({ options }: Compiler, settings: CompileSettings): RuleSetRule[] {
  const loader = findLoader();
  const aliases = aliasesOf(options.resolve.alias);
  const include = createSourceTest();
  const loaderAt = (stage: LoaderOptions['stage']): RuleSetRule => ({
    enforce: stage,
    use: [{ loader, options: { ...settings, aliases, stage, prunes: false } satisfies LoaderOptions }],
  });
  return [
    { ...loaderAt('pre'), resourceQuery: (query) => query.startsWith(FRAGMENT_QUERY), sideEffects: false },
    { ...loaderAt('pre'), test: SOURCE_FILE, include, resourceQuery: SOURCE_QUERY, dependency: { not: 'url' } },
    { ...loaderAt('post'), test: /\.[cm]?tsx?$/, include, resourceQuery: SOURCE_QUERY, dependency: { not: 'url' } },
  ];
}

/** A plugin for webpack or Rspack. */
export const compileInWebpack = (settings: CompileSettings): { apply(compiler: Compiler): void } => ({
  apply(compiler) {
    // Of the loaders of one stage, the last runs first.
    compiler.options.module.rules.push(...rulesFor(compiler, settings));
    pruneInWebpack(compiler, settings.keep);
  },
});
