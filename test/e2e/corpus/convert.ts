// Checks the modules that the built command writes, on folders that hold a `schema.graphql` and an `operations.graphql`.
// With each set of a builder's modes the code must compile and emit declarations of a bounded size, and each operation
// in it must print valid text that asks for what its original does.
//
//     tsx test/e2e/corpus/convert.ts [--tsc PATH] [--only VARIANT]... FOLDER...
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSchema, Kind, parse, print, separateOperations, validate } from 'graphql';
import { differences } from '../../../src/tools/commands/convert/equivalence.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const { values, positionals: folders } = parseArgs({
  options: { tsc: { type: 'string' }, only: { type: 'string', multiple: true } },
  allowPositionals: true,
});
const tsc = resolve(values.tsc ?? join(ROOT, 'node_modules/typescript/bin/tsc'));

/** How many times the size of its GraphQL a module's declarations may be, beyond what even a tiny one takes. */
const MAX_GROWTH = 4;
const FIXED_BYTES = 10_000;

const CONVERT = ['convert', 'operations.graphql', '--out', 'operations.ts'];
const GENERATE = ['generate', '--out', 'schema.ts'];

/** Each is a list of commands, which run in a folder of its own. */
const VARIANTS = {
  plain: { commands: [GENERATE, CONVERT] },
  masked: { commands: [GENERATE, [...CONVERT, '--builder', 'builder.ts']], modes: { typename: true, masking: true } },
  strict: { commands: [GENERATE, [...CONVERT, '--builder', 'builder.ts']], modes: { strict: true } },
  isolated: {
    commands: [[...GENERATE, '--documents', 'operations.graphql', '--documents-out', 'operations.ts']],
    compilerOptions: { isolatedDeclarations: true },
  },
};

const COMPILER_OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: 'declarations',
  rootDir: '.',
  module: 'nodenext',
  skipLibCheck: true,
  types: [],
};

const builderWith = (modes) => `import { createBuilder } from 'shapeql';
import { schema } from './schema.js';

export const { query, mutation, subscription, fragment } = createBuilder(schema, ${JSON.stringify(modes)});
`;

/** What a script printed, if it failed. */
function failureOf(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return status === 0 ? undefined : `${stdout}${stderr}`.trim() || `exit status ${status}`;
}

/** GitHub answers a few operations that the specification refuses, so each original comes with its own errors. */
function readCorpus(folder) {
  const schemaFile = resolve(folder, 'schema.graphql');
  const schema = buildSchema(readFileSync(schemaFile, 'utf8'), { assumeValid: true });
  const text = readFileSync(resolve(folder, 'operations.graphql'), 'utf8');
  const originals = Object.entries(separateOperations(parse(text))).map(([name, document]) => ({
    name,
    document,
    errors: validate(schema, document),
  }));
  return { name: basename(folder), schemaFile, schema, text, originals, soundTexts: new Set() };
}

/** The corpus with only the operations that graphql-js accepts, and their fragments. */
function acceptedPartOf(corpus) {
  const originals = corpus.originals.filter(({ errors }) => errors.length === 0);
  if (originals.length === corpus.originals.length) return corpus;
  const definitions = [...new Set(originals.flatMap(({ document }) => document.definitions))];
  return { ...corpus, originals, text: print({ kind: Kind.DOCUMENT, definitions }) };
}

function faultsOfText({ schema, soundTexts }, original, text) {
  if (text === undefined) return ['it is missing'];
  // Most variants print the same text, and validation is slow.
  if (soundTexts.has(text)) return [];
  const document = parse(text);
  const newErrors = validate(schema, document).slice(original.errors.length);
  const problems = [...differences(schema, original.document, document), ...newErrors.map(({ message }) => message)];
  if (problems.length === 0) soundTexts.add(text);
  return problems;
}

async function printingFaults(corpus, file) {
  const exported = Object.values(await import(pathToFileURL(file).href));
  const texts = exported.filter(({ kind }) => kind === Kind.DOCUMENT).map(String);
  const byName = new Map(texts.map((text) => [/^\w+ (\w+)/.exec(text)[1], text]));
  return corpus.originals.flatMap((original) =>
    faultsOfText(corpus, original, byName.get(original.name)).map((problem) => `${original.name}: ${problem}`),
  );
}

async function check(corpus, name) {
  const { commands, modes, compilerOptions } = VARIANTS[name];
  // Inside the package, where 'shapeql' is the built package itself.
  const folder = join(ROOT, '.scratch/convert', corpus.name, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, files: ['operations.ts'] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig));
  writeFileSync(join(folder, 'operations.graphql'), corpus.text);
  if (modes) writeFileSync(join(folder, 'builder.ts'), builderWith(modes));

  for (const command of commands) {
    const failure = failureOf(folder, join(ROOT, 'dist/cli.js'), ...command, '--schema', corpus.schemaFile);
    if (failure) return { summary: 'not written', problems: [failure] };
  }

  const problems = await printingFaults(corpus, join(folder, 'operations.ts')).catch((error) => [`${error}`]);
  problems.push(...(failureOf(folder, tsc, '--pretty', 'false')?.split(/\n(?=\S)/) ?? []));

  const bytes = statSync(join(folder, 'declarations/operations.d.ts'), { throwIfNoEntry: false })?.size ?? Number.NaN;
  const size = Buffer.byteLength(corpus.text);
  if (!(bytes <= MAX_GROWTH * size + FIXED_BYTES)) problems.push(`its declarations take ${bytes} bytes`);
  const growth = (bytes / size).toFixed(1);
  return { summary: `${corpus.originals.length} operations, declarations ${growth} times the size`, problems };
}

if (folders.length === 0) throw new Error('Name at least one folder with a schema.graphql and an operations.graphql');
for (const folder of folders) {
  const corpus = readCorpus(folder);
  for (const name of values.only ?? Object.keys(VARIANTS)) {
    const { summary, problems } = await check(VARIANTS[name].modes?.strict ? acceptedPartOf(corpus) : corpus, name);
    console.log(`${corpus.name}, ${name}: ${summary}, ${problems.length} problems`);
    for (const problem of problems.slice(0, 10)) console.log(`  ${problem.slice(0, 400)}`);
    if (problems.length > 0) process.exitCode = 1;
  }
}
