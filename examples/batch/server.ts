import { readFileSync } from 'node:fs';
import { createSchema } from 'graphql-yoga';

const packages = [
  { name: 'anvil', version: '2.1.0', published: '2024-03-01T09:00:00Z', daily: 1200 },
  { name: 'bellows', version: '0.9.4', published: '2023-11-17T15:30:00Z', daily: 35 },
  { name: 'tongs', version: '5.0.2', published: '2025-01-08T11:45:00Z', daily: 410 },
];

/** A small package registry. */
export const registry = createSchema({
  typeDefs: readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'),
  resolvers: {
    Query: { package: (_, { name }: { name: string }) => packages.find((entry) => entry.name === name) },
    Package: { downloads: ({ daily }: { daily: number }, { days }: { days: number }) => daily * days },
  },
});
