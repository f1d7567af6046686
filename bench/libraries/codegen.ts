import { print } from 'graphql';
import { variablesOf } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import { fragments, type Operation, SCHEMA_FILE } from '../workload/operations.js';
import type { Library } from '../workload/project.js';
import { documentClient, IMPORT_REQUEST, leaveUnchecked, runTool } from './peer-tools.js';

// Documents as strings need no printer, and imported by name they need no lookup table.
const CONFIG = {
  schema: { [SCHEMA_FILE]: { assumeValidSDL: true } },
  documents: 'operations.graphql',
  generates: {
    'gql/': {
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: { documentMode: 'string', defaultScalarType: 'string', enumsAsTypes: true, useTypeImports: true },
    },
  },
};

const importOf = ({ name }: Operation): string => `import { ${name.value}Document } from './gql/graphql.js';`;

export const codegen: Library = {
  name: 'graphql-codegen',
  package: '@graphql-codegen/client-preset',
  hasAliases: true,
  printsAhead: true,
  setUp(folder, operations) {
    writeFiles(folder, {
      'codegen.json': JSON.stringify(CONFIG),
      'operations.graphql': [...operations, ...fragments].map((node) => print(node)).join('\n'),
      'client.ts': documentClient('String(document)'),
    });
    runTool(folder, 'graphql-codegen', '--config', 'codegen.json');
    leaveUnchecked(folder, 'gql/graphql.ts');
  },
  use: (operation) => ({
    imports: [importOf(operation), IMPORT_REQUEST],
    build: `${operation.name.value}Document`,
    send: `request(operation, ${variablesOf(operation)})`,
  }),
  print: (operation) => ({ imports: [importOf(operation)], text: `String(${operation.name.value}Document)` }),
};
