import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Kind } from 'graphql';
import { emitModule } from '../../src/tools/schema/emit/module.js';
import { type Definition, listVariables } from '../application/definitions.js';
import type { ApplicationLibrary } from '../application/project.js';
import { customScalars, spreadsOf, variablesOf } from '../workload/facts.js';
import { ROOT, writeFiles } from '../workload/files.js';
import { fragments, type Operation, schema } from '../workload/operations.js';
import { ENDPOINT, importFragments, type Library, OBJECT_TYPING, writeProject } from '../workload/project.js';
import { block, type SelectionSyntax, writeEntries } from '../workload/selection-syntax.js';
import { documentClient, IMPORT_REQUEST } from './peer-tools.js';

/** The options of `createBuilder` that can be turned on. */
export const MODES = ['strict', 'typename', 'masking'] as const;

export type Mode = (typeof MODES)[number];

const syntax: SelectionSyntax = {
  variable: (name) => `$('${name}')`,
  branch: (type, entries) => `'... on ${type}': ${block(entries)}`,
  field({ alias, name }, args, entries) {
    const all = [...(args ? [`$: ${args}`] : []), ...(entries ?? [])];
    return `${alias ? `'${alias.value}: ${name.value}'` : name.value}: ${all.length ? block(all) : 'true'}`;
  },
};

function build(definition: Definition): string {
  const selection = block(writeEntries(syntax, definition.selectionSet));
  return definition.kind === Kind.FRAGMENT_DEFINITION ?
      `fragment('${definition.name.value}', '${definition.typeCondition.name.value}', ${selection})`
    : `${definition.operation}('${definition.name.value}', ${selection})`;
}

const builderWith = (modes: Mode[], extra = ''): string => `import { createBuilder, scalar } from 'shapeql';
import { schema } from './github.js';

export const { query, mutation, fragment${extra} } = createBuilder(schema, {
  scalars: { ${customScalars.map((name) => `${name}: scalar<string>()`).join(', ')} },
${modes.map((mode) => `  ${mode}: true,\n`).join('')}});
`;

const sharedFiles = (modes: Mode[]): Record<string, string> => ({
  'github.ts': emitModule(schema),
  'builder.ts': builderWith(modes),
  'client.ts': `import { createClient } from 'shapeql/client';\n\nexport const client = createClient({ url: '${ENDPOINT}' });\n`,
});

const IMPORT_CLIENT = "import { client } from './client.js';";
const IMPORT_FRAGMENT = "import { fragment } from './builder.js';";

const FRAGMENTS = fragments.map((fragment) => `export const ${fragment.name.value} = ${build(fragment)};\n`);

const importBuilder = ({ operation }: Operation): string[] => [
  "import { $ } from 'shapeql';",
  `import { ${operation} } from './builder.js';`,
];

const importsOf = (operation: Operation): string[] => [
  ...importBuilder(operation),
  ...importFragments(spreadsOf(operation)),
];

const send = (operation: Operation): string => `client.request(operation, ${variablesOf(operation)})`;

const nameWith = (modes: Mode[]): string => ['shapeql', ...modes].join(' ');

export const shapeqlWith = (...modes: Mode[]): Library => ({
  name: nameWith(modes),
  package: 'shapeql',
  hasAliases: true,
  typing: OBJECT_TYPING,
  setUp: (folder) =>
    writeFiles(folder, { ...sharedFiles(modes), 'fragments.ts': [IMPORT_FRAGMENT, ...FRAGMENTS].join('\n') }),
  use: (operation) => ({
    imports: [...importsOf(operation), IMPORT_CLIENT],
    build: build(operation),
    send: send(operation),
  }),
  print: (operation) => ({ imports: importsOf(operation), text: `String(${build(operation)})` }),
});

export const shapeql: Library = shapeqlWith();

/** shapeql without its client: it sends as the peers that have none do. */
export const shapeqlWithFetch: Library = {
  ...shapeql,
  setUp(folder, operations) {
    shapeql.setUp(folder, operations);
    writeFiles(folder, { 'client.ts': documentClient('String(document)') });
  },
  use: (operation) => ({
    imports: [...importsOf(operation), IMPORT_REQUEST],
    build: build(operation),
    send: `request(operation, ${variablesOf(operation)})`,
  }),
};

export function shapeqlApplication(...modes: Mode[]): ApplicationLibrary {
  const isMasked = modes.includes('masking');
  const importReading = `import { $, ${isMasked ? 'type FragmentOf, readFragment' : 'type ResultOf'} } from 'shapeql';`;
  return {
    name: nameWith(modes),
    package: 'shapeql',
    typing: OBJECT_TYPING,
    importsOf: (definition) =>
      definition.kind === Kind.FRAGMENT_DEFINITION ?
        [importReading, IMPORT_FRAGMENT]
      : [...importBuilder(definition), IMPORT_CLIENT],
    build,
    propsOf: (fragment) => `${isMasked ? 'FragmentOf' : 'ResultOf'}<typeof ${fragment}>`,
    read: (fragment) => (isMasked ? `readFragment(${fragment}, props)` : 'props'),
    send,
    setUp: (folder) => writeFiles(folder, sharedFiles(modes)),
  };
}

function buildLazy(definition: Definition): string {
  if (definition.kind !== Kind.FRAGMENT_DEFINITION) return build(definition);
  const { name, typeCondition, selectionSet } = definition;
  const variables = Array.from(listVariables(name.value), ([variable, type]) => `${variable}: '${type}'`);
  const options = variables.length ? `, { variables: { ${variables.join(', ')} } }` : '';
  const selection = block(writeEntries(syntax, selectionSet));
  return `fragment('${name.value}', '${typeCondition.name.value}', () => fields(${selection})${options})`;
}

/** The application with lazy fragments. */
export function lazyApplication(...modes: Mode[]): ApplicationLibrary {
  const plain = shapeqlApplication(...modes);
  return {
    ...plain,
    name: `${plain.name}, lazy`,
    importsOf: (definition) =>
      plain.importsOf(definition).map((line) => line.replace('{ fragment }', '{ fields, fragment }')),
    build: buildLazy,
    setUp: (folder) => writeFiles(folder, { ...sharedFiles(modes), 'builder.ts': builderWith(modes, ', fields') }),
  };
}

/** Puts the built package of a checkout into a project, as a user has it. */
export function install(folder: string, checkout: string = ROOT): void {
  for (const name of ['package.json', 'dist']) {
    cpSync(join(checkout, name), join(folder, 'node_modules/shapeql', name), { recursive: true });
  }
}

/** Writes shapeql's project of these operations, with the built package installed in it. */
export function writeInstalled(folder: string, operations: Operation[]): void {
  writeProject(shapeql, folder, operations);
  install(folder);
}
