import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { createGraphQLError, createSchema, createYoga } from 'graphql-yoga';
import { catalogue } from './catalogue.ts';
import { binoculars, drawAvatar, type Instrument, telescope } from './instruments.ts';

const MESSIER = { __typename: 'Catalogue', id: 'messier' };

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
  const observed = new Map([
    ['m31', '2024-10-05T12:00:00Z'],
    ['m45', '2024-12-28T12:00:00Z'],
    ['m13', '2024-06-30T12:00:00Z'],
  ]);
  const resolvers = {
    Query: {
      catalogue: () => MESSIER,
      logbook: () => ({ observedCount: observed.size, totalCount: catalogue.length, instrument: telescope }),
      node: (_: unknown, { id }: { id: string }) =>
        id === MESSIER.id ? MESSIER : { __typename: 'SkyObject', ...catalogue[indexOf(id)] },
    },
    Mutation: {
      async setObserved(_: unknown, { id, observedAt }: { id: string; observedAt?: string | null }) {
        const object = catalogue[indexOf(id)];
        await setTimeout(SAVING_MS);
        if (observedAt) observed.set(id, observedAt);
        else observed.delete(id);
        return object;
      },
    },
    Catalogue: {
      objects: (_: unknown, { first, after }: { first: number; after?: string | null }) => page(first, after),
    },
    SkyObject: {
      observedAt: ({ id }: { id: string }) => observed.get(id),
      instrument: ({ magnitude }: { magnitude: number }) => (magnitude <= 6 ? binoculars : telescope),
    },
    Instrument: { avatarUrl: (instrument: Instrument, { size }: { size: number }) => drawAvatar(instrument, size) },
  };
  const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');
  return createYoga({ schema: createSchema({ typeDefs, resolvers }) });
}
