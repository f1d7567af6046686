import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { emitModule } from '../../src/generator/emit/index.js';
import { customScalars, spreadsOf, variablesOf } from '../workload/facts.js';
import { ROOT, writeFiles } from '../workload/files.js';
import { block, type SelectionSyntax, writeEntries } from '../workload/selection-syntax.js';
import { fragments, type Operation, schema } from '../workload/operations.js';
import { ENDPOINT, importFragments, type Library, OBJECT_TYPING, writeProject } from '../workload/project.js';

const syntax: SelectionSyntax = {
  variable: (name) => `$('${name}')`,
  branch: (type, entries) => `'... on ${type}': ${block(entries)}`,
  field({ alias, name }, args, entries) {
    const all = [...(args ? [`$: ${args}`] : []), ...(entries ?? [])];
    return `${alias ? `'${alias.value}: ${name.value}'` : name.value}: ${all.length ? block(all) : 'true'}`;
  },
};

const BUILDER = `import { createBuilder, scalar } from 'shapeql';
import { schema } from './github.js';

export const { query, mutation, fragment } = createBuilder(schema, {
  scalars: { ${customScalars.map((name) => `${name}: scalar<string>()`).join(', ')} },
});
`;

const FRAGMENTS = fragments.map(({ name, typeCondition, selectionSet }) => {
  const selection = block(writeEntries(syntax, selectionSet));
  return `export const ${name.value} = fragment('${name.value}', '${typeCondition.name.value}', ${selection});\n`;
});

const importsOf = (operation: Operation): string[] => [
  "import { $ } from 'shapeql';",
  `import { ${operation.operation} } from './builder.js';`,
  ...importFragments(spreadsOf(operation)),
];

const build = ({ operation, name, selectionSet }: Operation): string =>
  `${operation}('${name.value}', ${block(writeEntries(syntax, selectionSet))})`;

export const shapeql: Library = {
  name: 'shapeql',
  package: 'shapeql',
  hasAliases: true,
  typing: OBJECT_TYPING,
  setUp: (folder) =>
    writeFiles(folder, {
      'github.ts': emitModule(schema),
      'builder.ts': BUILDER,
      'fragments.ts': ["import { fragment } from './builder.js';\n", ...FRAGMENTS].join('\n'),
      'client.ts': `import { createClient } from 'shapeql/client';\n\nexport const client = createClient({ url: '${ENDPOINT}' });\n`,
    }),
  use: (operation) => ({
    imports: [...importsOf(operation), "import { client } from './client.js';"],
    build: build(operation),
    send: `client.request(operation, ${variablesOf(operation)})`,
  }),
  print: (operation) => ({ imports: importsOf(operation), text: `String(${build(operation)})` }),
};

/** Writes shapeql's project with the built package installed in it, as a user has it. */
export function writeInstalled(folder: string, operations: Operation[]): void {
  writeProject(shapeql, folder, operations);
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(folder, 'node_modules/shapeql', name), { recursive: true });
  }
}
