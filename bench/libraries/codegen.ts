import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { print } from 'graphql';
import type { ApplicationLibrary } from '../application/project.js';
import { variablesOf } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import { fragments, type Operation, SCHEMA_FILE } from '../workload/operations.js';
import type { Library } from '../workload/project.js';
import { documentClient, IMPORT_REQUEST, leaveUnchecked, runTool } from './peer-tools.js';

// Documents as strings need no printer.
const PRESET_CONFIG = { documentMode: 'string', defaultScalarType: 'string', enumsAsTypes: true, useTypeImports: true };

function generate(folder: string, documents: string, presetConfig: object): void {
  const generates = { 'gql/': { preset: 'client', presetConfig, config: PRESET_CONFIG } };
  writeFiles(folder, {
    'codegen.json': JSON.stringify({ schema: { [SCHEMA_FILE]: { assumeValidSDL: true } }, documents, generates }),
    'client.ts': documentClient('String(document)'),
  });
  runTool(folder, 'graphql-codegen', '--config', 'codegen.json');
  for (const name of readdirSync(join(folder, 'gql'))) leaveUnchecked(folder, `gql/${name}`);
}

// Imported by name, a document needs no lookup table.
const importOf = ({ name }: Operation): string => `import { ${name.value}Document } from './gql/graphql.js';`;

export const codegen: Library = {
  name: 'graphql-codegen',
  package: '@graphql-codegen/client-preset',
  hasAliases: true,
  printsAhead: true,
  setUp(folder, operations) {
    writeFiles(folder, { 'operations.graphql': [...operations, ...fragments].map((node) => print(node)).join('\n') });
    generate(folder, 'operations.graphql', { fragmentMasking: false });
  },
  use: (operation) => ({
    imports: [importOf(operation), IMPORT_REQUEST],
    build: `${operation.name.value}Document`,
    send: `request(operation, ${variablesOf(operation)})`,
  }),
  print: (operation) => ({ imports: [importOf(operation)], text: `String(${operation.name.value}Document)` }),
};

export const codegenApplication: ApplicationLibrary = {
  name: codegen.name,
  package: codegen.package,
  importsOf: () => ["import { type FragmentType, graphql, useFragment } from './gql/index.js';", IMPORT_REQUEST],
  build: (definition) => `graphql(\`${print(definition)}\`)`,
  propsOf: (fragment) => `FragmentType<typeof ${fragment}>`,
  read: (fragment) => `useFragment(${fragment}, props)`,
  send: (operation) => `request(operation, ${variablesOf(operation)})`,
  setUp: (folder) => generate(folder, '*.ts', { fragmentMasking: true }),
};
