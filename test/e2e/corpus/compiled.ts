// Converts each corpus, spreads it over a file for each definition, and bundles it with and without `compile`. All
// must compile, and behave the same. It needs the build.
//
//     tsx test/e2e/corpus/compiled.ts FOLDER..., where each folder has schema.graphql and operations.graphql.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import {
  getNamedType,
  isValueNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  isScalarType,
  Kind,
  parse,
  stripIgnoredCharacters,
} from 'graphql';
import { bundle, gzipBytes } from '../../../bench/measure/bundle.js';
import { writeFiles } from '../../../bench/workload/files.js';
import { compile } from '../../../dist/bundler.js';
import { convert } from '../../../src/tools/commands/index.js';
import { emitModule } from '../../../src/tools/schema/emit/module.js';
import { withFixedBuiltIns } from '../../../src/tools/schema/load/create-schema.js';
import { loadSchema } from '../../../src/tools/schema/load/load-schema.js';
import { observeBehaviour, load } from '../../tools/plugins/behaviour.js';
import { installBuild } from '../../tools/plugins/bundlers.js';

/** The most that the compiled operations of a corpus may weigh, as a multiple of their compact text, both gzipped. */
const SIZE_BUDGETS = { datahub: 1.3 };

const FUNCTIONS = 'fragment, mutation, query, subscription';

const builderWith = (scalars) => `import { createBuilder, scalar } from 'shapeql';
import { schema } from './schema.js';

const tagged = (name) => ({ decode: (wire) => ({ name, wire }), encode: (value) => ({ name, value }) });

export const { ${FUNCTIONS} } = createBuilder(schema, {
  scalars: { ${scalars.map((name) => `${name}: scalar(tagged('${name}'))`).join(', ')} },
});
`;

/** A file for each constant of a converted module, and `main.ts`, which exports the operations. */
function spreadOverFiles(code) {
  const [head, ...statements] = code.split(/^(?=export const )/m);
  const imports = [...head.match(/^import .* from 'shapeql.*/gm), `import { ${FUNCTIONS} } from '../builder.js';`];
  const constants = new Map(statements.map((text, index) => [/^export const ([\w$]+)/.exec(text)[1], { text, index }]));
  const files = { 'main.ts': '', 'fragments.ts': '' };
  for (const [name, { text, index }] of constants) {
    const spreads = new Set(Array.from(text.matchAll(/\.\.\.([\w$]+)/g), ([, spread]) => spread));
    const needed = [...spreads].filter((spread) => constants.has(spread) && spread !== name);
    const lines = needed.map((spread) => `import { ${spread} } from './${constants.get(spread).index}.js';`);
    files[`definitions/${index}.ts`] = [...imports, ...lines, text].join('\n');
    files[/^[^(]*\bfragment\(/.test(text) ? 'fragments.ts' : 'main.ts'] +=
      `export * from './definitions/${index}.js';\n`;
  }
  return files;
}

/** The least time in which a fresh process compiles and runs each script, in milliseconds. The runs take turns. */
function loadTimes(folder, scripts) {
  const program = `const code = require('node:fs').readFileSync(process.argv[1], 'utf8');
    const start = performance.now();
    require('node:vm').runInThisContext(code);
    console.log(performance.now() - start);`;
  for (const [index, script] of scripts.entries()) writeFiles(folder, { [`load-${index}.cjs`]: script });
  const timeOf = (_, index) =>
    Number(execFileSync(process.execPath, ['-e', program, join(folder, `load-${index}.cjs`)]));
  const rounds = Array.from({ length: 5 }, () => scripts.map(timeOf));
  return scripts.map((_, index) => Math.min(...rounds.map((round) => round[index])));
}

async function check(corpus) {
  const name = basename(corpus);
  const [schemaFile, documents] = ['schema.graphql', 'operations.graphql'].map((file) => resolve(corpus, file));
  const schema = withFixedBuiltIns(await loadSchema({ schema: schemaFile }));
  const text = readFileSync(documents, 'utf8');
  const count = parse(text).definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION).length;

  const folder = resolve('.scratch/compiled', name);
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, {
    ...spreadOverFiles(await convert({ schema: schemaFile, documents })),
    'package.json': '{ "type": "module" }',
    'schema.ts': emitModule(schema),
    'all.ts': "export * from './main.js';\nexport * from './fragments.js';\n",
  });
  installBuild(folder);
  const bundles = async (entry, options) => [
    await bundle(folder, entry, options),
    await bundle(folder, entry, { ...options, plugins: [compile.esbuild({ leftOver: 'error' })] }),
  ];

  const scalars = Object.values(schema.getTypeMap()).filter(isScalarType);
  // A literal of a scalar that has a codec is left to run time.
  const inLiterals = literalTypesOf(schema, text);
  const withCodecs = scalars.map((type) => type.name).filter((scalar) => !inLiterals.has(scalar));
  writeFiles(folder, { 'builder.ts': builderWith(withCodecs) });
  const [plain, compiled] = (await bundles('all.ts', { format: 'cjs' })).map(load);
  assert.deepEqual(Object.keys(compiled), Object.keys(plain));
  assert.equal(Object.values(compiled).filter(({ kind }) => kind === 'Document').length, count);
  let converted = 0;
  for (const key of Object.keys(plain)) {
    const expected = observeBehaviour(plain[key], schema);
    assert.deepEqual(observeBehaviour(compiled[key], schema), expected, `${name}, ${key} differs when it is compiled`);
    if (expected.isConverted) converted++;
  }

  writeFiles(folder, { 'builder.ts': builderWith([]) });
  // As a list, since the names of hundreds of exports are no part of an application.
  const names = Object.keys(plain).filter((key) => plain[key].kind === 'Document');
  writeFiles(folder, { 'list.ts': `import { ${names} } from './main.js';\nexport default [${names}];\n` });
  const scripts = await bundles('list.ts', { format: 'iife', globalName: 'operations' });
  assert.doesNotMatch(scripts[1], /to the keep option/, `${name} holds the printer`);
  const size = gzipBytes(scripts[1]) / gzipBytes(stripIgnoredCharacters(text));
  const [slow, fast] = loadTimes(folder, scripts);
  console.log(
    `${name}: ${count} operations compile and behave the same (codecs change ${converted} definitions). ` +
      `${gzipBytes(scripts[1])} gzip bytes, ${size.toFixed(2)} times their text. They load ${(slow / fast).toFixed(1)} times as fast.`,
  );
  assert.ok(size <= (SIZE_BUDGETS[name] ?? Number.POSITIVE_INFINITY), `${name} is over its budget`);
}

/** The names of the types of which the documents write a literal. */
function literalTypesOf(schema, text) {
  const names = new Set();
  const info = new TypeInfo(schema);
  const enter = (node) => {
    if (isValueNode(node) && node.kind !== Kind.VARIABLE) names.add(getNamedType(info.getInputType())?.name);
  };
  visit(parse(text), visitWithTypeInfo(info, { enter }));
  return names;
}

const corpora = process.argv.slice(2);
if (!corpora.length) throw new Error('Name one or more corpus folders');
for (const corpus of corpora) await check(corpus);
