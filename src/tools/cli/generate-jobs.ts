import { relative } from 'node:path';
import { loadConfig } from '../commands/config/load-config.js';
import { checkDistinct } from '../shared/write-files.js';
import { outputFilesOf } from '../commands/generate.js';
import { fail } from '../shared/errors.js';
import type { WatchOptions } from '../commands/watch.js';
import { type ClientFlags, type RequestFlags, requestOptionsOf } from './options.js';
import { pickEndpoints } from './pick-endpoints.js';

export interface GenerateFlags extends RequestFlags, ClientFlags {
  readonly schema?: string[];
  readonly out?: string;
  readonly documents?: string[];
  readonly documentsOut?: string;
  readonly builder?: string;
  readonly usedBy?: string[];
  readonly keep?: string[];
  readonly poll?: number;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** One endpoint to generate. It has a name to put before its errors only if there are several. */
export interface Job {
  readonly name: string | undefined;
  readonly options: WatchOptions;
}

/** Paths on the command line start from the working folder, and not from that of the configuration file. */
const fromHere = (pattern: string, { cwd = '.' }: WatchOptions): string =>
  pattern.replace(/^(!?)(.*)/s, (_, not: string, path: string) => not + (relative(cwd, path) || '.'));

function withFlags(endpoint: WatchOptions, flags: GenerateFlags): WatchOptions {
  return {
    ...endpoint,
    ...requestOptionsOf(flags, endpoint),
    clientSchema: flags.clientSchema?.map((pattern) => fromHere(pattern, endpoint)) ?? endpoint.clientSchema,
    clientDirectives: flags.clientDirectives ?? endpoint.clientDirectives,
    poll: flags.poll ?? endpoint.poll,
    usedBy: flags.usedBy?.map((pattern) => fromHere(pattern, endpoint)) ?? endpoint.usedBy,
    keep: [...(endpoint.keep ?? []), ...(flags.keep ?? [])],
  };
}

async function jobsFromConfig(names: readonly string[], flags: GenerateFlags): Promise<Job[]> {
  const { out, documents, documentsOut, builder } = flags;
  const [stray] = Object.entries({ out, documents, 'documents-out': documentsOut, builder }).filter(
    ([, value]) => value,
  );
  if (stray) fail(`--${stray[0]}`, 'it needs --schema. Without that, the configuration file says what to write.');
  const config = await loadConfig(flags.config);
  await checkDistinct([...config.endpoints.values()].flatMap(outputFilesOf), [config.path]);
  const picked = [...pickEndpoints(config, names)];
  if (flags.header && picked.length > 1) fail('--header', 'name one endpoint, or every server would get this header.');
  return picked.map(([name, endpoint]) => ({
    name: config.endpoints.size > 1 ? name : undefined,
    options: withFlags(endpoint, flags),
  }));
}

/** What to generate: the one endpoint that the flags describe, or those of the configuration file. */
export async function jobsOf(names: readonly string[], flags: GenerateFlags): Promise<Job[]> {
  const { schema, clientSchema, clientDirectives, out, documents, documentsOut, builder, usedBy, keep, poll } = flags;
  if (!schema) return jobsFromConfig(names, flags);
  const request = requestOptionsOf(flags);
  if (names.length > 0) {
    fail('--schema', 'it cannot go with the name of an endpoint. If a value has spaces in it, put it in quotes.');
  }
  if (!out) fail('--schema', 'it needs --out, the file to write.');
  const inputs = { schema, clientSchema, clientDirectives, documents, builder, usedBy };
  return [{ name: undefined, options: { ...request, ...inputs, out, documentsOut, keep, poll } }];
}
