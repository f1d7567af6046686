import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { print } from 'graphql';
import type { Definition } from '../application/definitions.js';
import type { ApplicationLibrary } from '../application/project.js';
import { customScalars, spreadsOf, variablesOf } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import { fragments, type Operation, SCHEMA_FILE } from '../workload/operations.js';
import { importFragments, type Library } from '../workload/project.js';
import { documentClient, IMPORT_REQUEST, PEERS, runTool } from './peer-tools.js';

const IMPORT_GRAPHQL = "import { graphql } from './graphql.js';";

const IMPORT_PRINT = "import { print } from '@0no-co/graphql.web';";

const graphqlModule = (isMasked: boolean): string => `import { initGraphQLTada } from 'gql.tada';
import type { introspection } from './graphql-env.js';

export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: ${!isMasked};
  scalars: { ${customScalars.map((name) => `${name}: string`).join('; ')} };
}>();
`;

function build(node: Definition): string {
  const spreads = spreadsOf(node);
  return `graphql(\`${print(node)}\`${spreads.length ? `, [${spreads.join(', ')}]` : ''})`;
}

const importsOf = (operation: Operation): string[] => [IMPORT_GRAPHQL, ...importFragments(spreadsOf(operation))];

const TURBO_CACHE = 'graphql-cache.d.ts';

/** `gql.tada turbo` takes a minute, so its output is kept for as long as the sources and the install are the same. */
function writeTurboCache(folder: string): void {
  const sources = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256');
  for (const name of sources.sort()) hash.update(name).update(readFileSync(join(folder, name)));
  const kept = join(PEERS, 'node_modules/.cache', `turbo-${hash.digest('hex')}`);
  if (!existsSync(kept)) {
    runTool(folder, 'gql-tada', 'turbo', '--output', TURBO_CACHE);
    cpSync(join(folder, TURBO_CACHE), kept);
  }
  cpSync(kept, join(folder, TURBO_CACHE));
}

function generate(folder: string, { isMasked, isCached }: { isMasked: boolean; isCached: boolean }): void {
  const config = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8'));
  const plugin = { name: 'gql.tada/ts-plugin', schema: SCHEMA_FILE, trackFieldUsage: false };
  config.compilerOptions.plugins = [{ ...plugin, tadaOutputLocation: './graphql-env.d.ts' }];
  writeFiles(folder, {
    'tsconfig.json': JSON.stringify(config),
    'graphql.ts': graphqlModule(isMasked),
    'client.ts': documentClient('print(document as Parameters<typeof print>[0])', IMPORT_PRINT),
  });
  runTool(folder, 'gql-tada', 'generate-output');
  if (!isCached) return;
  writeTurboCache(folder);
  config.files.push(TURBO_CACHE);
  writeFiles(folder, { 'tsconfig.json': JSON.stringify(config) });
}

function setUp(folder: string, isCached: boolean): void {
  const definitions = fragments.map((node) => `export const ${node.name.value} = ${build(node)};\n`);
  writeFiles(folder, { 'fragments.ts': [IMPORT_GRAPHQL, ...definitions].join('\n') });
  generate(folder, { isMasked: false, isCached });
}

export const gqlTada: Library = {
  name: 'gql.tada',
  package: 'gql.tada',
  hasAliases: true,
  typing: (name) => `${name} `,
  setUp: (folder) => setUp(folder, false),
  use: (operation) => ({
    imports: [...importsOf(operation), IMPORT_REQUEST],
    build: build(operation),
    send: `request(operation, ${variablesOf(operation)})`,
  }),
  print: (operation) => ({ imports: [...importsOf(operation), IMPORT_PRINT], text: `print(${build(operation)})` }),
};

/** With the types of every operation generated ahead by `gql.tada turbo`. */
export const gqlTadaTurbo: Library = { ...gqlTada, name: 'gql.tada turbo', setUp: (folder) => setUp(folder, true) };

export const gqlTadaApplication: ApplicationLibrary = {
  name: gqlTada.name,
  package: gqlTada.package,
  typing: gqlTada.typing,
  importsOf: () => ["import { type FragmentOf, readFragment } from 'gql.tada';", IMPORT_GRAPHQL, IMPORT_REQUEST],
  build,
  propsOf: (fragment) => `FragmentOf<typeof ${fragment}>`,
  read: (fragment) => `readFragment(${fragment}, props)`,
  send: (operation) => `request(operation, ${variablesOf(operation)})`,
  setUp: (folder) => generate(folder, { isMasked: true, isCached: false }),
};

export const gqlTadaTurboApplication: ApplicationLibrary = {
  ...gqlTadaApplication,
  name: gqlTadaTurbo.name,
  setUp: (folder) => generate(folder, { isMasked: true, isCached: true }),
};
