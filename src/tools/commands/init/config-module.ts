import type { ClientName } from '../../schema/load/client-directives.js';
import { stringLiteral } from '../convert/layout.js';
import { expressionOf, type Template } from './templates.js';

/** One endpoint. Paths start from the folder of the configuration file. */
export interface ConfigChoices {
  readonly schema: readonly Template[];
  readonly headers: ReadonlyMap<string, Template>;
  readonly client: ClientName | undefined;
  readonly out: string;
  readonly builder: string;
  readonly sources: readonly string[];
  readonly documents: readonly string[];
}

const oneOrList = (expressions: string[]): string =>
  expressions.length === 1 ? `${expressions[0]}` : `[${expressions.join(', ')}]`;

function headersLine(headers: ConfigChoices['headers']): string {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a template literal
  if (headers.size === 0) return '// headers: { authorization: `Bearer ${process.env.API_TOKEN}` },';
  const entries = [...headers].map(([name, value]) => `${stringLiteral(name)}: ${expressionOf(value)}`);
  return `headers: { ${entries.join(', ')} },`;
}

/** The text of `shapeql.config.ts`. */
export function configModule({ schema, headers, client, out, builder, sources, documents }: ConfigChoices): string {
  const lines = [
    '// A URL, or files and globs of SDL or introspection JSON.',
    `schema: ${oneOrList(schema.map(expressionOf))},`,
    '// Sent to the URL. Variables come from the environment, and from .env beside this file.',
    headersLine(headers),
    ...(client ? [`clientDirectives: '${client}',`] : []),
    `out: ${stringLiteral(out)},`,
    `builder: ${stringLiteral(builder)},`,
    '// The scripts that check, extract and migrate read.',
    `sources: ${oneOrList(sources.map(stringLiteral))},`,
    '// Operations to write as a module of typed selections, beside out.',
    documents.length > 0 ?
      `documents: ${oneOrList(documents.map(stringLiteral))},`
    : "// documents: 'src/**/*.graphql',",
  ];
  return `import { defineConfig } from 'shapeql/generator';

export default defineConfig({
  endpoints: {
    api: {
${lines.map((line) => `      ${line}`).join('\n')}
    },
  },
});
`;
}
