import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type FragmentDefinitionNode, print } from 'graphql';
import { customScalars, spreadsOf, variablesOf } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import { fragments, type Operation, SCHEMA_FILE } from '../workload/operations.js';
import { importFragments, type Library } from '../workload/project.js';
import { documentClient, IMPORT_REQUEST, runTool } from './peer-tools.js';

const IMPORT_GRAPHQL = "import { graphql } from './graphql.js';";

const IMPORT_PRINT = "import { print } from '@0no-co/graphql.web';";

const GRAPHQL = `import { initGraphQLTada } from 'gql.tada';
import type { introspection } from './graphql-env.js';

export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ${customScalars.map((name) => `${name}: string`).join('; ')} };
}>();
`;

function build(node: Operation | FragmentDefinitionNode): string {
  const spreads = spreadsOf(node);
  return `graphql(\`${print(node)}\`${spreads.length ? `, [${spreads.join(', ')}]` : ''})`;
}

const importsOf = (operation: Operation): string[] => [IMPORT_GRAPHQL, ...importFragments(spreadsOf(operation))];

function setUp(folder: string, cached: boolean): void {
  const config = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8'));
  const plugin = { name: 'gql.tada/ts-plugin', schema: SCHEMA_FILE, trackFieldUsage: false };
  config.compilerOptions.plugins = [{ ...plugin, tadaOutputLocation: './graphql-env.d.ts' }];
  const definitions = fragments.map((node) => `export const ${node.name.value} = ${build(node)};\n`);
  writeFiles(folder, {
    'tsconfig.json': JSON.stringify(config),
    'graphql.ts': GRAPHQL,
    'fragments.ts': [IMPORT_GRAPHQL, ...definitions].join('\n'),
    'client.ts': documentClient('print(document as Parameters<typeof print>[0])', IMPORT_PRINT),
  });
  runTool(folder, 'gql-tada', 'generate-output');
  if (!cached) return;
  runTool(folder, 'gql-tada', 'turbo', '--output', 'graphql-cache.d.ts');
  config.files.push('graphql-cache.d.ts');
  writeFiles(folder, { 'tsconfig.json': JSON.stringify(config) });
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
