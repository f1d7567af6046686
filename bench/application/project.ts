import { rmSync } from 'node:fs';
import { type FragmentDefinitionNode, Kind } from 'graphql';
import { consumerOf, indent } from '../workload/consumer.js';
import { spreadsOf } from '../workload/facts.js';
import { writeFiles } from '../workload/files.js';
import type { Operation } from '../workload/operations.js';
import { lines, projectFiles, type Typing } from '../workload/project.js';
import { type Definition, definitions } from './definitions.js';

/** How a library writes the application. A fragment is a constant that has the fragment's name. */
export interface ApplicationLibrary {
  readonly name: string;
  /** The package whose version the table gives. */
  readonly package: string;
  /** How a field is typed into a selection. A library that must generate code after each such edit has none. */
  readonly typing?: Typing;
  /** What a file imports from the library, and from what `setUp` writes. */
  importsOf(definition: Definition): string[];
  /** The expression that builds a fragment or an operation. */
  build(definition: Definition): string;
  /** The type of the data that a fragment's component is given. */
  propsOf(fragment: string): string;
  /** The expression that gives the fragment's own fields from `props`. */
  read(fragment: string): string;
  /** The expression that sends `operation` with its variables, and gives a promise of the data. */
  send(operation: Operation): string;
  /** Writes the client and the generated code. It runs after the components exist. */
  setUp(folder: string): void;
}

/** A component reads the leaves that it selects itself, and hands the data at each spread to that fragment's own. */
const bodyOf = (definition: Definition): string[] =>
  consumerOf(definition, { readSpread: (fragment, value) => [`render${fragment}(${value});`] });

function component(library: ApplicationLibrary, fragment: FragmentDefinitionNode): string[] {
  const name = fragment.name.value;
  return [
    `export const ${name} = ${library.build(fragment)};`,
    `\nexport function render${name}(props: ${library.propsOf(name)}): void {`,
    ...indent([`const data = ${library.read(name)};`, ...bodyOf(fragment)]),
    '}',
  ];
}

const route = (library: ApplicationLibrary, operation: Operation): string[] => [
  `const operation = ${library.build(operation)};`,
  '\nexport async function run(): Promise<void> {',
  ...indent([`const data = await ${library.send(operation)};`, ...bodyOf(operation)]),
  '}',
];

const fileOf = (library: ApplicationLibrary, definition: Definition): string =>
  lines(
    ...library.importsOf(definition),
    ...spreadsOf(definition).map((name) => `import { ${name}, render${name} } from './${name}.js';`),
    "import * as sink from './sink.js';\n",
    ...(definition.kind === Kind.FRAGMENT_DEFINITION ? component(library, definition) : route(library, definition)),
  );

/** Writes the application into `folder`, which it empties first: a file for each fragment and each operation. */
export function writeApplication(library: ApplicationLibrary, folder: string, all: Definition[] = definitions): void {
  rmSync(folder, { recursive: true, force: true });
  const sources = Object.fromEntries(all.map((each) => [`${each.name.value}.ts`, fileOf(library, each)]));
  writeFiles(folder, projectFiles(sources));
  library.setUp(folder);
}
