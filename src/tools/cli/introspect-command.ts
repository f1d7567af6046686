import { resolve } from 'node:path';
import { Command } from 'commander';
import { loadConfig } from '../commands/config/load-config.js';
import { writeFiles } from '../shared/write-files.js';
import { fail } from '../shared/errors.js';
import { isUrl } from '../schema/introspect/endpoint.js';
import { introspect } from '../schema/introspect/fetch-schema.js';
import { toList } from '../schema/load/load-schema.js';
import { configOption, examples, headerOption, type RequestFlags, requestOptionsOf, timeoutOption } from './options.js';
import { pickEndpoint } from './pick-endpoints.js';
import { print, reportFiles } from './terminal.js';

interface IntrospectFlags extends RequestFlags {
  readonly out?: string;
}

async function sdlOf(source: string | undefined, flags: IntrospectFlags): Promise<string> {
  // A host with no scheme is told what a URL needs, and not that the configuration lacks it.
  if (source && (isUrl(source) || source.includes('/'))) return introspect(source, requestOptionsOf(flags));
  const endpoint = pickEndpoint(await loadConfig(flags.config), source);
  const [url, ...others] = toList(endpoint.schema).filter(isUrl);
  if (!url || others.length > 0) fail('schema', 'the endpoint must have exactly one URL to be introspected.');
  return introspect(url, requestOptionsOf(flags, endpoint));
}

async function run(source: string | undefined, flags: IntrospectFlags): Promise<void> {
  const { out } = flags;
  if (out && /\.(json|[cm]?[jt]s)$/i.test(out)) fail(out, 'the schema is saved as SDL, so name the file NAME.graphql.');
  const text = await sdlOf(source, flags);
  if (out) reportFiles(await writeFiles([{ path: resolve(out), text }]));
  else print(text);
}

export const introspectCommand = (): Command =>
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
      examples(
        'shapeql introspect https://example.com/graphql -H "Authorization: Bearer $TOKEN" --out schema.graphql',
        'shapeql introspect github --out github.graphql',
      ),
    )
    .action(run);
