// Runs tsd on the type tests: all of them, or those whose path contains one of the arguments.
//
//     npm run test:types -- [--built] [FILTER]...
//
// They import the source, through the `paths` of type-tests/tsconfig.json. With --built they import the built package.
import { mkdirSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { globSync } from 'tinyglobby';
import tsd from 'tsd';
import { build } from '../test/support/build.js';
import { setup as generateFixtures } from '../test/support/fixtures.js';

const { values, positionals: filters } = parseArgs({ options: { built: { type: 'boolean' } }, allowPositionals: true });
const files = globSync('type-tests/**/*.test-d.ts').filter(
  (file) => filters.length === 0 || filters.some((filter) => file.includes(filter)),
);
if (files.length === 0) throw new Error(`No type test has ${filters.join(' or ')} in its path.`);

await generateFixtures();
if (values.built) build({ declarations: true });

/** tsd takes its options from the package that it runs in, so this writes one whose options point at the source. */
function writeSourcePackage(): string {
  const folder = '.scratch/type-tests';
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, '{}');
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ extends: '../../type-tests/tsconfig.json' }));
  return folder;
}

const cwd = resolve(values.built ? '.' : writeSourcePackage());
const diagnostics = await tsd.default({
  cwd,
  typingsFile: relative(cwd, values.built ? 'dist/index.d.ts' : 'src/index.ts'),
  testFiles: files.map((file) => relative(cwd, file)),
});

console.log(diagnostics.length > 0 ? tsd.formatter(diagnostics, true) : `The type tests pass (${files.length} files).`);
process.exitCode = diagnostics.length > 0 ? 1 : 0;
