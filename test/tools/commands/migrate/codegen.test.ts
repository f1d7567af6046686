// The modules here are written in the forms that graphql-codegen uses. test/e2e/migrate runs the real one.
import { parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { application, expectMeaning } from './application.js';

const CARD = 'fragment Card on Book { id state: shelf }';
const BOOKS = 'query Books($filter: Filter) { books(filter: $filter) { ...Card } }';

const TYPES = `export type Maybe<T> = T | null;
export type Exact<T extends object> = { [K in keyof T]: T[K] };
export type Scalars = { ID: { input: string; output: string } };
export enum Shelf { New = 'NEW', Old = 'OLD' }
export type Filter = { ids?: Maybe<Array<string>>; shelf?: Maybe<Shelf> };
export type Ebook = { __typename?: 'Ebook'; grade?: Maybe<number> };
export type CardFragment = { __typename?: 'Book', id: string, state?: Shelf | null };
export type BooksQueryVariables = Exact<{ filter?: Maybe<Filter> }>;
export type BooksQuery = { __typename?: 'Query', books: Array<CardFragment> };
`;

const HOOKS = `import { gql } from '@apollo/client';
import * as Apollo from '@apollo/client';
${TYPES}export const CardFragmentDoc = gql\`${CARD}\`;
export const BooksDocument = gql\`${BOOKS} \${CardFragmentDoc}\`;
export function useBooksQuery(options?: Apollo.QueryHookOptions<BooksQuery, BooksQueryVariables>) {
        return [BooksDocument, options];
      }
export function useBooksLazyQuery() {}
`;

const MANIFEST = JSON.stringify({
  type: 'module',
  scripts: { types: 'graphql-codegen', test: 'vitest' },
  devDependencies: { '@graphql-codegen/cli': '6' },
});

const withCodegen = (generated, main, more = {}) =>
  application({
    'package.json': MANIFEST,
    'codegen.yml': 'generates: {}',
    'books.graphql': BOOKS + CARD,
    'types.ts': generated,
    'main.ts': main,
    ...more,
  });

const listExports = (code) => Array.from(code.matchAll(/^export \w+ (\w+)/gm), ([, name]) => name);

test('the new module has only what is imported, derived from the selections', async () => {
  const main = `import * as GQL from './types.js';
import type { Filter } from './barrel.js';
export const use = (filter: Filter) => [GQL.useBooksQuery({ variables: { filter } }), GQL.Shelf.New];`;
  const app = await withCodegen(HOOKS, main, { 'barrel.ts': "export * from './types.js';" });
  expect(await app.migrate()).toMatchObject({
    blockers: [],
    removable: { packages: ['@graphql-codegen/cli'], scripts: ['types'], files: ['codegen.yml', 'books.graphql'] },
  });
  const code = app.read('types.ts');
  expect(app.read('main.ts')).toBe(main);
  expect(listExports(code).join(' ')).toBe(
    'Scalars Shelf Filter BooksQueryVariables BooksQuery BooksDocument useBooksQuery',
  );
  expect(code).toContain("export type BooksQuery = CodegenResult<Settings, 'Query', WireResultOf<typeof booksQuery>>;");
  expect(code).toContain("typename: 'optional';");
  expect(code).toMatch(/enums: \{\s+Shelf: Shelf;\s+\};\s+aliases: \{\s+state: 'shelf';/);
  const [[document], shelf] = app.run('main.ts').use({});
  expectMeaning(document, BOOKS + CARD);
  expect(shelf).toBe('NEW');
});

test('a namespace that is passed on keeps every value, and a declaration file keeps its types', async () => {
  const app = await withCodegen(HOOKS, "import * as GQL from './types.js';\nexport const api = { GQL };", {
    'global.d.ts': "type Book = import('./types.js').Ebook;",
  });
  const before = Object.keys(app.run('main.ts').api.GQL);
  await app.migrate();
  expect(Object.keys(app.run('main.ts').api.GQL)).toEqual(before);
  expect(app.read('types.ts')).toContain("type Ebook = CodegenType<Settings, 'Ebook'>");
});

test.each([
  [
    'parsed',
    `${JSON.stringify(parse(BOOKS + CARD, { noLocation: true }))} as unknown as Typed<BooksQuery>`,
    (value) => value,
  ],
  ['string', `new String(\`${BOOKS} ${CARD}\`)`, (value) => parse(value.valueOf())],
])('a %s document stays one', async (_, value, toDocument) => {
  const app = await withCodegen(
    `${TYPES}export const BooksDocument = ${value};`,
    "export { BooksDocument } from './types.js';",
  );
  expect((await app.migrate()).blockers).toEqual([]);
  expect(app.read('types.ts')).not.toContain('filter');
  expectMeaning(toDocument(app.run('main.ts').BooksDocument), BOOKS + CARD);
});

test("an enum that a selection's own result holds becomes an object of constants", async () => {
  const main = `import { gql } from '@apollo/client';
import { Shelf } from './types.js';
const BOOKS = gql\`${BOOKS} ${CARD}\`;
export const used = [BOOKS, Shelf.Old];`;
  const app = await withCodegen(TYPES, main, { 'books.graphql': 'scalar Other' });
  await app.migrate();
  expect(app.read('types.ts')).toContain('export type Shelf = (typeof Shelf)[keyof typeof Shelf];');
  expect(app.run('main.ts').used[1]).toBe('OLD');
});

const USES_HOOK = "import { useBooksQuery } from './types.js';\nexport const use = () => useBooksQuery();";

test.each([
  ['an operation that stays', HOOKS, { 'books.graphql': BOOKS }, {}, /have no selection yet/],
  ['a stale copy', HOOKS, { 'books.graphql': BOOKS + CARD.replace('id', 'title') }, {}, /differs from the selection/],
  ['a module that was not named', HOOKS, {}, { files: 'books.graphql' }, /not among the files/],
  ['masks that the builder lacks', `${HOOKS}type A = { ' $fragmentName'?: 'A' };`, {}, {}, /masking/],
  [
    'a persisted hash',
    `${TYPES}export const BooksDocument = new String(\`${BOOKS}\`, { hash: 'a' });\nexport const useBooksQuery = () => BooksDocument;`,
    {},
    {},
    /__meta__/,
  ],
])('the output is left alone for %s', async (_, generated, files, options, cause) => {
  const app = await withCodegen(generated, USES_HOOK, files);
  expect(await app.migrate(options)).toMatchObject({
    blockers: [expect.stringMatching(cause)],
    removable: { packages: [], files: [] },
  });
  expect(app.read('types.ts')).toBe(generated);
});

describe('a file that has a tag and imports generated code', () => {
  const PAGE = `import { gql } from '@apollo/client';
import { Shelf, useBooksQuery } from './types.js';

// The books of a shelf.
const BOOKS = gql\`${BOOKS} ${CARD}\`;

export const atLoad = [useBooksQuery()[0], BOOKS, Shelf.New];
`;
  const withPage = (files) => withCodegen(HOOKS, '', { 'books.graphql': 'scalar Other', ...files });

  test('has its selections moved beside it, so that either module can load first', async () => {
    const app = await withPage({ 'page.ts': PAGE, 'page.operations.js': '' });
    const { blockers, files, notes } = await app.migrate();
    expect(blockers).toEqual([]);
    expect(files).toContainEqual(expect.objectContaining({ path: app.path('page.operations2.ts'), kind: 'created' }));
    expect(notes).toEqual([expect.stringContaining('page.operations2.ts')]);
    expect(app.read('page.ts')).toBe(`import { Shelf, useBooksQuery } from './types.js';
import { BOOKS } from './page.operations2.js';

export const atLoad = [useBooksQuery()[0], BOOKS, Shelf.New];
`);
    expect(app.read('page.operations2.ts')).toContain('// The books of a shelf.\nexport const BOOKS = query(');
    const [generated, own, shelf] = app.run('page.ts').atLoad;
    for (const document of [generated, own, app.run('types.ts').useBooksQuery()[0]])
      expectMeaning(document, BOOKS + CARD);
    expect(shelf).toBe('NEW');
  });

  test('keeps its exports, and a fragment from another such file moves too', async () => {
    const app = await withPage({
      'card/card.ts': `import { gql } from '@apollo/client';
import { Shelf } from '../types.js';
export const CARD = gql\`${CARD}\`;
export const shelf = Shelf.Old;`,
      'card/index.ts': "export * from './card.js';",
      'page.ts': `import { gql } from '@apollo/client';
import { CARD } from './card/index.js';
import { useBooksQuery } from './types.js';
export const BOOKS = gql\`${BOOKS} \${CARD}\`;
export const use = () => useBooksQuery();`,
    });
    expect((await app.migrate()).blockers).toEqual([]);
    expect(app.read('page.operations.ts')).toContain("from './card/card.operations.js'");
    expect(Object.keys(app.run('card/index.ts')).sort()).toEqual(['CARD', 'shelf']);
    const page = app.run('page.ts');
    for (const document of [page.BOOKS, page.use()[0]]) expectMeaning(document, BOOKS + CARD);
  });

  test.each([
    ['an annotation', 'BOOKS: Typed<BooksQuery> = TAG'],
    ['a cast', 'BOOKS = (TAG as unknown) as Typed<GQL.BooksQuery>'],
  ])('loses %s that would depend on itself, but only if the output is replaced', async (_, declarator) => {
    const page = `import { gql, type TypedDocumentNode as Typed } from '@apollo/client';
import * as GQL from './types.js';
import type { BooksQuery } from './types.js';
export const ${declarator.replace('TAG', `gql\`${BOOKS} ${CARD}\``)};
export const use = (): [unknown, BooksQuery?] => GQL.useBooksQuery();`;
    const app = await withPage({ 'page.ts': page });
    await app.migrate({ files: 'page.ts' });
    expect(app.read('page.ts')).toContain('Typed<');
    expect((await app.migrate()).blockers).toEqual([]);
    expect(app.read('page.ts') + app.read('page.operations.ts')).not.toMatch(/Typed|unknown\)/);
    expectMeaning(app.run('page.ts').BOOKS, BOOKS + CARD);
  });

  const WITH_CONSTANT = `import { query } from './graphql.js';
import { useBooksQuery } from './types.js';
const withId = true;
export const books = query('Books', { books: { id: withId } });
useBooksQuery();`;

  test.each([
    [
      'a new file would be a route',
      { 'package.json': '{ "dependencies": { "next": "16" } }', 'pages/a.ts': PAGE.replace('./types', '../types') },
    ],
    [
      'the selection needs other code of the file',
      { 'page.ts': WITH_CONSTANT, 'types.ts': HOOKS.replace(BOOKS, 'query Books { books { id } }') },
    ],
  ])('blocks the replacement if %s', async (_, files) => {
    const app = await withPage(files);
    const migration = await app.migrate();
    expect(migration.blockers).toEqual([expect.stringContaining('Move them to a file of their own')]);
    expect(migration.files.filter(({ kind }) => kind !== 'edited')).toEqual([]);
  });
});
