import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { createGraphQLError, createSchema, createYoga } from 'graphql-yoga';
import { catalogue } from './catalogue.ts';

/** Long enough to see that the page does not wait for a mutation. */
const SAVING_MS = 600;

function indexOf(id: string): number {
  const index = catalogue.findIndex((object) => object.id === id);
  if (index < 0) throw createGraphQLError(`The catalogue has no object with the id "${id}".`);
  return index;
}

function page(first: number, after?: string | null) {
  const start = after ? indexOf(after) + 1 : 0;
  const edges = catalogue.slice(start, start + Math.max(first, 0)).map((node) => ({ cursor: node.id, node }));
  return { edges, pageInfo: { hasNextPage: start + edges.length < catalogue.length, endCursor: edges.at(-1)?.cursor } };
}

/** The API, with a logbook of its own that it keeps in memory. */
export function createApi() {
  const observedIds = new Set(['m31', 'm45', 'm13']);
  const resolvers = {
    Query: {
      objects: (_: unknown, { first, after }: { first: number; after?: string | null }) => page(first, after),
      logbook: () => ({ observedCount: observedIds.size, totalCount: catalogue.length }),
    },
    Mutation: {
      async setObserved(_: unknown, { id, observed }: { id: string; observed: boolean }) {
        const object = catalogue[indexOf(id)];
        await setTimeout(SAVING_MS);
        if (observed) observedIds.add(id);
        else observedIds.delete(id);
        return object;
      },
    },
    SkyObject: { observed: ({ id }: { id: string }) => observedIds.has(id) },
  };
  const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');
  return createYoga({ schema: createSchema({ typeDefs, resolvers }) });
}
