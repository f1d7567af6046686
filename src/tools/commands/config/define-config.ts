import type { WatchOptions } from '../watch.js';

/** One schema, and what is generated from it. Paths start from the folder of the configuration file. */
export interface EndpointConfig extends Omit<WatchOptions, 'schema' | 'cwd' | 'onProgress' | 'signal'> {
  /**
   * URLs, files, folders or globs, as SDL or introspection JSON. Several are merged. It may come from a variable of the
   * environment: `undefined` is an error only when this endpoint is used.
   */
  readonly schema: string | readonly (string | undefined)[] | undefined;
}

export interface Config {
  /** The endpoints, by the names that pick them on the command line. */
  readonly endpoints: Readonly<Record<string, EndpointConfig>>;
}

/** Gives the default export of `shapeql.config.ts` its type. */
export const defineConfig = (config: Config): Config => config;
