import { aliasesOf } from '../compile/aliases.js';
import { type CompileSettings, findLoader, type LoaderOptions, SOURCE_FILE } from '../options.js';

export interface TurbopackConfig {
  resolveAlias?: object;
  rules?: Record<string, unknown>;
}

/** A module that imports shapeql, or a generated one, whose first comment a compiler may have dropped. */
const MENTIONS_SHAPEQL = /shapeql|\broots["']?:\s*\{[^{}]*\},\s*["']?runtime\b/;

/** The configuration with a rule that gives the loader each fragment's module and each file that may hold selections. */
export function withRules(config: TurbopackConfig = {}, settings: CompileSettings): TurbopackConfig {
  const options: LoaderOptions = { ...settings, aliases: aliasesOf(config.resolveAlias), stage: 'pre', prunes: true };
  // A fragment's module is this file with a query. Before Next.js 16.2 a rule cannot test the query, so the loader does.
  const isFragment = { path: /(^|\/)dist\/compiled\.js$/ };
  // To hand every installed file to a loader would slow the build, and a rule cannot read a package's dependencies.
  const isOwnOrMentions = { any: [{ not: 'foreign' }, { content: MENTIONS_SHAPEQL }] };
  const isSource = { all: [{ path: SOURCE_FILE }, isOwnOrMentions] };
  const rule = { condition: { any: [isFragment, isSource] }, loaders: [{ loader: findLoader(), options }] };
  return { ...config, rules: { ...config.rules, '*': [config.rules?.['*'] ?? [], rule].flat() } };
}
