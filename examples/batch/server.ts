import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createSchema, createYoga } from 'graphql-yoga';

const packages = [
  { name: 'anvil', version: '2.1.0', published: '2024-03-01T09:00:00Z', daily: 1200 },
  { name: 'bellows', version: '0.9.4', published: '2023-11-17T15:30:00Z', daily: 35 },
  { name: 'tongs', version: '5.0.2', published: '2025-01-08T11:45:00Z', daily: 410 },
];

const schema = createSchema({
  typeDefs: readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'),
  resolvers: {
    Query: { package: (_, { name }: { name: string }) => packages.find((entry) => entry.name === name) },
    Package: { downloads: ({ daily }: { daily: number }, { days }: { days: number }) => daily * days },
  },
});

/** Starts a small package registry on a free port of loopback. */
export async function startServer(): Promise<{ url: string; stop: () => void }> {
  const server = createServer(createYoga({ schema, logging: false })).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/graphql`, stop: () => server.close() };
}
