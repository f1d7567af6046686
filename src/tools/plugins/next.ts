import {
  type CompileOptions,
  type CompileSettings,
  findLoader,
  type LoaderOptions,
  readSettings,
  SOURCE_FILE,
} from './options.js';
import { compileInWebpack } from './webpack.js';

interface TurbopackConfig {
  rules?: Record<string, unknown>;
}

/** Matches a module that imports shapeql, or a generated module, even if a compiler has dropped its first comment. */
const MENTIONS_SHAPEQL = /shapeql|\broots["']?:\s*\{[^{}]*\},\s*["']?runtime\b/;

/** Adds a rule that runs the loader on each fragment's module, and on each file that may hold selections. */
function withRules(config: TurbopackConfig = {}, settings: CompileSettings): TurbopackConfig {
  const options: LoaderOptions = { ...settings, stage: 'pre', prunes: true };
  // A fragment's module is this file with a query. Before Next.js 16.2 a rule cannot test the query, so the loader does.
  const isFragment = { path: /(^|\/)dist\/compiled\.js$/ };
  // Running a loader on every installed file would slow the build, and a rule cannot read a package's dependencies.
  const isOwnOrMentions = { any: [{ not: 'foreign' }, { content: MENTIONS_SHAPEQL }] };
  const isSource = { all: [{ path: SOURCE_FILE }, isOwnOrMentions] };
  const rule = { condition: { any: [isFragment, isSource] }, loaders: [{ loader: findLoader(), options }] };
  return { ...config, rules: { ...config.rules, '*': [config.rules?.['*'] ?? [], rule].flat() } };
}

export type { CompileOptions };

interface WebpackConfig {
  plugins?: unknown[];
}

/** The parts of a `NextConfig` that are changed. They are typed by shape, so shapeql needs no types of Next.js. */
interface NextConfig {
  turbopack?: TurbopackConfig;
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

function extend(config: NextConfig | Promise<NextConfig>, settings: CompileSettings): NextConfig | Promise<NextConfig> {
  if (config instanceof Promise) return config.then((resolved) => extend(resolved, settings));
  return {
    ...config,
    turbopack: withRules(config.turbopack, settings),
    webpack(given, context) {
      const own = config.webpack?.(given, context) ?? given;
      return { ...own, plugins: [...(own.plugins ?? []), compileInWebpack(settings)] };
    },
  };
}

/**
 * Extends a Next.js configuration so that selections are compiled, under Turbopack and webpack. It takes an object or a
 * function, as `next.config` may export, and returns the same kind.
 *
 * @throws `TypeError` if an option is unknown or has a wrong value.
 * @example
 * import { withShapeql } from 'shapeql/next';
 *
 * export default withShapeql({ reactStrictMode: true });
 */
export function withShapeql<Config extends object = {}>(config?: Config, options?: CompileOptions): Config;
export function withShapeql(config: object = {}, options?: CompileOptions): object {
  const settings = readSettings(options);
  if (settings.manifest) {
    throw new TypeError('Next.js does not tell a plugin what a build holds. Write the manifest with shapeql extract.');
  }
  if (typeof config === 'function') return (...args: unknown[]) => extend(config(...args), settings);
  return extend(config, settings);
}
