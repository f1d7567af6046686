import { InvalidArgumentError, Option } from 'commander';
import { fail } from '../shared/errors.js';
import type { RequestOptions } from '../schema/introspect/endpoint.js';
import { CLIENT_NAMES, type ClientName } from '../schema/load/client-directives.js';
import { type LoadOptions, mergeHeaders } from '../schema/load/load-schema.js';
import { showProgress } from './terminal.js';

/** The flags of every command that may ask a server for its schema. */
export interface RequestFlags {
  readonly header?: string[];
  readonly timeout?: number;
  readonly config?: string;
}

export function parseSeconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds above 0.');
}

export const schemaOption = (): Option =>
  new Option('-s, --schema <sources...>', 'URLs, files, folders or globs, as SDL or introspection JSON');

/** The flags that add what only the client knows to a schema. */
export interface ClientFlags {
  readonly clientSchema?: string[];
  readonly clientDirectives?: ClientName;
}

export const clientSchemaOption = (): Option =>
  new Option('--client-schema <globs...>', 'SDL that only the client knows; it may retype fields of --schema');

export const clientDirectivesOption = (): Option =>
  new Option('--client-directives <client>', "declare that client's directives, such as @client").choices(CLIENT_NAMES);

export const configOption = (): Option =>
  new Option('-c, --config <file>', 'the configuration file (default: the nearest shapeql.config.ts)');

// Headers are validated later, because commander would print an invalid one, token and all.
export const headerOption = (): Option =>
  new Option('-H, --header <header>', "'Name: value', sent to the schema's URL; may be repeated").argParser(
    (header: string, earlier: string[] = []) => [...earlier, header],
  );

export const timeoutOption = (): Option =>
  new Option('--timeout <seconds>', 'how long a server has for each response (default: 30)').argParser(parseSeconds);

function parseHeaders(lines: readonly string[]): Map<string, string> {
  const headers = new Map<string, string>();
  lines.forEach((line, index) => {
    const [, name, value] = /^\s*([^:\s]+)\s*:\s*(\S.*)$/s.exec(line) ?? [];
    const location = lines.length === 1 ? '--header' : `--header number ${index + 1}`;
    if (!name || !value) fail(location, "it must be 'Name: value', in quotes, and the value must not be empty.");
    const key = name.toLowerCase();
    headers.set(key, headers.has(key) ? `${headers.get(key)}${key === 'cookie' ? ';' : ','} ${value}` : value);
  });
  return headers;
}

/** The options for requests to a server. A flag overrides what the endpoint's configuration says. */
export function createRequestOptions(
  flags: RequestFlags,
  endpoint: Partial<LoadOptions> = {},
): RequestOptions & Pick<LoadOptions, 'headersByUrl'> {
  const given = Object.fromEntries(parseHeaders(flags.header ?? []));
  const byUrl = Object.entries(endpoint.headersByUrl ?? {});
  return {
    headers: mergeHeaders(endpoint.headers, given),
    headersByUrl: Object.fromEntries(byUrl.map(([url, headers]) => [url, mergeHeaders(headers, given)])),
    timeout: flags.timeout ?? endpoint.timeout,
    onProgress: showProgress,
  };
}

/** The examples that end a command's help. */
export const formatExamples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
