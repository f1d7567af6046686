// Checks the built `shapeql convert` on folders that hold a `schema.graphql` and an `operations.graphql`: the code must
// compile, and each operation in it must print what its original asks for.
//
//     tsx test/corpus/convert.ts [--tsc PATH] FOLDER...
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSchema, parse, separateOperations } from 'graphql';
import { differences } from './equivalence.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const { values, positionals: corpora } = parseArgs({ options: { tsc: { type: 'string' } }, allowPositionals: true });
const tsc = resolve(values.tsc ?? join(ROOT, 'node_modules/typescript/bin/tsc'));

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noUnusedLocals: true,
    noEmit: true,
    module: 'nodenext',
    skipLibCheck: true,
    types: [],
  },
  files: ['operations.ts'],
};

/** What a script printed, if it failed. */
function failureOf(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return status === 0 ? undefined : `${stdout}${stderr}`.trim() || `exit status ${status}`;
}

async function check(corpus) {
  const [schemaFile, documents] = ['schema.graphql', 'operations.graphql'].map((name) => resolve(corpus, name));
  // Inside the package, where 'shapeql' is the built package itself.
  const folder = join(ROOT, '.scratch/convert', basename(corpus));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(TSCONFIG));

  const originals = Object.entries(separateOperations(parse(readFileSync(documents, 'utf8'))));
  const shapeql = (...args) => failureOf(folder, join(ROOT, 'dist/cli.js'), ...args, '--schema', schemaFile);
  const failure = shapeql('generate', '--out', 'schema.ts') ?? shapeql('convert', documents, '--out', 'operations.ts');
  if (failure) return { count: originals.length, faults: [failure] };

  const schema = buildSchema(readFileSync(schemaFile, 'utf8'), { assumeValidSDL: true });
  const exported = Object.values(await import(pathToFileURL(join(folder, 'operations.ts')).href));
  const operations = exported.filter(({ kind }) => kind === 'Document').map((operation) => parse(String(operation)));
  const printed = new Map(operations.map((document) => [document.definitions[0].name.value, document]));
  const faults = originals.flatMap(([name, original]) =>
    printed.has(name) ? differences(schema, original, printed.get(name)) : [`missing the operation ${name}`],
  );
  const errors = failureOf(folder, tsc, '--pretty', 'false');
  return { count: originals.length, faults: [...faults, ...(errors?.split(/\n(?=\S)/) ?? [])] };
}

if (corpora.length === 0) throw new Error('Name at least one folder with a schema.graphql and an operations.graphql');
for (const corpus of corpora) {
  const { count, faults } = await check(corpus);
  console.log(`${basename(corpus)}: ${count} operations, ${faults.length} faults`);
  for (const fault of faults.slice(0, 10)) console.log(`  ${fault.slice(0, 400)}`);
  if (faults.length > 0) process.exitCode = 1;
}
