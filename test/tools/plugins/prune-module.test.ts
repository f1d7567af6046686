import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { buildSchema } from 'graphql';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { emitJavaScript, emitModule } from '../../../src/tools/schema/emit/module.js';
import { pruneModule } from '../../../src/tools/analysis/prune/prune-map.js';
import { $, createBuilder, dateTime, decode, SelectionError, toRequest } from '../../../src/index.js';
import { applicationsOf, evaluate } from '../../e2e/corpus/converted.js';

const graph = buildSchema(`
  directive @live on QUERY
  scalar Moment
  enum Mood { CALM TENSE }
  input Range { since: Moment }
  input Filter { ranges: [Range!] mood: Mood }
  interface Node { id: ID! }
  interface Work implements Node { id: ID! title: String }
  type Book implements Work & Node {
    id: ID!
    title: String
    printed: Moment
    isbn: String @deprecated
    cover(width: Int!, format: String): String
    writer: Person
  }
  type Film implements Work & Node { id: ID! title: String minutes: Int }
  type Person { id: ID! nickname: String }
  type Query { books(filter: Filter, limit: Int): [Book!]! work: Work }
`);
const code = emitModule(graph);

const makeBuilder = (module) => createBuilder(evaluate(module).schema, { scalars: { Moment: dateTime } });
const whole = makeBuilder(code);
const prunedFor = (source, keep?) => makeBuilder(pruneModule(code, [source], { keep }));
const mapFor = (source, keep?) => evaluate(pruneModule(code, [source], { keep })).schema.runtime;

function expectSame(selection, source = JSON.stringify(selection), keep?) {
  expect(String(prunedFor(source, keep).query(selection))).toBe(String(whole.query(selection)));
}

describe('what stays', () => {
  test('is what the roots reach through named fields and arguments', () => {
    // `nickname` and `minutes` are named, but nothing leads to their types.
    expect(mapFor('books limit title nickname minutes')).toBe(
      '-\nBook o title\nInt s\nQuery o books:[Book!]!(limit:Int\nString s\n',
    );
  });

  test('includes a type that a condition or a fragment names', () => {
    expectSame({ work: { '... on Film': { minutes: true } } });
    expect(mapFor("fragment('Card', 'Film', { minutes: true })")).toContain('Film o minutes:Int');
    expect(mapFor('<Film minutes={3} />')).not.toContain('Film');
  });

  test('includes a required argument, so that leaving it out is still an error', () => {
    const { query } = prunedFor('books cover');
    expect(() => query({ books: { cover: true } })).toThrow('needs the argument "width"');
  });

  test('includes what tells a condition that narrows from one that does not', () => {
    expectSame({ work: { '... on Node': { id: true } } });
    expectSame({ work: { '... on Book': { id: true } } });
  });

  test("includes every leaf that '*' selects, and only if '*' is a key", () => {
    expectSame({ books: { '*': true, writer: { '*': true } } });
    expect(mapFor("books; selection['*'] = true")).toContain('Book o * id:ID! title printed:Moment\n');
    expect(mapFor("books; postMessage(data, '*')")).toContain('Book o\n');
  });

  test("puts shared fields first, unless '*' would then print in another order", () => {
    const module = emitModule(buildSchema('type Query { own: Int shared: Int next: Next } type Next { shared: Int }'));
    const readMap = (source) => evaluate(pruneModule(module, [source])).schema.runtime;
    expect(readMap('own shared next')).toContain('Query o shared:Int own:Int next:Next');
    expect(readMap("next '*': true")).toContain('Query o * own:Int shared:Int next:Next');
  });

  test.each([
    "select('books.*')",
    "field('work').on('Film').select('minutes', '*')",
    "directive('live').field('books', { filter: raw('{mood: CALM}') }).select('writer.nickname')",
  ])('includes what a chain selects by %s', (steps) => {
    const source = `import { createBuilder } from 'shapeql';
      import { createChain, raw } from 'shapeql/dynamic';
      import { schema } from './schema.js';
      export const text = String(createChain(createBuilder(schema)).query().${steps});`;
    const textFrom = (module) => evaluate(source, evaluate(module)).text;
    expect(textFrom(pruneModule(code, [source]))).toBe(textFrom(code));
  });

  test('includes whole input objects, so that variables from data are encoded', () => {
    const selection = { books: { $: { filter: $('where') }, printed: true } };
    const operation = prunedFor('books filter printed').query(selection);
    const moment = '2020-01-02T00:00:00.000Z';
    const { variables } = toRequest(operation, { where: { ranges: [{ since: new Date(moment) }] } });
    expect(variables).toEqual({ where: { ranges: [{ since: moment }] } });
    expect(decode(operation, { books: [{ printed: moment }] })).toEqual({ books: [{ printed: new Date(moment) }] });
  });

  test('is not swollen by the name of a variable, or by a generated module among the sources', () => {
    expect(mapFor("books limit: $('title')")).toContain('Book o\n');
    const { code: script, declarations } = emitJavaScript(graph);
    const compiled = transformSync(code, { loader: 'ts' }).code;
    const pruned = pruneModule(code, ['books', code, script, declarations, compiled]);
    expect(pruned).toBe(pruneModule(code, ['books']));
  });

  test('includes a name that follows an escaped line break', () => {
    expect(mapFor(String.raw`'books\ntitle'.split('\n')`)).toContain('Book o title');
  });

  test('includes all the types, and the lists of enum values', () => {
    const withoutMap = (module) => module.replace(/runtime: `[^`]*`/, '');
    expect(withoutMap(pruneModule(code, ['']))).toBe(withoutMap(code));
  });
});

describe('keep', () => {
  test.each([
    ['title', { books: { title: true } }],
    ['limit', { books: { $: { limit: 1 }, id: true } }],
    ['Film', { work: { '... on Film': { id: true } } }],
    ['@live', { '@live': true, work: { id: true } }],
    ['Book.*', { books: { '*': true } }],
  ])('the error for %s says how to keep it', (name, selection) => {
    const build = () => prunedFor('books work id').query(selection);
    expect(build).toThrow(SelectionError);
    expect(build).toThrow(`add "${name}" to the keep option`);
    expectSame(selection, 'books work id', [name]);
  });

  test('Type.field and Type.* keep arguments too', () => {
    const selection = { books: { cover: { $: { width: 1, format: 'png' } } } };
    expectSame(selection, 'books', ['Book.cover']);
    expectSame({ books: { ...selection.books, isbn: true, writer: { id: true } } }, 'books id', ['Book.*']);
    expect(mapFor('books work', ['Book.title'])).toContain('Work a |Book\n');
  });

  test('refuses what the schema does not have, and what is no list of names', () => {
    expect(() => mapFor('', ['Book.titel'])).toThrow(
      'Cannot keep "Book.titel": the schema has no such name (did you mean "Book.title"?)',
    );
    expect(() => mapFor('', 'title')).toThrow('must be a list of names');
  });
});

describe('the module', () => {
  test.each([
    ['formatted', () => format(code, { parser: 'typescript', printWidth: 40 })],
    ['checked out with CRLF', () => code.replaceAll('\n', '\r\n')],
    ['minified', () => transformSync(code, { loader: 'ts', minify: true }).code],
    [
      'without template literals',
      () => transformSync(code, { loader: 'ts', supported: { 'template-literal': false } }).code,
    ],
  ])('may be %s', async (_, reprint) => {
    expect(evaluate(pruneModule(await reprint(), ['books title'])).schema.runtime).toBe(mapFor('books title'));
  });

  test("may be pruned already, and then does not promise '*' what it lacks", () => {
    const { query } = makeBuilder(pruneModule(pruneModule(code, ['books title']), ["books '*': true"]));
    expect(() => query({ books: { '*': true } })).toThrow('add "Book.*" to the keep option');
  });

  test('must be a generated one', () => {
    expect(() => pruneModule('export const schema = {};', [])).toThrow('not a module that shapeql generated');
  });
});

test('whatever words are missing, an operation prints the same or names what to keep', async () => {
  const corners = 'test/fixtures/corners';
  const generated = await applicationsOf(`${corners}/schema.graphql`, `${corners}/operations.graphql`);
  const readBundle = ({ name, source }, module) => String(evaluate(source, evaluate(module))[name]);
  let refusals = 0;
  const cases = fc
    .constantFrom(...generated.applications)
    .chain((application) => fc.tuple(fc.constant(application), fc.subarray(application.source.match(/(on |')?\w+/g))));

  const holds = ([application, words]) => {
    const expected = readBundle(application, generated.code);
    for (const keep = []; ; refusals++) {
      let text: string;
      try {
        text = readBundle(application, pruneModule(generated.code, words, { keep }));
      } catch (error) {
        const [, name] = /add "(.+)" to the keep option/.exec(error.message) ?? expect.unreachable(error.message);
        expect(keep).not.toContain(name);
        keep.push(name);
        continue;
      }
      return void expect(text).toBe(expected);
    }
  };
  fc.assert(fc.property(cases, holds), { seed: 7, numRuns: 80 });
  expect(refusals).toBeGreaterThan(40);
});
