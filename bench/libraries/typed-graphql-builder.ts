import { Kind } from 'graphql';
import { customScalars, spreadsOf, variableNamed, variablesOf } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import { fragments, type Operation, SCHEMA_FILE } from '../workload/operations.js';
import { importFragments, type Library, SAMPLE } from '../workload/project.js';
import { block, type SelectionSyntax, writeEntries } from '../workload/selection-syntax.js';
import { documentClient, IMPORT_REQUEST, leaveUnchecked, runTool } from './peer-tools.js';

const selector = (entries: string[]): string => `(it) => ${block(entries.filter(Boolean), '[]')}`;

const syntaxFor = (operation: Operation): SelectionSyntax => ({
  hasEnums: true,
  variable: (name) => `api.${variableNamed(operation, name).type.kind === Kind.NON_NULL_TYPE ? '$$' : '$'}('${name}')`,
  branch: (type, entries) => `it.$on('${type}', ${selector(['it.__typename', ...entries])})`,
  field({ alias, name }, args, entries) {
    // Only an object type has `__typename` here, so each branch selects it.
    if (name.value === '__typename') return '';
    const given = [...(args ? [args] : []), ...(entries ? [selector(entries)] : [])];
    return `it.${name.value}${given.length ? `(${given.join(', ')})` : ''}${alias ? `.as('${alias.value}')` : ''}`;
  },
});

const IMPORT_API = "import * as api from './api.js';";

const importsOf = (operation: Operation): string[] => [IMPORT_API, ...importFragments(spreadsOf(operation))];

const build = (operation: Operation): string =>
  `api.${operation.operation}('${operation.name.value}', ${selector(writeEntries(syntaxFor(operation), operation.selectionSet))})`;

const FRAGMENTS = fragments.map(({ name, typeCondition, selectionSet }) => {
  const selection = selector(writeEntries(syntaxFor(SAMPLE), selectionSet));
  return `export const ${name.value} = api.fragment(api.${typeCondition.name.value}, ${selection});\n`;
});

export const typedGraphqlBuilder: Library = {
  name: 'typed-graphql-builder',
  package: 'typed-graphql-builder',
  hasAliases: true,
  typing: (name) => `${name}, it.`,
  setUp(folder) {
    const scalars = customScalars.map((name) => `${name}=string`);
    runTool(
      folder,
      'typed-graphql-builder',
      '--schema',
      SCHEMA_FILE,
      '--output',
      'api.ts',
      '--includeTypename',
      '--scalar',
      ...scalars,
    );
    // Its helper type `Push` collides with GitHub's type of that name.
    leaveUnchecked(folder, 'api.ts', (code) => code.replace(/\bPush<(?=T)/g, 'PushItem<'));
    writeFiles(folder, {
      'fragments.ts': [IMPORT_API, ...FRAGMENTS].join('\n'),
      'client.ts': documentClient(
        '(document as DocumentNode).loc?.source.body',
        "import type { DocumentNode } from 'graphql';",
      ),
    });
  },
  use: (operation) => ({
    imports: [...importsOf(operation), IMPORT_REQUEST],
    build: build(operation),
    send: `request(operation, ${variablesOf(operation, true)})`,
  }),
  print: (operation) => ({
    imports: [...importsOf(operation), "import { resetCaches } from 'graphql-tag';"],
    text: `(resetCaches(), ${build(operation)}.loc.source.body)`,
  }),
};
