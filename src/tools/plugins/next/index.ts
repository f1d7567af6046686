import { type CompileOptions } from '../options.js';
import { type CompileSettings, readSettings } from '../options.js';
import { compileInWebpack } from '../webpack.js';
import { type TurbopackConfig, withRules } from './turbopack.js';

export type { CompileOptions };

interface WebpackConfig {
  plugins?: unknown[];
}

/** What is changed of a `NextConfig`. It is typed by its shape, so that shapeql needs no types of Next.js. */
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
 * A configuration of Next.js that also compiles selections, under Turbopack and webpack. It takes what `next.config`
 * may export, an object or a function, and gives the same kind.
 *
 *     export default withShapeql({ reactStrictMode: true });
 */
export function withShapeql<Config extends object = {}>(config?: Config, options?: CompileOptions): Config;
export function withShapeql(config: object = {}, options?: CompileOptions): object {
  const settings = readSettings(options);
  if (typeof config === 'function') return (...args: unknown[]) => extend(config(...args), settings);
  return extend(config, settings);
}
