// Small applications on disk, which are run before and after they are migrated.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as apollo from '@apollo/client';
import * as urql from '@urql/core';
import { transformSync } from 'esbuild';
import * as graphql from 'graphql';
import * as graphqlRequest from 'graphql-request';
import gql, { resetCaches } from 'graphql-tag';
import { expect } from 'vitest';
import { generate, migrate } from '../../../../src/tools/commands/index.js';
import * as dynamic from '../../../../src/dynamic/index.js';
import * as shapeql from '../../../../src/index.js';
import { differences } from '../../../../src/tools/commands/convert/equivalence.js';
import { project } from '../../../support/project.js';

export const SDL = `
  scalar Day
  enum Shelf { NEW OLD }
  input Filter { ids: [ID!] shelf: Shelf }
  type Author { id: ID! name: String! books: [Book!]! }
  type Book { id: ID! title: String! author: Author! cover(size: Int): String! shelf: Shelf }
  type Hardback { grade: Int! }
  type Ebook { grade: Int }
  union Edition = Hardback | Ebook
  type Query { books(first: Int, named: String, since: Day, filter: Filter): [Book!]! book(id: ID!): Book edition: Edition }
  type Mutation { rename(id: ID!, title: String!): Book! }
  type Subscription { added: Book! }`;

const schema = graphql.buildSchema(SDL);
const author = { id: 'a', name: 'Le Guin', books: () => [book] };
const book = { id: '1', title: 'Lavinia', author, cover: ({ size }) => `cover-${size}` };
const rootValue = { books: () => [book], book: () => book, rename: ({ title }) => ({ ...book, title }) };

/** A `fetch` that answers as the server would, and so refuses an operation that is not valid. */
async function fetch(_url, { body }) {
  const { query: source, variables: variableValues } = JSON.parse(body);
  return Response.json(await graphql.graphql({ schema, source, variableValues, rootValue }));
}

const PACKAGES = {
  shapeql,
  'shapeql/dynamic': dynamic,
  graphql,
  'graphql-tag': Object.assign(gql, { default: gql, gql }),
  'graphql-request': graphqlRequest,
  '@apollo/client': apollo,
  '@urql/core': urql,
  server: { fetch },
};

/** Runs a module as Node would, with constants that cannot be read before they are made. */
function load(path, loaded) {
  if (!loaded.has(path)) {
    const module = { exports: {} };
    loaded.set(path, module);
    const { code } = transformSync(readFileSync(path, 'utf8'), { loader: 'ts', format: 'cjs' });
    const require = (specifier) => {
      const stem = join(dirname(path), specifier).replace(/\.js$/, '');
      const file = ['.ts', '.js', '/index.ts', ''].map((end) => stem + end).find(existsSync);
      return PACKAGES[specifier] ?? load(file, loaded);
    };
    new Function('module', 'exports', 'require', code)(module, module.exports, require);
  }
  return loaded.get(path).exports;
}

export const builderWith = (options = '') => `import { createBuilder } from 'shapeql';
import { schema } from './schema.js';
export const { query, mutation, subscription, fragment } = createBuilder(schema${options && `, ${options}`});
`;

/** An application with these files, its generated module `schema.ts`, and its builder `graphql.ts`. */
export async function application(files, schemaOptions = {}) {
  const folder = project({
    'package.json': '{ "type": "module" }',
    'schema.graphql': SDL,
    'graphql.ts': builderWith(),
    ...files,
  });
  const options = { cwd: folder.cwd, schema: 'schema.graphql', ...schemaOptions };
  await generate({ ...options, out: 'schema.ts' });
  const short = (text) => text.replaceAll(`${folder.cwd}/`, '');

  async function migrateOnce(more) {
    const migration = await migrate({ ...options, files: '.', builder: 'graphql.ts', ...more });
    const left = migration.left.map(({ place, cause }) => short(`${place}: ${cause}`));
    const blockers = migration.blockers.map(({ place, cause }) => short(`${place}: ${cause}`));
    const removable = { ...migration.removable, files: migration.removable.files.map(short) };
    return { ...migration, left, blockers, removable, notes: migration.notes.map(short) };
  }

  return {
    ...folder,
    bytes: (name) => readFileSync(folder.path(name)),
    run(name) {
      resetCaches();
      return load(folder.path(name), new Map());
    },
    /** Migrates, and shows that a second run changes nothing. */
    async migrate(more = {}) {
      const migration = await migrateOnce(more);
      if (!more.dryRun) expect(await migrateOnce(more)).toMatchObject({ files: [], rewritten: 0 });
      return migration;
    },
  };
}

/** Shows that a document is valid, and asks for what a text does. */
export function expectMeaning(document, text) {
  const printed = graphql.parse(graphql.print(document));
  const errors = graphql.validate(schema, printed).filter(({ message }) => !/never used/.test(message));
  expect([...errors, ...differences(schema, graphql.parse(text), printed)]).toEqual([]);
}
