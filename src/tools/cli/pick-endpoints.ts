import type { LoadedConfig } from '../commands/config/load-config.js';
import { formatPath } from '../shared/locations.js';
import { didYouMean, fail } from '../shared/errors.js';
import type { WatchOptions } from '../commands/watch.js';

const namesOf = ({ endpoints }: LoadedConfig): string => [...endpoints.keys()].join(', ');

function endpointNamed(config: LoadedConfig, name: string): WatchOptions {
  const endpoint = config.endpoints.get(name);
  if (endpoint) return endpoint;
  // A stray word may be a URL, or the rest of a header that lost its quotes, so only a near miss is repeated.
  const guess = didYouMean(name, config.endpoints.keys());
  const cause =
    guess ? `no endpoint is named "${name}".${guess}` : `no endpoint has that name. It has: ${namesOf(config)}.`;
  return fail(formatPath(config.path), cause);
}

/** The endpoints with these names, or with none, all of them. */
export const pickEndpoints = (config: LoadedConfig, names: readonly string[]): ReadonlyMap<string, WatchOptions> =>
  names.length === 0 ? config.endpoints : new Map(names.map((name) => [name, endpointNamed(config, name)]));

/** The endpoint with this name, or with none, the only one. */
export function pickEndpoint(config: LoadedConfig, name: string | undefined): WatchOptions {
  const [only, ...others] = pickEndpoints(config, name === undefined ? [] : [name]).values();
  return only && others.length === 0 ?
      only
    : fail(formatPath(config.path), `name one endpoint of: ${namesOf(config)}.`);
}
