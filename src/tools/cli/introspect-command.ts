import { resolve } from 'node:path';
import { Command } from 'commander';
import { loadConfig } from '../commands/config.js';
import { writeFiles } from '../shared/write-files.js';
import { fail } from '../shared/errors.js';
import { isUrl } from '../schema/introspect/endpoint.js';
import { introspect } from '../schema/introspect/fetch-schema.js';
import { mergeHeaders, toList } from '../schema/load/load-schema.js';
import {
  configOption,
  formatExamples,
  headerOption,
  type RequestFlags,
  createRequestOptions,
  timeoutOption,
} from './options.js';
import { pickEndpoint } from './endpoints.js';
import { print, reportFiles } from './terminal.js';

interface IntrospectFlags extends RequestFlags {
  readonly out?: string;
}

async function fetchSdl(source: string | undefined, flags: IntrospectFlags): Promise<string> {
  // `example.com/graphql` is treated as a URL, so that the error asks for its scheme and not for an endpoint's name.
  if (source && (isUrl(source) || source.includes('/'))) return introspect(source, createRequestOptions(flags));
  const endpoint = pickEndpoint(await loadConfig(flags.config), source);
  const [url, ...others] = toList(endpoint.schema).filter(isUrl);
  if (!url || others.length > 0) fail('schema', 'the endpoint must have exactly one URL to be introspected.');
  const options = createRequestOptions(flags, endpoint);
  return introspect(url, { ...options, headers: mergeHeaders(options.headers, options.headersByUrl?.[url]) });
}

async function run(source: string | undefined, flags: IntrospectFlags): Promise<void> {
  const { out } = flags;
  if (out && /\.(json|[cm]?[jt]s)$/i.test(out)) fail(out, 'the schema is saved as SDL, so name the file NAME.graphql.');
  const text = await fetchSdl(source, flags);
  if (out) reportFiles(await writeFiles([{ path: resolve(out), text }]));
  else print(text);
}

export const createIntrospectCommand = (): Command =>
  new Command('introspect')
    .summary("save an endpoint's schema as SDL")
    .description("Save an endpoint's schema as SDL.")
    .argument('[endpoint]', 'a URL, or a name from the configuration file (default: its only endpoint)')
    .option('-o, --out <file>', 'the file to write (default: standard output)')
    .addOption(headerOption())
    .addOption(timeoutOption())
    .addOption(configOption())
    .addHelpText(
      'after',
      formatExamples(
        'shapeql introspect https://example.com/graphql -H "Authorization: Bearer $TOKEN" --out schema.graphql',
        'shapeql introspect github --out github.graphql',
      ),
    )
    .action(run);
