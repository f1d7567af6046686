// The flags by which `convert` and `migrate` find their schema: outright, or as an endpoint of the configuration.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { loadConfig } from '../commands/config/load-config.js';
import type { WatchOptions } from '../commands/watch.js';
import { findFiles, GRAPHQL_FILES } from '../shared/files.js';
import type { LoadOptions } from '../schema/load/load-schema.js';
import { namesFile } from '../commands/convert/specifiers.js';
import {
  type ClientFlags,
  clientDirectivesOption,
  clientSchemaOption,
  configOption,
  headerOption,
  type RequestFlags,
  requestOptionsOf,
  schemaOption,
  timeoutOption,
} from './options.js';
import { pickEndpoint } from './pick-endpoints.js';

export interface EndpointFlags extends RequestFlags, ClientFlags {
  readonly schema?: string[];
  readonly endpoint?: string;
}

export const addEndpointOptions = (command: Command): Command =>
  command
    .addOption(schemaOption().conflicts(['config', 'endpoint']))
    .addOption(clientSchemaOption())
    .addOption(clientDirectivesOption())
    .addOption(headerOption())
    .addOption(timeoutOption())
    .addOption(configOption())
    .option('-e, --endpoint <name>', 'take the schema and the modules from this endpoint (default: the only one)');

/** A file starts from the working folder. An alias such as `@/graphql` is left as it is. */
export const moduleFromHere = (module: string | undefined): string | undefined =>
  module && namesFile(module) ? resolve(module) : module;

/** There is no `endpoint` if the flags name a schema. */
export async function endpointOf(
  flags: EndpointFlags,
): Promise<{ endpoint: WatchOptions | undefined; schemaOptions: LoadOptions }> {
  const endpoint = flags.schema ? undefined : pickEndpoint(await loadConfig(flags.config), flags.endpoint);
  const clientFiles =
    flags.clientSchema && findFiles(flags.clientSchema, { cwd: process.cwd(), inFolder: GRAPHQL_FILES });
  const schemaOptions = {
    ...requestOptionsOf(flags, endpoint),
    schema: flags.schema ?? endpoint?.schema ?? [],
    clientSchema: clientFiles ?? endpoint?.clientSchema,
    clientDirectives: flags.clientDirectives ?? endpoint?.clientDirectives,
    cwd: endpoint?.cwd,
  };
  return { endpoint, schemaOptions };
}
