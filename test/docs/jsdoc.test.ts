import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { compile, githubModuleAt } from './compile.js';
import { readExports } from './exports.js';
import { REFERENCE, writeReference } from './reference.js';

const exports = readExports();
const label = ({ entry, name }) => `${entry}: ${name}`;

test('every export has JSDoc', () => {
  expect(exports.length).toBeGreaterThan(150);
  expect(exports.filter(({ description }) => !description).map(label)).toEqual([]);
});

test('every function has an example', () => {
  const functions = exports.filter(({ kind, isInternal }) => kind === 'function' && !isInternal);
  expect(functions.filter(({ examples }) => examples.length === 0).map(label)).toEqual([]);
});

test('the reference has every export, as its JSDoc describes it', async () => {
  const pages = globSync(`${REFERENCE}/*.md`).map((page) => [page, readFileSync(page, 'utf8')]);
  expect(Object.fromEntries(pages), 'Run `npm run docs`').toEqual(await writeReference(exports));
  const text = pages.map(([, page]) => page).join('\n');
  expect(exports.filter(({ name }) => !text.includes(`\`${name}\``)).map(label)).toEqual([]);
});

/** What an example may use without declaring it, besides the exports. */
const CONTEXT = `import { createBuilder, dateTime } from 'shapeql';
import { createClient } from 'shapeql/client';
import { schema } from './github.js';
export { type Schema, schema } from './github.js';
export const builder = createBuilder(schema, { scalars: { DateTime: dateTime } });
export const { query, mutation, subscription, fragment, fields, select } = builder;
export const client = createClient({ url: '/graphql' });`;

const SOURCES = new Map([
  // Of two exports with one name, the example gets that of the earlier entry.
  ...exports.map(({ name, entry }) => [name, entry === 'builder' ? './context.js' : entry]).reverse(),
  ...['Schema', 'schema', 'builder', 'client'].map((name) => [name, './context.js']),
]);

/** Imports each of those names that an example uses and does not declare or import itself. */
function addImports(code) {
  const declarations = code.match(
    /^(?:export )?(?:declare )?(?:async )?(?:const|let|function|type|enum|class|interface) (?:\{[^}]*\}|\w+)|^import [^']*/gm,
  );
  const declared = new Set(
    declarations
      ?.join(' ')
      .replace(/\w+ as /g, '')
      .match(/[\w$]+/g),
  );
  const used = new Set(code.match(/[\w$]+/g));
  const names = [...SOURCES].filter(([name]) => used.has(name) && !declared.has(name));
  return `${names.map(([name, source]) => `import { ${name} } from '${source}';`).join(' ')}\n${code}`;
}

/** Finds the examples in the text of the source, so that those on methods and options count too. */
function findExamples(file) {
  const text = readFileSync(file, 'utf8');
  return [...text.matchAll(/^ *\* @example\n((?: *\*(?!\/| @).*\n)+)/gm)].map(({ 1: lines, index }) => [
    `${file.slice('src/'.length).replaceAll('/', '-')}-line-${text.slice(0, index).split('\n').length}.tsx`,
    addImports(lines.replace(/^ *\* ?/gm, '')),
  ]);
}

test('every example compiles', () => {
  const examples = globSync('src/**/*.ts').flatMap(findExamples);
  expect(examples.length).toBeGreaterThanOrEqual(exports.filter((each) => each.examples.length > 0).length);
  const files = { ...Object.fromEntries(examples), 'context.ts': CONTEXT, 'github.ts': githubModuleAt('github.ts') };
  expect(compile('jsdoc', files)).toBe('');
});
