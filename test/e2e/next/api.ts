import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { createSchema, createYoga } from 'graphql-yoga';

const BOOKS = [
  { title: 'Emma', printed: '1815-12-23T00:00:00.000Z', author: { name: 'Austen' } },
  { title: 'Orlando', printed: '1928-10-11T00:00:00.000Z', author: { name: 'Woolf' } },
];

/** Serves the application's schema on loopback, and runs no operation but those of the manifest. */
export async function serveOnly(manifest) {
  const schema = createSchema({
    typeDefs: readFileSync('test/e2e/next/application/schema.graphql', 'utf8'),
    resolvers: { Query: { books: (_, { since = '' }) => BOOKS.filter(({ printed }) => printed >= since) } },
  });
  const plugins = [usePersistedOperations({ getPersistedOperation: (id) => manifest[id] })];
  const server = createServer(createYoga({ schema, plugins, logging: false })).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, stop: () => server.close() };
}
