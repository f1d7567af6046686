import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { CONFIG_FILES } from '../commands/config/load-config.js';
import { stringLiteral } from '../migration/layout.js';
import { writeFiles } from '../generator/files/write-files.js';
import { fail } from '../generator/generator-error.js';
import { isUrl, shownUrl } from '../generator/introspect/endpoint.js';
import { examples } from './options.js';
import { print, reportFiles } from './terminal.js';

interface InitFlags {
  readonly schema?: string;
  readonly out: string;
  readonly config?: string;
}

const USUAL_SCHEMAS = ['schema.graphql', 'schema.graphqls', 'schema.gql', 'schema.json', 'graphql.schema.json'];

/** The file gets committed, so a URL goes in it only if messages would show all of it too. */
const mayHoldCredentials = (source: string): boolean =>
  isUrl(source) && !(URL.canParse(source) && shownUrl(new URL(source)) === new URL(source).href);

const template = (schema: string, out: string): string => `import { defineConfig } from 'shapeql/generator';

export default defineConfig({
  endpoints: {
    api: {
      // A URL, or files and globs of SDL or introspection JSON.
      schema: ${schema},
      // Sent to the URL. Variables come from the environment, and from .env beside this file.
      // headers: { authorization: \`Bearer \${process.env.API_TOKEN}\` },
      out: ${out},
      // Operations to write as a module of typed selections, beside out.
      // documents: 'src/**/*.graphql',
    },
  },
});
`;

async function run({ schema: given, out, config }: InitFlags): Promise<void> {
  const existing = (config ? [config] : CONFIG_FILES).find((file) => existsSync(file));
  if (existing) fail(existing, 'the file exists already, and was left as it is.');
  const path = resolve(config ?? 'shapeql.config.ts');
  const pathLiteral = (file: string): string => stringLiteral(relative(dirname(path), file).split(sep).join('/'));

  const found = given ?? USUAL_SCHEMAS.find((file) => existsSync(file));
  const source = found ?? 'schema.graphql';
  const secret = mayHoldCredentials(source);
  const schema =
    secret ? 'process.env.API_URL'
    : isUrl(source) ? stringLiteral(source)
    : pathLiteral(source);
  reportFiles(await writeFiles([{ path, text: template(schema, pathLiteral(out)) }]));

  const first =
    secret ? 'The URL may hold a credential, so set it as API_URL in .env. Then run'
    : found ? 'Now run'
    : 'Set "schema" in it to your URL or file. Then run';
  print(`${first} "shapeql generate${config ? ` -c ${config}` : ''}".\n`);
}

export const initCommand = (): Command =>
  new Command('init')
    .summary('write a shapeql.config.ts')
    .description('Write a configuration file with one endpoint. A file that exists is never replaced.')
    .option('-s, --schema <source>', 'a URL, file or glob (default: a schema file in this folder)')
    .option('-o, --out <file>', 'the module that generate will write', 'src/api.ts')
    .option('-c, --config <file>', 'the file to write (default: shapeql.config.ts)')
    .addHelpText(
      'after',
      examples('shapeql init', 'shapeql init --schema https://example.com/graphql --out src/shop.ts'),
    )
    .action(run);
