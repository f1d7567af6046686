import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate } from '../../../../src/tools/commands/index.js';
import { application, expectMeaning } from './application.js';

const CARD = 'fragment Card on Book { id title }';
const BOOKS = 'query Books { books { ...Card } }';

test('each file gets a module beside it, with its comments', async () => {
  const app = await application({
    'src/books.graphql': `#import "./card.graphql"\n# The \`shelf\`.\n${BOOKS}\nquery Named { books(named: "a\\\\b \${c}") { id } }`,
    'src/card.graphql': CARD,
    'src/card.ts': 'export {};',
    'src/other/card.gql': 'fragment Card on Book { id }',
  });
  const { converted, left, removable } = await app.migrate();
  expect([converted.length, left]).toEqual([3, []]);
  expect(app.read('src/books.ts')).toContain(`import { cardFragment } from './card.operations.js';

// The \`shelf\`.
export const booksQuery = query('Books', {
  books: { ...cardFragment },
});

export const namedQuery`);
  expectMeaning(app.run('src/books.ts').booksQuery, BOOKS + CARD);
  expect(app.run('src/books.ts').namedQuery.definitions[0].selectionSet.selections[0].arguments[0].value.value).toBe(
    ['a\\b $', '{c}'].join(''),
  );
  expect(removable.files).toEqual(['src/books.graphql', 'src/card.graphql', 'src/other/card.gql']);
});

test("files that spread each other's fragments give modules that load in any order", async () => {
  const a = 'fragment A on Book { id } query First { books { ...B } }';
  const b = '# Big.\nfragment B on Book { title ...A } query Second { books { ...A } }';
  const app = await application({ 'a.graphql': a, 'b.graphql': b });
  expect((await app.migrate()).left).toEqual([]);
  expect(app.read('a.A.ts')).toContain("export const aFragment = fragment('A'");
  expect(String(app.run('a.ts').firstQuery)).toContain('fragment B on Book{title ...A}');
  expectMeaning(app.run('b.ts').secondQuery, 'query Second { books { ...A } } fragment A on Book { id }');
});

test('a file with a mistake gets no module, and is named with its location', async () => {
  const app = await application({ 'a.graphql': BOOKS, 'card.graphql': 'fragment Card on Book { titel }' });
  const { files, left, removable } = await app.migrate();
  expect(left).toEqual([
    expect.stringMatching(/^a.graphql:1:1: it needs "Card", which stays at card.graphql:1:1\./),
    expect.stringMatching(/^card.graphql:1:25: Cannot query field "titel"/),
  ]);
  expect([files, removable.files, existsSync(app.path('a.ts'))]).toEqual([[], [], false]);
});

test('imports follow, and a fragment stays a document for them', async () => {
  const app = await application({
    'books.graphql': BOOKS,
    'card.graphql': CARD,
    'main.ts': `import books, { Books } from './books.graphql';
import card from './card.graphql';
export const all = [books, Books, card];`,
    'tag.ts': `import gql from 'graphql-tag';
import card from './card.graphql';
export const one = gql\`query One { book(id: 1) { ...Card } } \${card}\`;`,
  });
  expect(await app.migrate()).toMatchObject({ left: [], blockers: [] });
  const [books, named, card] = app.run('main.ts').all;
  expect(named).toBe(books);
  expectMeaning(books, BOOKS + CARD);
  expectMeaning(card, CARD);
  expectMeaning(app.run('tag.ts').one, `query One { book(id: 1) { ...Card } } ${CARD}`);
});

test.each([
  "import text from './ids.graphql?raw';\nsend(text);",
  "import text from './ids.graphql' with { type: 'text' };\nsend(text);",
  "import text from './ids.graphql';\nsend(JSON.stringify({ query: text }));",
  "import text from './ids.graphql';\nsend(text.trim());",
  "send(readFileSync('src/ids.graphql', 'utf8'));",
])('a file that is read as text by %j cannot be removed', async (code) => {
  const app = await application({ 'ids.graphql': '{ books { id } }', 'main.ts': code });
  expect(await app.migrate()).toMatchObject({
    removable: { files: [] },
    blockers: [expect.stringMatching(/^ids.graphql: main.ts still reads it/)],
  });
  expect(app.read('main.ts')).toBe(code);
});

test('a file that was edited after its module was written cannot be removed', async () => {
  const app = await application({ 'card.graphql': CARD });
  await app.migrate();
  app.write('card.graphql', 'fragment Card on Book { id }');
  expect(await app.migrate()).toMatchObject({ files: [], blockers: [expect.stringMatching(/differs from card.ts/)] });
});

test('files are left to `documents` while the application imports its module', async () => {
  const app = await application({ 'card.graphql': CARD, 'main.ts': "import './schema.operations.js';" });
  await generate({ cwd: app.cwd, schema: 'schema.graphql', out: 'schema.ts', documents: 'card.graphql' });
  expect((await app.migrate()).files).toEqual([]);
  app.write('main.ts', '');
  expect((await app.migrate()).removable.files).toEqual(['card.graphql', 'schema.operations.ts']);
});
