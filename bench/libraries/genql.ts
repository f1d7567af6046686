import { type FieldNode, Kind, print } from 'graphql';
import { customScalars, sampleOf, spreadsOf, variableNamed } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import { fragments, type Operation, SCHEMA_FILE } from '../workload/operations.js';
import { ENDPOINT, importFragments, type Library, OBJECT_TYPING, SAMPLE } from '../workload/project.js';
import { block, type SelectionSyntax, writeEntries, writeField } from '../workload/selection-syntax.js';
import { runTool } from './peer-tools.js';

/** genql has no aliases, so the occurrences of a field become one, which has the leaves of them all. */
function merged(fields: FieldNode[]): FieldNode[] {
  const byName = new Map<string, FieldNode>();
  for (const field of fields) {
    const all = [byName.get(field.name.value), field].flatMap((each) => each?.selectionSet?.selections ?? []);
    const selections = [...new Map(all.map((node) => [print(node), node])).values()];
    byName.set(
      field.name.value,
      all.length ? { ...field, selectionSet: { kind: Kind.SELECTION_SET, selections } } : field,
    );
  }
  return [...byName.values()];
}

function syntaxFor(operation: Operation): SelectionSyntax {
  const syntax: SelectionSyntax = {
    // It has no variables either: a value stands in the selection.
    variable: (name) => sampleOf(variableNamed(operation, name)),
    branch: (type, entries) => `on_${type}: ${block(entries)}`,
    aliased: (fields) => merged(fields).map((field) => writeField(syntax, field)),
    field: ({ name }, args, entries = []) =>
      `${name.value}: ${args || entries.length ? block([...(args ? [`__args: ${args}`] : []), ...entries]) : 'true'}`,
  };
  return syntax;
}

const selectionOf = (operation: Operation): string =>
  block([`__name: '${operation.name.value}'`, ...writeEntries(syntaxFor(operation), operation.selectionSet)]);

const FRAGMENTS = fragments.map(({ name, typeCondition, selectionSet }) => {
  const selection = block(writeEntries(syntaxFor(SAMPLE), selectionSet));
  return `export const ${name.value} = ${selection} satisfies api.${typeCondition.name.value}GenqlSelection;\n`;
});

export const genql: Library = {
  name: 'genql',
  package: '@genql/cli',
  hasAliases: false,
  typing: OBJECT_TYPING,
  setUp(folder) {
    const scalars = customScalars.flatMap((name) => ['--scalar', `${name}:string`]);
    runTool(folder, 'genql', '--schema', SCHEMA_FILE, '--output', 'genql', ...scalars);
    writeFiles(folder, {
      'fragments.ts': ["import type * as api from './genql/index.js';\n", ...FRAGMENTS].join('\n'),
      'client.ts': `import { createClient } from './genql/index.js';\n\nexport const client = createClient({ url: '${ENDPOINT}' });\n`,
    });
  },
  use: (operation) => ({
    imports: ["import { client } from './client.js';", ...importFragments(spreadsOf(operation))],
    build: `() => client.${operation.operation}(${selectionOf(operation)})`,
    send: 'operation()',
  }),
  print: (operation) => ({
    imports: ["import { generateQueryOp } from './genql/index.js';", ...importFragments(spreadsOf(operation))],
    text: `generateQueryOp(${selectionOf(operation)}).query`,
  }),
};
