import { rmSync } from 'node:fs';
import { consumerOf, indent, SINK } from './consumer.js';
import { writeFiles } from './files.js';
import { type Operation, operationNamed } from './operations.js';

/** The source text that one operation takes in a library. */
export interface Usage {
  readonly imports: string[];
  /** The expression that builds the operation. */
  readonly build: string;
  /** The expression that sends `operation` with its variables, and gives a promise of the data. */
  readonly send: string;
}

/** What an editor inserts in front of a leaf, given the name of a field or half of one. */
export type Typing = (name: string, isWhole: boolean) => string;

export interface Library {
  readonly name: string;
  readonly hasAliases: boolean;
  /** The package whose version the table gives. */
  readonly package: string;
  /** Whether the text of an operation is made before the program runs, so that there is no print rate. */
  readonly printsAhead?: boolean;
  readonly typing?: Typing;
  /** Writes what the operations share: the client, the fragments and the generated code. It runs after they exist. */
  setUp(folder: string, operations: Operation[]): void;
  use(operation: Operation): Usage;
  /** The imports and the expression that give the text of an operation, starting from its source each time. */
  print(operation: Operation): { imports: string[]; text: string };
}

/** The operation that is bundled and printed. */
export const SAMPLE: Operation = operationNamed('IssueList');

export const COMPILER_OPTIONS = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  lib: ['es2022', 'dom'],
  types: [],
};

export const lines = (...parts: string[]): string => `${parts.join('\n')}\n`;

/** The files of a project in which tsc checks these sources. */
export const projectFiles = (sources: Record<string, string>): Record<string, string> => ({
  ...sources,
  // A package of its own, or `shapeql` would be the repository's reference to itself.
  'package.json': JSON.stringify({ type: 'module' }),
  'sink.ts': SINK,
  'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: Object.keys(sources) }),
});

/** A module that builds an operation, sends it and reads every leaf of its result. */
function operationFile(library: Library, operation: Operation): string {
  const { imports, build, send } = library.use(operation);
  const body = indent([`const data = await ${send};`, ...consumerOf(operation, library)]);
  return lines(
    ...imports,
    "import * as sink from './sink.js';",
    `\nconst operation = ${build};`,
    '\nexport async function run() {',
    ...body,
    '}',
  );
}

/**
 * Writes a project into `folder`, which it empties first. tsc checks a file for each operation. `send.ts` is the entry
 * of the bundle, and `print.ts` the entry for the print rate.
 */
export function writeProject(library: Library, folder: string, operations: Operation[]): void {
  rmSync(folder, { recursive: true, force: true });
  const sources = operations.map((operation) => [`${operation.name.value}.ts`, operationFile(library, operation)]);
  const sending = library.use(SAMPLE);
  const printing = library.print(SAMPLE);
  writeFiles(folder, {
    ...projectFiles(Object.fromEntries(sources)),
    'send.ts': lines(
      ...sending.imports,
      `const operation = ${sending.build};`,
      `export const run = () => ${sending.send};`,
    ),
    'print.ts': lines(...printing.imports, `export const printText = () => ${printing.text};`),
  });
  library.setUp(folder, operations);
}

/** The line that imports the fragments among `names`, if there are any. */
export const importFragments = (names: string[]): string[] =>
  names.length ? [`import { ${names.join(', ')} } from './fragments.js';`] : [];

/** Typing in a selection that is an object literal. */
export const OBJECT_TYPING: Typing = (name, isWhole) => (isWhole ? `${name}: true, ` : `${name}, `);

/** Where the clients would send their requests. Nothing is sent. */
export const ENDPOINT = '/graphql';
