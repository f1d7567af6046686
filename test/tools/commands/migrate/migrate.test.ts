import { describe, expect, test } from 'vitest';
import { print, toDocument } from '../../../../src/index.js';
import { application, builderWith, expectMeaning } from './application.js';

const GQL = "import { gql } from '@apollo/client';\n";
const CARD = 'fragment Card on Book { id title }';
const BOOKS = 'query Books { books { ...Card } }';
const cardFile = `${GQL}export const CARD = gql\`${CARD}\`;\n`;

/** Migrates an application of which nothing must stay. */
async function migrated(files, options) {
  const app = await application(files);
  expect((await app.migrate(options)).left).toEqual([]);
  return app;
}

test('a tag becomes a selection under the same constant, and all else stays', async () => {
  const app = await migrated({
    'card.ts': cardFile,
    'books.ts': `// The shelf.
import { gql, type TypedDocumentNode } from '@apollo/client'; // The client.

import { CARD } from './card.js';

/** Every book. */
export const BOOKS: TypedDocumentNode = gql\`
  # Newest first.
  query Books($size: Int) {
    books {
      ...Card
      cover(size: $size) # In pixels.
    }
  }
  \${CARD}
\`;   // Kept.
`,
  });
  expect(app.read('books.ts')).toBe(`// The shelf.
import { type TypedDocumentNode } from '@apollo/client'; // The client.
import { $ } from 'shapeql';

import { CARD } from './card.js';
import { query } from './graphql.js';

// Newest first.
/** Every book. */
export const BOOKS: TypedDocumentNode = query('Books', {
  books: {
    ...CARD,
    // In pixels.
    cover: { $: { size: $('size') } },
  },
});   // Kept.
`);
  expect(app.read('card.ts')).toBe(`import { fragment } from './graphql.js';
export const CARD = fragment('Card', 'Book', {
  id: true,
  title: true,
});
`);
});

test('an application on Apollo Client gives the same responses before and after', async () => {
  const app = await application({
    'fragments/author.ts': `${GQL}export const AUTHOR = gql\`fragment Author on Author { id name }\`;`,
    'fragments/card.ts': `${GQL}import { AUTHOR } from './author.js';
      export const CARD = gql\`fragment Card on Book { id title author { ...Author } } \${AUTHOR}\`;`,
    'fragments/index.ts': "export * from './author.js';\nexport { CARD as BOOK_CARD } from './card.js';",
    'main.ts': `import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
      import { fetch } from 'server';
      import * as fragments from './fragments/index.js';
      import { AUTHOR as fragment, BOOK_CARD } from './fragments/index.js';

      const query = gql\`query Books($first: Int = 2) { books(first: $first, since: "2020-01-02") { ...Card } } \${BOOK_CARD}\`;
      const sized = (size) => gql\`query Covers { books { ...Card cover(size: \${size}) author { ...Author } } } \${BOOK_CARD} \${fragment}\`;

      export async function main() {
        const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ fetch }) });
        const mutation = gql\`mutation Rename($title: String!) { rename(id: 1, title: $title) { ...Card } } \${fragments.BOOK_CARD}\`;
        return [
          await client.query({ query }),
          await client.query({ query: sized(40) }),
          await client.mutate({ mutation, variables: { title: 'Tehanu' } }),
          client.readFragment({ id: 'Book:1', fragment: fragments.BOOK_CARD, fragmentName: 'Card' }),
          client.readFragment({ id: 'Author:a', fragment }),
        ];
      }`,
  });
  const before = await app.run('main.ts').main();
  expect(before[3]).toMatchObject({ title: 'Tehanu', author: { name: 'Le Guin' } });

  const { rewritten, left } = await app.migrate();
  expect(await app.run('main.ts').main()).toEqual(before);
  expect(rewritten).toBe(4);
  const line = app.read('main.ts').split('cover(size')[0].split('\n').length;
  expect(left).toEqual([expect.stringMatching(`^main.ts:${line}:\\d+: the text is computed`)]);
  expect(app.read('main.ts')).toContain("const query = buildQuery(\n  'Books',");
  expect(app.read('main.ts')).toContain('fragment: toDocument(fragment) }');
});

test('strings go to graphql-request and urql as documents', async () => {
  const app = await application({
    'main.ts': `import { createClient, fetchExchange } from '@urql/core';
      import { GraphQLClient, gql } from 'graphql-request';
      import { fetch } from 'server';
      const client = new GraphQLClient('http://127.0.0.1/', { fetch });
      const other = createClient({ url: 'http://127.0.0.1/', fetch, exchanges: [fetchExchange], preferGetMethod: false });
      const CARD = /* GraphQL */ \`${CARD}\`;
      const BOOKS = gql\`${BOOKS} \${CARD}\`;
      export const main = async () => [
        await client.request(BOOKS),
        await client.request({ document: \`#graphql
          query Ids { books { id } }\` }),
        (await other.query(BOOKS, {})).data,
      ];`,
  });
  const before = await app.run('main.ts').main();
  expect(before[2].books[0].title).toBe('Lavinia');
  expect(await app.migrate()).toMatchObject({ rewritten: 3, left: [] });
  expect(await app.run('main.ts').main()).toEqual(before);
});

test.each([
  ["import gql from 'graphql-tag';", 'gql`TEXT`'],
  ["import tag from 'graphql-tag';", 'tag`TEXT`'],
  ["import { gql as tag } from '@urql/core';", 'tag<{ a: 1 }>`TEXT`'],
  ["import * as Apollo from '@apollo/client';", 'Apollo.gql`TEXT`'],
  ["import { gql } from '@apollo/client';", "gql('TEXT')"],
  ["import { graphql } from './gql';", 'graphql(/* GraphQL */ `TEXT`)'],
  ["import { graphql } from 'gql.tada';", 'graphql(`TEXT`, [])'],
  ['', '/* GraphQL */ `TEXT`'],
  ['', '`#graphql\n TEXT` as const'],
])('%s %s is found, and its import goes', async (head, tag) => {
  const app = await migrated({ 'a.ts': `${head}\nexport const IDS = ${tag.replace('TEXT', '{ books { id } }')};` });
  expect(app.read('a.ts').replace(/\n+/g, '\n').trim()).toBe(
    "import { query } from './graphql.js';\nexport const IDS = query({\n  books: { id: true },\n});",
  );
});

describe('fragments', () => {
  test('are found by name in any file, and a constant that was private is exported', async () => {
    const app = await migrated({
      'card/card.ts': `${GQL}const card = gql\`${CARD}\`;`,
      'books.ts': `${GQL}export const books = gql\`${BOOKS}\`;`,
    });
    expect(app.read('books.ts')).toContain("import { card } from './card/card.js';");
    expectMeaning(app.run('books.ts').books, BOOKS + CARD);
  });

  test('move above their first use, with their comments', async () => {
    const app = await migrated({
      'a.ts': `${GQL}\nexport const books = gql\`${BOOKS}\`;\n\n// A card.\nconst card = gql\`${CARD}\`; // Small.\n\nexport const end = 1;\n`,
    });
    expect(app.read('a.ts')).toBe(`import { fragment, query } from './graphql.js';

// A card.
const card = fragment('Card', 'Book', {
  id: true,
  title: true,
}); // Small.

export const books = query('Books', {
  books: { ...card },
});

export const end = 1;
`);
  });

  test("in a bare tag, as graphql-codegen reads them, get constants, and the generated copies' imports go", async () => {
    const generated = `${GQL}export const CardFragmentDoc = gql\`${CARD}\`;`;
    const app = await application({
      'generated/graphql.ts': generated,
      'card.ts': `${GQL}gql\`${CARD}\`;`,
      'books.ts': `${GQL}import { CardFragmentDoc } from './generated/graphql.js';
        gql\`${BOOKS} subscription Books { added { id } } \${CardFragmentDoc}\``,
    });
    const { left, notes } = await app.migrate();
    expect(left).toEqual([]);
    expect(notes).toEqual([expect.stringMatching(/look generated.*: generated.graphql.ts\. .*shapeql extract/)]);
    expect(app.read('generated/graphql.ts')).toBe(generated);
    expect(app.read('books.ts')).not.toContain('generated');
    const { booksQuery, booksSubscription } = app.run('books.ts');
    expectMeaning(booksQuery, BOOKS + CARD);
    expectMeaning(booksSubscription, 'subscription Books { added { id } }');
  });

  test.each([
    `export function Card() {}\nCard.fragments = { book: gql\`${CARD}\` };`,
    `export class Card { static fragments = { book: gql\`${CARD}\` }; }`,
    `export const Card = { fragments: { book: gql\`${CARD}\` } };`,
  ])('are followed to a key of a component (%#), which stays a document', async (code) => {
    const app = await migrated({
      'card.ts': GQL + code,
      'books.ts': `${GQL}import { Card } from './card.js';\nexport const books = gql\`${BOOKS}\${Card.fragments.book}\`;`,
    });
    expectMeaning(app.run('books.ts').books, BOOKS + CARD);
    expectMeaning(app.run('card.ts').Card.fragments.book, CARD);
  });

  test.each([
    `import { CARD } from './card.js';\nexport const used = CARD;`,
    `import * as all from './card.js';\nexport const [used] = Object.values(all);`,
    `export const { CARD: used } = require('./card.js');`,
  ])('stay documents for a file that is not named (%#)', async (code) => {
    const app = await migrated({ 'card.ts': cardFile, 'other.ts': code }, { files: 'card.ts' });
    expect(app.read('other.ts')).toBe(code);
    expect(app.read('card.ts')).toContain('export const CARD = toDocument(cardFragment);');
    expectMeaning(app.run('other.ts').used, CARD);
  });

  test('can be migrated a file at a time', async () => {
    const app = await application({
      'card.ts': `${cardFile}export const COVER = gql\`fragment Cover on Book { cover(size: $size) }\`;`,
      'books.ts': `${GQL}import { CARD } from './card.js';\nexport const books = gql\`${BOOKS}\${CARD}\`;`,
      'covers.ts': `${GQL}export const covers = gql\`query Covers($size: Int) { books { ...Cover } }\`;`,
    });
    expect((await app.migrate({ files: 'books.ts' })).left).toEqual([
      'books.ts:3:22: it needs "Card", which stays at card.ts:2:25. Migrate that file too.',
    ]);
    await app.migrate({ files: 'card.ts' });
    expectMeaning(app.run('books.ts').books, BOOKS + CARD);
    expect(await app.migrate()).toMatchObject({ rewritten: 2, left: [] });
    expect(app.read('books.ts')).toContain('...cardFragment');
    expectMeaning(app.run('books.ts').books, BOOKS + CARD);
    expect(String(app.run('covers.ts').covers)).toContain('query Covers($size:Int)');
  });

  test.each([
    ['gql.tada', 'type FragmentOf, graphql, readFragment', 'FragmentOf', 'readFragment'],
    ['./gql', 'type FragmentType, graphql, useFragment', 'FragmentType', 'useFragment'],
  ])("are read with shapeql's helpers in place of those of %s", async (from, names, type, read) => {
    const app = await migrated({
      'card.ts': `import { ${names} } from '${from}';
export const card = graphql(\`fragment Card on Book @_unmask { id title }\`);
export const books = graphql(\`${BOOKS}\`, [card]);
export const titleOf = (book: ${type}<typeof card>) => ${read}(card, book).title;`,
    });
    expect(app.read('card.ts')).not.toContain(from);
    expect(app.read('card.ts')).toContain('(book: FragmentOf<typeof card>) => readFragment(card, book).title;');
    const { books, titleOf } = app.run('card.ts');
    expectMeaning(books, BOOKS + CARD);
    expect(titleOf({ title: 'Lavinia' })).toBe('Lavinia');
  });

  test("lose gql.tada's @_unmask, with a note", async () => {
    const app = await application({ 'card.ts': cardFile.replace('on Book', 'on Book @_unmask') });
    expect((await app.migrate()).notes).toEqual([expect.stringMatching(/^card.ts: "Card" has lost its @_unmask/)]);
  });

  test('lose the type of a document, unless a use needs it', async () => {
    const typed = (name) => `const ${name}: DocumentNode = gql\`fragment ${name} on Book { id }\`;`;
    const app = await migrated({
      'a.ts': `${GQL}import type { DocumentNode } from 'graphql';\nexport ${typed('A')}`,
      'b.ts': `${GQL}import type { DocumentNode } from 'graphql';\n${typed('B')}\nexport const all = [B];`,
    });
    expect(app.read('a.ts')).not.toContain('DocumentNode');
    expect(app.read('b.ts')).toContain('const B: DocumentNode = toDocument(bFragment);');
  });
});

test('the files with GraphQL that were not named are listed', async () => {
  const types = `${GQL}export const types = gql\`type A { a: Int }\`;`;
  const app = await application({ 'card.ts': cardFile, 'other.ts': cardFile, 'a.graphql': BOOKS, 'types.ts': types });
  const { notes } = await app.migrate({ files: 'card.ts' });
  expect(notes).toEqual(['These files also hold GraphQL, and were not named: other.ts, a.graphql.']);
});

test('a selection that is there already is exported for a tag that needs it, but not moved', async () => {
  const app = await application({
    'card.ts': `${GQL}import { fragment } from './graphql.js';
      export const early = gql\`query Early { books { ...Card } }\`;
      const card = fragment('Card', 'Book', { id: true, title: true });`,
    'books.ts': `${GQL}export const books = gql\`${BOOKS}\`;`,
  });
  expect((await app.migrate({ files: 'books.ts' })).left).toEqual([expect.stringContaining('not exported')]);
  expect((await app.migrate()).left).toEqual([expect.stringMatching(/^card.ts:3:28: .*further down/)]);
  expectMeaning(app.run('books.ts').books, BOOKS + CARD);
});

test('a module whose exports are all taken for documents gains no other', async () => {
  const app = await application({
    'card.ts': cardFile,
    'registry.ts': "import * as all from './card.js';\nexport const documents = Object.values(all);",
    'books.ts': `${GQL}export const books = gql\`${BOOKS}\`;`,
  });
  expect((await app.migrate()).left).toEqual([
    expect.stringMatching(/^books.ts.*all of its file's are used at registry.ts:2/),
  ]);
  expect(app.run('registry.ts').documents.map(({ kind }) => kind)).toEqual(['Document']);
});

test('in code with no semicolons, no statement runs into another', async () => {
  const app = await migrated({
    'a.js': `const seen = require('./seen.js').seen
const gql = require('graphql-tag')
;[1].forEach(() => seen.push(gql\`${BOOKS}\`))
seen.push(1)
const card = gql\`${CARD}\` // Small.
// Last.
;[2].forEach((each) => seen.push(each))
function noop() {}
(() => seen.push(gql\`{ books { id } }\`))()
exports.seen = seen`,
    'seen.js': 'exports.seen = []',
  });
  const [books, one, two, ids] = app.run('a.js').seen;
  expect([one, two]).toEqual([1, 2]);
  expectMeaning(books, BOOKS + CARD);
  expectMeaning(ids, '{ books { id } }');
});

describe('a tag in a function is made once', () => {
  test('and before anything can call the function', async () => {
    const app = await migrated({
      'a.ts': `${GQL}export const first = outer();
        function outer() { return inner(); }
        export function inner() { return gql\`${BOOKS}\`; }
        export const card = gql\`${CARD}\`;`,
    });
    const { first, inner } = app.run('a.ts');
    expectMeaning(first, BOOKS + CARD);
    expect(inner()).toBe(first);
  });

  test('under its own name, unless another variable has that', async () => {
    const body = (name, field) => `{\n  const ${name} = gql\`{ books { ${field} } }\`;\n  return ${name};\n}`;
    const app = await migrated({
      'a.ts': `${GQL}export const a = () => ${body('IDS', 'id')};
export const b = () => ${body('query', 'title')};
export const c = () => ${body('query', 'cover')};`,
    });
    expect(app.read('a.ts')).toContain('export const a = () => {\n  return IDS;\n};');
    const { a, b, c } = app.run('a.ts');
    expect([a, b, c].map((each) => /books\{(\w+)/.exec(each())[1])).toEqual(['id', 'title', 'cover']);
  });
});

test('an operation that a tag which stays interpolates is still a document for it', async () => {
  const app = await application({
    'a.ts': `${GQL}const ids = gql\`query Ids { books { id } }\`;\nexport const copy = gql\`\${ids}\`;`,
  });
  expect(await app.migrate()).toMatchObject({
    rewritten: 1,
    left: [expect.stringContaining('no definition of its own')],
  });
  expectMeaning(app.run('a.ts').copy, 'query Ids { books { id } }');
});

test('an anonymous operation gets a name only if it must declare a variable', async () => {
  const app = await application({
    'some-books.ts': `${GQL}export const some = gql\`query ($first: Int = 3) { books(first: $first) { id } }\`;`,
  });
  expect((await app.migrate()).notes).toEqual([expect.stringMatching(/^some-books.ts: .*named "SomeBooks"/)]);
  expectMeaning(app.run('some-books.ts').some, 'query SomeBooks($first: Int = 3) { books(first: $first) { id } }');
});

test("a client's directives and @unmask carry over", async () => {
  const text = 'query Books { books @connection(key: "shelf") { liked @client ...Card @unmask(mode: "migrate") } }';
  const files = {
    'local.graphql': 'extend type Book { liked: Boolean }',
    'a.ts': `${cardFile}export const books = gql\`${text}\`;`,
  };
  const app = await application(files, { clientDirectives: 'apollo', clientSchema: 'local.graphql' });
  expect((await app.migrate({ clientDirectives: undefined, dryRun: true })).left).toEqual([
    expect.stringMatching(/Unknown directive "@connection".*--client-directives/),
  ]);
  expect((await app.migrate()).left).toEqual([]);
  expect(print(app.run('a.ts').books).replace(/\s+/g, ' ')).toBe(`${text} ${CARD}`);
});

describe("the file's code style is kept", () => {
  test('in quotes, semicolons, indentation and import paths', async () => {
    const app = await migrated({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./*"] } } }',
      'lib/one.ts': 'export const one = 1',
      'pages/a.ts': `import gql from "graphql-tag"\nimport { one } from "~/lib/one"\n\nexport const ids = gql\`\n\t{ books(named: "x") { id } }\n\`\n`,
    });
    expect(app.read('pages/a.ts')).toBe(`import { one } from "~/lib/one"
import { query } from "~/graphql"

export const ids = query({
\tbooks: { $: { named: "x" }, id: true },
})
`);
  });

  test('in CommonJS', async () => {
    const app = await migrated({
      'a.js': `'use strict';\nconst { gql } = require('graphql-tag');\nconst CARD = gql\`${CARD}\`;\nmodule.exports = { CARD, books: gql\`${BOOKS}\${CARD}\` };`,
    });
    expect(app.read('a.js')).toMatch(
      /^'use strict';\nconst \{ toDocument \} = require\('shapeql'\);\nconst \{ fragment, query/,
    );
    const { books, CARD: card } = app.run('a.js');
    expectMeaning(books, BOOKS + CARD);
    expectMeaning(card, CARD);
  });

  test.each([
    ["import { gql, a } from 'urql';", "import { a } from 'urql';"],
    ["import { a, gql } from 'urql';", "import { a } from 'urql';"],
    ["import { a, gql, b } from 'urql';", "import { a, b } from 'urql';"],
    ["import a, { gql } from 'urql';", "import a from 'urql';"],
    ["import gql, { a } from 'graphql-tag';", "import { a } from 'graphql-tag';"],
    ["import {\n  a, // One.\n  gql,\n} from 'urql';", "import {\n  a, // One.\n} from 'urql';"],
    ["import {\n  gql,\n  // Two.\n  a,\n} from 'urql';", "import {\n  // Two.\n  a,\n} from 'urql';"],
    ["import { a, // One.\n gql } from 'urql';", "import { a // One.\n  } from 'urql';"],
    ["import { /* Why. */ gql } from 'urql';", '/* Why. */'],
  ])('in %j', async (before, after) => {
    const app = await migrated({ 'a.ts': `${before}\nexport const ids = gql\`{ books { id } }\`;` });
    expect(app.read('a.ts').replace("import { query } from './graphql.js';\n", '').split('\nexport')[0]).toBe(after);
  });

  test('at its top', async () => {
    const top = "#!/usr/bin/env node\n'use client';\n// @ts-nocheck\n";
    const app = await migrated({ 'a.ts': `${top}/** Ids. */\nexport const ids = /* GraphQL */ \`{ books { id } }\`;` });
    expect(app.read('a.ts')).toMatch(
      `${top}import { query } from './graphql.js';\n\n/** Ids. */\nexport const ids = query(`,
    );
  });
});

test('names that the file has already are left to it', async () => {
  const app = await migrated({
    'a.ts': `${cardFile}const $ = 1, toDocument = 2;
      export const query = gql\`query One($id: ID!) { book(id: $id) { ...Card ...Own } } fragment Own on Book { id }\`;
      export const ownFragment = (fragment) => [$, toDocument, fragment, CARD];`,
  });
  const { query, ownFragment, CARD: card } = app.run('a.ts');
  expectMeaning(query, `query One($id: ID!) { book(id: $id) { ...Card ...Own } } fragment Own on Book { id } ${CARD}`);
  expect(ownFragment(3)).toEqual([1, 2, 3, toDocument(card)]);
});

test("the user's builder decides what is refused", async () => {
  const tag = `${GQL}export const grade = gql\`{ edition { ... on Hardback { grade } ... on Ebook { grade } } }\`;`;
  await migrated({ 'a.ts': tag, 'graphql.ts': builderWith('{ /* strict: true */ }') });
  const app = await application({ 'a.ts': tag, 'graphql.ts': builderWith('{ strict: true }') });
  expect((await app.migrate()).left).toEqual([
    expect.stringMatching(/^a.ts:2:26: this cannot be a selection: .*grade/),
  ]);
});

describe('the new code', () => {
  test.each([
    ['', '3'],
    ['{ scalars: { Day: scalar<number>() } }', '3'],
    ['{ scalars: { Day: scalar<string | number>() } }', '3'],
    ['{ scalars: { Day: scalar<string>() } }', "raw('3')"],
    ['{ scalars: { Day: scalar<Array<number | string>>() } }', "raw('3')"],
    ['{ scalars: { Day: scalar({ decode: Number, encode: String }) } }', "raw('3')"],
    ['{ scalars: globalThis.scalars }', "raw('3')"],
  ])('for a builder with the options %j has %s for a custom scalar', async (options, code) => {
    const app = await migrated({
      'a.ts': `${GQL}export const a = gql\`{ books(since: 3) { id } }\`;`,
      'graphql.ts': builderWith(options).replace('createBuilder }', 'createBuilder, scalar }'),
    });
    expect(app.read('a.ts')).toContain(`since: ${code} }`);
    expectMeaning(app.run('a.ts').a, '{ books(since: 3) { id } }');
  });

  test('has a string for an ID if the builder takes no number', async () => {
    const app = await migrated({
      'a.ts': `${GQL}export const a = gql\`{ book(id: 1) { id } }\`;`,
      'graphql.ts': builderWith('{ scalars: { ID: scalar<string>() } }').replace(' }', ', scalar }'),
    });
    expect(app.read('a.ts')).toContain("id: '1' }");
  });

  test("keeps a test's document in its test", async () => {
    const app = await migrated({
      'card.ts': cardFile,
      'a.test.ts': `${GQL}import { CARD } from './card.js';
export function first() {
  const query = gql\`# Small.
    ${BOOKS} \${CARD}\`;
  return query;
}
export const second = () => gql\`fragment Id on Book { id }\`;
`,
    });
    expect(app.read('a.test.ts')).toContain(`export function first() {
  // Small.
  const query = buildQuery('Books', {
    books: { ...CARD },
  });`);
    expect(app.read('a.test.ts')).toContain("() => toDocument(fragment('Id', 'Book', {");
    const { first, second } = app.run('a.test.ts');
    expectMeaning(first(), BOOKS + CARD);
    expectMeaning(second(), 'fragment Id on Book { id }');
  });

  test('has names in place of numbers', async () => {
    const app = await migrated({
      'shelf.ts': `${GQL}export const cardFragment: unknown = gql\`${CARD}\`;
        export const used = [cardFragment];
        export const list = () => gql\`{ books { id } }\`;
        export const loadTitles = () => gql\`{ books { title } }\`;
        export default () => gql\`{ book(id: 1) { id } }\`;`,
    });
    expect(app.read('shelf.ts').match(/\w+(?= = (query|fragment)\()/g)).toEqual([
      'cardSelection',
      'shelfQuery',
      'loadTitlesQuery',
      'shelfBookQuery',
    ]);
  });
});

test('a file is not taken for generated because of a word in the middle of its name', async () => {
  const app = await application({ 'user-generated-reviews.ts': cardFile });
  expect((await app.migrate()).rewritten).toBe(1);
});
