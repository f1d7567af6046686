import { print } from 'graphql';
import { customScalars, spreadsOf, variableNamed, variablesOf } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import { fragments, type Operation, SCHEMA_FILE } from '../workload/operations.js';
import { ENDPOINT, importFragments, type Library, OBJECT_TYPING, SAMPLE } from '../workload/project.js';
import { block, type SelectionSyntax, writeEntries, writeField } from '../workload/selection-syntax.js';
import { leaveUnchecked, runTool } from './peer-tools.js';

function syntaxFor(operation: Operation): SelectionSyntax {
  const syntax: SelectionSyntax = {
    hasEnums: true,
    variable: (name) => `api.$('${name}', '${print(variableNamed(operation, name).type)}')`,
    branch: (type, entries) => `'...on ${type}': ${block(entries)}`,
    aliased: (fields) => [
      `__alias: ${block(fields.map((field) => `${field.alias?.value}: ${block([writeField(syntax, field)])}`))}`,
    ],
    field({ name }, args, entries) {
      const value = entries ? block(entries) : 'true';
      return `${name.value}: ${args ? `[${args}, ${value}]` : value}`;
    },
  };
  return syntax;
}

const IMPORT_API = "import * as api from './zeus/index.js';";

const selectionOf = (operation: Operation): string => block(writeEntries(syntaxFor(operation), operation.selectionSet));

const FRAGMENTS = fragments.map(({ name, typeCondition, selectionSet }) => {
  const selection = block(writeEntries(syntaxFor(SAMPLE), selectionSet));
  return `export const ${name.value} = api.Selector('${typeCondition.name.value}')(${selection});\n`;
});

const CLIENT = `${IMPORT_API}

const text = { decode: (value: unknown) => value as string };
const scalars = api.ZeusScalars({ ${['ID', ...customScalars].map((name) => `${name}: text`).join(', ')} });
const chain = api.Chain('${ENDPOINT}');
export const query = chain('query', { scalars });
export const mutation = chain('mutation', { scalars });
`;

export const zeus: Library = {
  name: 'Zeus',
  package: 'graphql-zeus',
  hasAliases: true,
  typing: OBJECT_TYPING,
  setUp(folder) {
    // Zeus reads its paths only after `--`.
    runTool(folder, 'zeus', 'x', '--', SCHEMA_FILE, '.');
    for (const name of ['zeus/index.ts', 'zeus/const.ts']) leaveUnchecked(folder, name);
    writeFiles(folder, { 'fragments.ts': [IMPORT_API, ...FRAGMENTS].join('\n'), 'client.ts': CLIENT });
  },
  use(operation) {
    const options = `{ operationName: '${operation.name.value}', variables: ${variablesOf(operation)} }`;
    return {
      imports: [
        IMPORT_API,
        `import { ${operation.operation} } from './client.js';`,
        ...importFragments(spreadsOf(operation)),
      ],
      build: `() => ${operation.operation}(${selectionOf(operation)}, ${options})`,
      send: 'operation()',
    };
  },
  print: (operation) => ({
    imports: [IMPORT_API, ...importFragments(spreadsOf(operation))],
    text: `api.Zeus('query', ${selectionOf(operation)})`,
  }),
};
