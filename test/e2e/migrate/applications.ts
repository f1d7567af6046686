// Small applications, each set up with another generator. All print the same line, from a schema that runs in-process.

export interface Application {
  readonly dependencies: Record<string, string>;
  /** What the summary must say can go. It is then removed. */
  readonly generator: Record<string, string>;
  readonly obsoleteFiles: readonly string[];
  /** Writes the old generator's output. */
  readonly generate: string;
  readonly files: Record<string, string | object>;
  readonly compilerOptions?: object;
}

export const EXPECTED_OUTPUT = 'Orlando by Woolf is on loan\n';

const SDL = `enum Status { ON_SHELF ON_LOAN }
input Filter { ids: [ID!] status: Status }
type Author { id: ID! name: String! }
type Book { id: ID! title: String! note: String status: Status! author: Author! }
type Query { books(filter: Filter): [Book!]! }
`;

export const COMMON_FILES = {
  'schema.graphql': SDL,
  'src/server.ts': `import { buildSchema, graphql } from 'graphql';

const schema = buildSchema(${JSON.stringify(SDL)});
const all = [
  { id: '1', title: 'Emma', status: 'ON_SHELF', author: { id: 'a', name: 'Austen' } },
  { id: '2', title: 'Orlando', status: 'ON_LOAN', author: { id: 'w', name: 'Woolf' } },
];
const books = ({ filter }: { filter: { ids: string[] } }) => all.filter(({ id }) => filter.ids.includes(id));

export async function fetch(_url: unknown, init?: RequestInit): Promise<Response> {
  const { query: source, variables: variableValues } = JSON.parse(String(init?.body));
  return Response.json(await graphql({ schema, source, variableValues, rootValue: { books } }));
}
`,
};

const CARD = 'fragment Card on Book { id title note status writer: author { id name } }';
const BOOKS = 'query Books($filter: Filter) { books(filter: $filter) { ...Card } }';

const codegenConfig = (documents: string, generates: object) => ({ schema: 'schema.graphql', documents, generates });

/** Code that compiles only while the types have the shapes that graphql-codegen gave them. */
const describeModule = `import { type CardFragment, type Filter, Status } from './generated';

const LABELS: Record<Status, string> = { [Status.OnShelf]: 'on the shelf', [Status.OnLoan]: 'on loan' };
const label = (status: Status) => LABELS[status];

export const describe = (book: CardFragment) => \`\${book.title} by \${book.writer.name} is \${label(book.status)}\`;

export const sample: CardFragment = { id: '0', title: '', status: Status.OnShelf, writer: { id: '0', name: '' } };

export const filter: Filter = { ids: [] };
filter.ids?.push('2');

// @ts-expect-error: an ID is a string
export const numbered: Filter = { ids: [2] };
// @ts-expect-error: the fragment has this field under an alias
sample.author;
`;

const TYPE_PLUGINS = {
  '@graphql-codegen/cli': '5',
  '@graphql-codegen/typescript': '4',
  '@graphql-codegen/typescript-operations': '4',
};

const hooks: Application = {
  dependencies: { '@apollo/client': '3', react: '19', 'react-dom': '19', '@types/react': '19' },
  generator: { ...TYPE_PLUGINS, '@graphql-codegen/typescript-react-apollo': '4' },
  obsoleteFiles: ['codegen.json'],
  generate: 'graphql-codegen',
  files: {
    'codegen.json': codegenConfig('src/{operations,main}.ts', {
      'src/generated.ts': { plugins: ['typescript', 'typescript-operations', 'typescript-react-apollo'] },
    }),
    'src/operations.ts': `import { gql } from '@apollo/client';\n\ngql\`${CARD}\`;\n`,
    'src/describe.ts': describeModule,
    'src/main.ts': `import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { getDataFromTree } from '@apollo/client/react/ssr';
import { createElement } from 'react';
import { describe, filter } from './describe';
import * as GQL from './generated';
import { fetch } from './server';

gql\`${BOOKS}\`;

const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ fetch }), ssrMode: true });
const Shelf = () => GQL.useBooksQuery({ client, variables: { filter } }).data?.books.map(describe).join();
getDataFromTree(createElement(Shelf)).then(console.log);
`,
  },
};

const graphqlFiles: Application = {
  dependencies: { 'graphql-request': '7', '@graphql-typed-document-node/core': '3' },
  generator: { ...TYPE_PLUGINS, '@graphql-codegen/typed-document-node': '5' },
  obsoleteFiles: ['codegen.json', 'src/books.graphql', 'src/card.graphql'],
  generate: 'graphql-codegen',
  files: {
    'codegen.json': codegenConfig('src/*.graphql', {
      'src/generated.ts': { plugins: ['typescript', 'typescript-operations', 'typed-document-node'] },
    }),
    'src/books.graphql': BOOKS,
    'src/card.graphql': CARD,
    'src/describe.ts': describeModule,
    'src/main.ts': `import { GraphQLClient } from 'graphql-request';
import { describe, filter } from './describe';
import { BooksDocument } from './generated';
import { fetch } from './server';

new GraphQLClient('http://127.0.0.1/', { fetch })
  .request(BooksDocument, { filter })
  .then(({ books }) => console.log(books.map(describe).join()));
`,
  },
};

const urqlMain = (imports: string, list: string) => `import { createClient, fetchExchange } from '@urql/core';
${imports}
import { fetch } from './server';

const Books = graphql(\`${BOOKS}\`${list});

createClient({ url: 'http://127.0.0.1/', fetch, exchanges: [fetchExchange], preferGetMethod: false })
  .query(Books, { filter: { ids: ['2'] } })
  .then(({ data }) => {
    // @ts-expect-error: the fragment's fields are masked
    data?.books[0]?.title;
    console.log(data?.books.map(describe).join());
  });
`;

const clientPreset: Application = {
  dependencies: { '@urql/core': '6', '@graphql-typed-document-node/core': '3' },
  generator: { '@graphql-codegen/cli': '5', '@graphql-codegen/client-preset': '4' },
  obsoleteFiles: ['codegen.json', 'src/gql/gql.ts', 'src/gql/fragment-masking.ts', 'src/gql/index.ts'],
  generate: 'graphql-codegen',
  files: {
    'codegen.json': codegenConfig('src/*.ts', { 'src/gql/': { preset: 'client' } }),
    'src/card.ts': `import { type FragmentType, graphql, useFragment } from './gql';
import { type CardFragment, Status } from './gql/graphql';

export const Card = graphql(\`${CARD}\`);

const label = (status: Status) => (status === Status.OnLoan ? 'on loan' : 'on the shelf');
const format = (book: CardFragment) => \`\${book.title} by \${book.writer.name} is \${label(book.status)}\`;

export const describe = (book: FragmentType<typeof Card>) => format(useFragment(Card, book));
`,
    'src/main.ts': urqlMain("import { describe } from './card';\nimport { graphql } from './gql';", ''),
  },
};

const tada: Application = {
  dependencies: { '@urql/core': '6' },
  generator: { 'gql.tada': '1' },
  obsoleteFiles: ['src/graphql-env.d.ts'],
  generate: 'gql.tada generate-output',
  compilerOptions: {
    plugins: [{ name: 'gql.tada/ts-plugin', schema: './schema.graphql', tadaOutputLocation: './src/graphql-env.d.ts' }],
  },
  files: {
    'src/card.ts': `import { type FragmentOf, graphql, readFragment, type ResultOf } from 'gql.tada';

export const Card = graphql(\`${CARD}\`);

const format = ({ title, writer, status }: ResultOf<typeof Card>) =>
  \`\${title} by \${writer.name} is \${status === 'ON_LOAN' ? 'on loan' : 'on the shelf'}\`;

export const describe = (book: FragmentOf<typeof Card>) => format(readFragment(Card, book));
`,
    'src/main.ts': urqlMain(
      "import { graphql } from 'gql.tada';\nimport { Card, describe } from './card';",
      ', [Card]',
    ),
  },
};

export const APPLICATIONS = { hooks, 'client-preset': clientPreset, 'graphql-files': graphqlFiles, 'gql.tada': tada };
