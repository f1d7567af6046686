// The text of the configuration file and of the builder's module.
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { isUrl } from '../../schema/introspect/endpoint.js';
import type { ClientName } from '../../schema/load/client-directives.js';
import { stringLiteral } from '../convert/layout.js';
import { createSpecifierWriter } from '../specifiers.js';
import type { ClientSetup } from './clients.js';
import type { ScalarType, SchemaSource, TypeImport } from './setup.js';
import { expandTemplate, type Template, writeTemplate } from './templates.js';

/** One endpoint. Paths start from the working folder. */
export interface ConfigChoices {
  readonly schema: readonly SchemaSource[];
  readonly clientSchema: readonly string[];
  readonly clientDirectives: ClientName | undefined;
  readonly out: string;
  readonly builder: string;
  readonly sources: readonly string[];
  readonly documents: readonly string[];
}

/** The path that leads from the folder of `file` to `target`. */
const toRelative = (file: string, target: string): string =>
  relative(dirname(file), target).replaceAll(sep, '/') || '.';

/** Makes a pattern start from the folder of the configuration `file`. */
function rebasePattern(pattern: Template, file: string): Template {
  if (pattern.startsWith('!')) return `!${rebasePattern(pattern.slice(1), file)}`;
  const value = expandTemplate(pattern);
  if (value === pattern) return isUrl(value) ? pattern : toRelative(file, pattern);
  const prefix = toRelative(file, '.');
  return !value || isUrl(value) || isAbsolute(value) || prefix === '.' ? pattern : `${prefix}/${pattern}`;
}

const writeHeaders = (headers: SchemaSource['headers']): string =>
  `headers: { ${[...headers].map(([name, value]) => `${stringLiteral(name)}: ${writeTemplate(value)}`).join(', ')} }`;

const writeOneOrList = (items: readonly string[]): string =>
  items.length === 1 ? `${items[0]}` : `[${items.join(', ')}]`;

const indent = (lines: readonly string[], spaces: number): string[] => lines.map((line) => ' '.repeat(spaces) + line);

function writeSchema(schema: readonly SchemaSource[], file: string): string[] {
  const writePointer = ({ pointer }: SchemaSource): string => writeTemplate(rebasePattern(pointer, file));
  const servers = schema.filter(({ pointer }) => isUrl(pointer) || pointer.includes('${'));
  const headers = servers.find((server) => server.headers.size > 0)?.headers;
  const comment = '// A URL, or files and globs of SDL or introspection JSON.';
  if (headers && servers.length > 1) {
    const items = schema.map((source) =>
      source.headers.size > 0 ?
        `{ url: ${writePointer(source)}, ${writeHeaders(source.headers)} },`
      : `${writePointer(source)},`,
    );
    return [comment, 'schema: [', ...indent(items, 2), '],'];
  }
  return [
    comment,
    `schema: ${writeOneOrList(schema.map(writePointer))},`,
    '// Sent to the URL. Variables come from the environment, and from .env beside this file.',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a template literal
    headers ? `${writeHeaders(headers)},` : '// headers: { authorization: `Bearer ${process.env.API_TOKEN}` },',
  ];
}

/** The text of the configuration `file`. */
export function writeConfigModule(file: string, choices: ConfigChoices): string {
  const { schema, clientSchema, clientDirectives, out, builder, sources, documents } = choices;
  const writePaths = (...paths: string[]): string =>
    writeOneOrList(paths.map((path) => stringLiteral(rebasePattern(path, file))));
  const lines = [
    ...writeSchema(schema, file),
    ...(clientSchema.length > 0 ? [`clientSchema: ${writePaths(...clientSchema)},`] : []),
    ...(clientDirectives ? [`clientDirectives: '${clientDirectives}',`] : []),
    `out: ${writePaths(out)},`,
    `builder: ${writePaths(builder)},`,
    '// The scripts that check, extract and migrate read.',
    `sources: ${writePaths(...sources)},`,
    '// Operations to write as a module of typed selections, beside out.',
    documents.length > 0 ? `documents: ${writePaths(...documents)},` : "// documents: 'src/**/*.graphql',",
  ];
  return `import { defineConfig } from 'shapeql/generator';

export default defineConfig({
  endpoints: {
    api: {
${indent(lines, 6).join('\n')}
    },
  },
});
`;
}

export interface BuilderChoices {
  /** The module that `generate` will write. */
  readonly out: string;
  /** Each scalar to list, with the type that it had before, if any. */
  readonly scalars: ReadonlyMap<string, ScalarType | undefined>;
  readonly client: ClientSetup;
  readonly masking: boolean;
}

/** The codecs that shapeql exports, by the type that they decode to. */
export const CODECS: ReadonlyMap<string | undefined, string> = new Map([
  ['Date', 'dateTime'],
  ['bigint', 'bigInt'],
]);

/** One declaration for all the names of a module, and one for each default or namespace import. */
function writeImports(imports: readonly TypeImport[], file: string): string[] {
  const lines = imports.map(({ local, imported, specifier }) => {
    const path = isAbsolute(specifier) ? toRelative(file, specifier).replace(/^(?!\.\.?(\/|$))/, './') : specifier;
    const names = imports
      .filter((each) => each.specifier === specifier && !['*', 'default'].includes(each.imported))
      .map((each) => (each.imported === each.local ? each.local : `${each.imported} as ${each.local}`));
    const clause =
      imported === '*' ? `* as ${local}`
      : imported === 'default' ? local
      : `{ ${names.join(', ')} }`;
    return `import type ${clause} from ${stringLiteral(path)};`;
  });
  return [...new Set(lines)];
}

/** Adds the imports of a type to `imports`, and returns its code. A name that is taken gets a number. */
function addImports(type: ScalarType, imports: Map<string, TypeImport>): string {
  let { code } = type;
  for (const wanted of type.imports) {
    const isFree = (name: string): boolean => {
      const { imported, specifier } = imports.get(name) ?? wanted;
      return imported === wanted.imported && specifier === wanted.specifier;
    };
    let local = wanted.local;
    for (let number = 2; !isFree(local); number++) local = wanted.local + number;
    imports.set(local, { ...wanted, local });
    code = code.replace(/(?<![.'"\w$])[\w$]+/g, (word) => (word === wanted.local ? local : word));
  }
  return code;
}

/** The text of the module `file`, from which an application imports `query` and the rest. */
export function writeBuilderModule(file: string, { out, scalars, client, masking }: BuilderChoices): string {
  const helpers = new Set(['createBuilder']);
  const typeImports = new Map<string, TypeImport>();
  const entries = [...scalars].map(([name, type]) => {
    const codec = client.runsCodecs && type?.imports.length === 0 ? CODECS.get(type.code) : undefined;
    helpers.add(codec ?? 'scalar');
    if (codec) return `${name}: ${codec},`;
    if (!/tsx?$/.test(file)) return `${name}: scalar(),`;
    return `${name}: scalar<${type ? addImports(type, typeImports) : 'unknown'}>(),`;
  });
  const options = [
    'strict: true,',
    ...(client.hasCache ? ['// A normalised cache needs __typename in every object.', 'typename: true,'] : []),
    ...(client.decodedDocuments ?
      ['// The client that init wrote beside this file runs the codecs.', 'decodedDocuments: true,']
    : []),
    ...(masking ? ["// A fragment's fields are read with readFragment.", 'masking: true,'] : []),
    '// Give each custom scalar a type, as in scalar<string>(), or a codec, as in dateTime.',
    ...(entries.length > 0 ? ['scalars: {', ...indent(entries, 2), '},'] : ['scalars: {},']),
  ];
  const imports = [
    `import { ${[...helpers].sort().join(', ')} } from 'shapeql';`,
    `import { schema } from ${stringLiteral(createSpecifierWriter()(resolve(file), resolve(out)))};`,
    ...writeImports([...typeImports.values()], file),
  ];
  const call = `createBuilder(schema, {\n${indent(options, 2).join('\n')}\n})`;
  const functions = `export const { query, mutation, subscription, fragment, ${masking ? 'fields, ' : ''}select }`;
  // A bundler drops more of a builder that is not exported, so it is exported only for a cache's options.
  const exports =
    client.hasCache ? `export const builder = ${call};\n\n${functions} = builder;` : `${functions} = ${call};`;
  return `${imports.join('\n')}\n\n${exports}\n`;
}
