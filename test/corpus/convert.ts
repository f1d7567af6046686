// Checks the modules that the built command writes, on folders that hold a `schema.graphql` and an `operations.graphql`.
// With each set of a builder's modes the code must compile and emit declarations of a bounded size, and each operation
// in it must print valid text that asks for what its original does.
//
//     tsx test/corpus/convert.ts [--tsc PATH] [--only VARIANT] FOLDER...
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSchema, parse, separateOperations, validate } from 'graphql';
import { differences } from '../../src/migration/equivalence.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const { values, positionals: corpora } = parseArgs({
  options: { tsc: { type: 'string' }, only: { type: 'string' } },
  allowPositionals: true,
});
const tsc = resolve(values.tsc ?? join(ROOT, 'node_modules/typescript/bin/tsc'));

/** How many times the size of its GraphQL a module's declarations may be, beyond what even a tiny one takes. */
const MAX_GROWTH = 4;
const FIXED_BYTES = 10_000;

const convert = (documents) => ['convert', documents, '--out', 'operations.ts'];

const VARIANTS = {
  plain: { command: convert },
  masked: { command: convert, modes: { typename: true, masking: true } },
  strict: { command: convert, modes: { strict: true } },
  isolated: {
    command: (documents) => [
      'generate',
      '--out',
      'schema.ts',
      '--documents',
      documents,
      '--documents-out',
      'operations.ts',
    ],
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

const builderWith = (modes) => `import { type Builder, createBuilder } from 'shapeql';
import { schema } from './schema.js';

const builder: Builder<typeof schema, {}, '${Object.keys(modes).join("' | '")}'> = createBuilder(schema, ${JSON.stringify(modes)});
export const { query, mutation, subscription, fragment } = builder;
`;

/** What a script printed, if it failed. */
function failureOf(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return status === 0 ? undefined : `${stdout}${stderr}`.trim() || `exit status ${status}`;
}

async function printingFaults(schema, originals, file) {
  const exported = Object.values(await import(pathToFileURL(file).href));
  const operations = exported.filter(({ kind }) => kind === 'Document').map((operation) => parse(String(operation)));
  const printed = new Map(operations.map((document) => [document.definitions[0].name.value, document]));
  return originals.flatMap(([name, original]) => {
    const document = printed.get(name);
    if (!document) return [`missing the operation ${name}`];
    // GitHub answers a few operations that the specification refuses, so only new errors count.
    const errors = validate(schema, document).slice(validate(schema, original).length);
    return [...differences(schema, original, document), ...errors.map(({ message }) => `${name}: ${message}`)];
  });
}

async function check(corpus, name) {
  const { command, modes, compilerOptions } = VARIANTS[name];
  const [schemaFile, documents] = ['schema.graphql', 'operations.graphql'].map((file) => resolve(corpus, file));
  // Inside the package, where 'shapeql' is the built package itself.
  const folder = join(ROOT, '.scratch/convert', basename(corpus), name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, files: ['operations.ts'] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig));
  if (modes) writeFileSync(join(folder, 'builder.ts'), builderWith(modes));

  const shapeql = (...args) => failureOf(folder, join(ROOT, 'dist/cli.js'), ...args, '--schema', schemaFile);
  const failure =
    shapeql('generate', '--out', 'schema.ts') ??
    shapeql(...command(documents), ...(modes ? ['--builder', 'builder.ts'] : []));
  if (failure) return { summary: 'not written', faults: [failure] };

  const schema = buildSchema(readFileSync(schemaFile, 'utf8'), { assumeValid: true });
  const originals = Object.entries(separateOperations(parse(readFileSync(documents, 'utf8'))));
  const faults = await printingFaults(schema, originals, join(folder, 'operations.ts')).catch((error) => [`${error}`]);
  faults.push(...(failureOf(folder, tsc, '--pretty', 'false')?.split(/\n(?=\S)/) ?? []));

  const bytes = statSync(join(folder, 'declarations/operations.d.ts'), { throwIfNoEntry: false })?.size ?? Number.NaN;
  const { size } = statSync(documents);
  if (!(bytes <= MAX_GROWTH * size + FIXED_BYTES)) faults.push(`its declarations take ${bytes} bytes`);
  return {
    summary: `${originals.length} operations, declarations ${(bytes / size).toFixed(1)} times the size`,
    faults,
  };
}

if (corpora.length === 0) throw new Error('Name at least one folder with a schema.graphql and an operations.graphql');
for (const corpus of corpora) {
  for (const name of values.only ? [values.only] : Object.keys(VARIANTS)) {
    const { summary, faults } = await check(corpus, name);
    console.log(`${basename(corpus)}, ${name}: ${summary}, ${faults.length} faults`);
    for (const fault of faults.slice(0, 10)) console.log(`  ${fault.slice(0, 400)}`);
    if (faults.length > 0) process.exitCode = 1;
  }
}
