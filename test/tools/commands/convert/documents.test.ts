// Documents as real projects keep them.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { convert, generate } from '../../../../src/tools/commands/index.js';
import { print } from '../../../../src/index.js';
import { rejectionOf } from '../../../support/project.js';
import { openEditor } from '../../../support/language-service.js';
import { application, expectMeaning } from '../migrate/application.js';

const GQL = "import { gql } from '@apollo/client';\n";
const CARD = 'fragment Card on Book { id title }';
const BOOKS = 'query Books { books { ...Card } }';

/** Converts the documents to `out.ts`, and runs that. */
async function converted(files, documents = Object.keys(files), options = {}) {
  const app = await application(files, options);
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => emitWarning.mockRestore());
  const code = await convert({ cwd: app.cwd, schema: 'schema.graphql', documents, out: 'out.ts', ...options });
  app.write('out.ts', code);
  const warnings = emitWarning.mock.calls.map(([message]) => message.replaceAll(`${app.cwd}/`, ''));
  return { app, code, warnings, constants: app.run('out.ts') };
}

test('tags are read from scripts and components, with what they interpolate from other files', async () => {
  const { constants, warnings } = await converted(
    {
      'src/books.ts': `${GQL}import { CARD } from '../card.js';\ngql\`${BOOKS}\${CARD}\`;\ngql\`{ books(first: \${1}) { id } }\`;`,
      'src/Ids.vue': `<script setup>${GQL}gql\`query Ids { books { id } }\`;</script>`,
      'src/api.generated.ts': `${GQL}gql\`query Books { __typename }\`;`,
      'src/broken.ts': 'const = 1;',
      'card.ts': `${GQL}export const CARD = gql\`${CARD}\`;\ngql\`query Other { __typename }\`;`,
    },
    'src',
  );
  expect(Object.keys(constants).sort()).toEqual(['booksQuery', 'cardFragment', 'idsQuery']);
  expectMeaning(constants.booksQuery, BOOKS + CARD);
  expect(warnings).toEqual([expect.stringMatching(/^src.books.ts:4:22: the text is computed/)]);
});

test("a mistake in a tag has the script's line and column", async () => {
  const files = { 'a.ts': `${GQL}const a = gql\`\${\n b} { books { titel } }\`;` };
  expect(await rejectionOf(converted(files))).toMatch(/^a.ts:3:15: Cannot query field "titel"/);
});

test('a folder with .graphql files stands for those alone', async () => {
  const files = { 'src/a.graphql': '{ __typename }', 'src/b.ts': `${GQL}gql\`{ elsewhere }\`;` };
  expect(Object.keys((await converted(files, 'src')).constants)).toEqual(['aQuery']);
});

test('a glob for the documents of generate may match what it writes', async () => {
  const app = await application({ 'src/a.ts': `${GQL}gql\`${BOOKS}${CARD}\`;` });
  const options = { cwd: app.cwd, schema: 'schema.graphql', out: 'src/api.ts', documents: 'src/*.ts' };
  await generate(options);
  expect((await generate(options)).map(({ status }) => status)).toEqual(['unchanged', 'unchanged']);
  expectMeaning(app.run('src/api.operations.ts').booksQuery, BOOKS + CARD);
});

describe('#import', () => {
  test('is followed at any depth, through aliases and circles, for the fragments that are needed', async () => {
    const { constants } = await converted(
      {
        'a.graphql': `\uFEFF#import "./parts/shelf.graphql"\r\nquery Shelf { books { ...Shelf } }`,
        'parts/shelf.graphql': `# import Card from '~/card.graphql'\nfragment Shelf on Book { ...Card } query Other { gone }`,
        'lib/card.graphql': `#import "../a.graphql"\n${CARD} fragment Spare on Book { id }`,
        'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
      },
      'a.graphql',
    );
    expect(Object.keys(constants).sort()).toEqual(['cardFragment', 'shelfFragment', 'shelfQuery']);
  });

  test('of a missing file matters only if a fragment is missing too', async () => {
    const files = { 'a.graphql': `#import "./gone.graphql"\n${BOOKS}`, 'b.graphql': CARD };
    expect((await converted(files)).warnings).toEqual([]);
    expect(await rejectionOf(converted(files, 'a.graphql'))).toBe('a.graphql:2:26: Unknown fragment "Card".');
    expect(process.emitWarning.mock.calls.at(-1)[0]).toMatch(
      /a.graphql: it imports ".\/gone.graphql", and there is no/,
    );
  });
});

test('copies collapse, and a query and a subscription may share a name', async () => {
  const { constants } = await converted({
    'a.graphql': BOOKS + CARD,
    'b.graphql': `${BOOKS} subscription Books { added { ...Card } }\nfragment Card on Book {\n id, # Why.\n title }`,
  });
  expect(Object.keys(constants).sort()).toEqual(['booksQuery', 'booksSubscription', 'cardFragment']);
});

test('an anonymous operation takes its constant from its file', async () => {
  const { constants } = await converted({
    'all-books.graphql': '{ books { id } } { books { title } }',
    '2 cafés.graphql': 'query ($first: Int = 1) { books(first: $first) { id } }',
    '本.graphql': 'subscription { added { id } }',
  });
  expect(Object.keys(constants).sort()).toEqual([
    '_2CafesQuery',
    'allBooksQuery',
    'allBooksQuery2',
    'anonymousSubscription',
  ]);
  expectMeaning(constants.allBooksQuery, '{ books { id } }');
});

test('a broken fragment that no operation needs is left out with a warning, as is one that spreads it', async () => {
  const spare = 'fragment Spare on Book { gone }\nfragment Outer on Book { ...Spare }';
  const { constants, warnings } = await converted({ 'a.graphql': `query Ids { books { id } } ${CARD}\n${spare}` });
  expect(Object.keys(constants).sort()).toEqual(['cardFragment', 'idsQuery']);
  expect(warnings).toEqual(
    ['Spare', 'Outer'].map((name) => expect.stringMatching(`^a.graphql:2:26: Cannot query field "gone".*"${name}"`)),
  );
  expect(await rejectionOf(converted({ 'a.graphql': `{ books { ...Outer } }\n${spare}` }))).toMatch(
    /^a.graphql:2:26: /,
  );
});

test.each([
  [
    'apollo',
    'query A($on: Boolean!) { books @connection(key: "k") { ...Card @unmask @include(if: $on) title @client } }',
  ],
  ['urql', 'query A { books { ...Card @_unmask title @_optional } }'],
])('the directives of %s carry over', async (clientDirectives, text) => {
  const { constants } = await converted({ 'a.graphql': text + CARD }, undefined, { clientDirectives });
  // `@_unmask` changes only the types.
  const printed = text.match(/@\w+/g).filter((directive) => directive !== '@_unmask');
  expect(print(constants.aQuery).match(/@\w+/g)).toEqual(printed);
  expect(await rejectionOf(converted({ 'a.graphql': text + CARD }))).toMatch(
    /set clientDirectives.* to apollo or urql/,
  );
});

describe("each fragment's type has a name", () => {
  const files = {
    'a.graphql': `query Books($n: Int = 1) { books(first: $n) { ...Card ...Named } } { book(id: 1) { id } } ${CARD} fragment Named on Book { id }`,
  };

  test('in TypeScript, and not in code that may be JavaScript', async () => {
    const { app, code } = await converted(files);
    expect(code).toContain(`const cardDefinition = fragment('Card', 'Book', {
  id: true,
  title: true,
});
export interface CardFragment extends NamedFragment<typeof cardDefinition> {}
export const cardFragment: Record<keyof typeof cardDefinition, CardFragment> = cardDefinition;`);
    for (const out of ['out.js', undefined]) {
      expect(await convert({ cwd: app.cwd, schema: 'schema.graphql', documents: 'a.graphql', out })).not.toMatch(
        /type/,
      );
    }
  });

  test.each([false, true])(
    'that keeps the results exact, with isolatedDeclarations: %s',
    async (isolatedDeclarations) => {
      const tsconfig = JSON.stringify({ compilerOptions: { isolatedDeclarations } });
      const { app, code } = await converted({ ...files, 'tsconfig.json': tsconfig }, 'a.graphql');
      expect(code.includes('OperationOf<')).toBe(isolatedDeclarations);
      const editor = openEditor(`${code}import type { ResultOf } from 'shapeql';`, {
        'schema.ts': app.read('schema.ts'),
      });
      const errors = editor.errors('const title: number = ({} as ResultOf<typeof booksQuery>).books[0].title;');
      expect(errors.map(({ message }) => message)).toEqual(["Type 'string' is not assignable to type 'number'."]);
    },
  );
});

test("a folder's file of local types does not hide its tags", async () => {
  const files = {
    'src/local.graphql': 'extend type Book { query: Int }',
    'src/a.ts': `${GQL}gql\`${BOOKS} ${CARD}\`;`,
  };
  expectMeaning((await converted(files, 'src')).constants.booksQuery, BOOKS + CARD);
});
