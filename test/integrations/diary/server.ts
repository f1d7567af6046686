import { readFileSync } from 'node:fs';
import { createGraphQLError, createSchema, createYoga } from 'graphql-yoga';
import { forThisTest } from '../../client/support/helpers.js';
import { listen } from '../../client/support/servers.js';

const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');

export const day = (count) => new Date(count * 86_400_000);
export const iso = (count) => day(count).toISOString();

/** More than a number holds exactly. */
export const VIEWS = 9007199254740993n;

/**
 * A graphql-yoga server for one test, with six entries whose ids are their days. `variables` lists those of each request.
 * After `hold()`, mutations wait until its result is called.
 */
export async function startDiary() {
  const entries = Array.from({ length: 6 }, (_, id) => ({
    __typename: 'Entry',
    id: `${id}`,
    title: `Entry ${id}`,
    at: iso(id),
    reminders: [[iso(9), null]],
    views: `${VIEWS}`,
    cost: '12.50',
  }));
  const variables = [];
  const state = { held: undefined, openResponses: 0 };

  /** As the specification of connections allows, it reports more pages only in the direction that is asked for. */
  function paginate(_, { first, after, last, before }) {
    if (first != null && last != null) throw createGraphQLError('Give first or last.');
    const end = last ? Number(before ?? 6) : Math.min(Number(after ?? -1) + 1 + first, 6);
    const start = last ? Math.max(end - last, 0) : Number(after ?? -1) + 1;
    const more = { hasNextPage: !last && end < 6, hasPreviousPage: !!last && start > 0 };
    return {
      nodes: entries.slice(start, end),
      pageInfo: { ...more, startCursor: `${start}`, endCursor: `${end - 1}` },
    };
  }

  const resolvers = {
    Query: {
      entry: (_, { id }) => entries[id],
      node: (_, { id }) => entries[id],
      search: () => [entries[1], { __typename: 'Holiday', at: iso(7), name: 'Midsummer' }],
      entries: paginate,
      now: () => iso(8),
      corrupt: () => 'yesterday',
      broken: () => createGraphQLError('Broken'),
      stuck: () => new Promise(() => {}),
    },
    Mutation: {
      async move(_, { id, to }) {
        await state.held;
        return Object.assign(entries[id], { at: to });
      },
    },
    Subscription: {
      moved: {
        async *subscribe(_, { since }) {
          yield { moved: { ...entries[1], at: since } };
        },
      },
    },
    Entry: { photo: ({ id }, { size }) => `${id}-${size}.png`, related: paginate },
  };
  const plugins = [{ onParams: ({ params }) => void variables.push(params.variables) }];
  const yoga = createYoga({ schema: createSchema({ typeDefs, resolvers }), plugins, logging: false });
  const { url } = await forThisTest(
    listen((request, response) => {
      state.openResponses++;
      response.on('close', () => state.openResponses--);
      yoga(request, response);
    }),
  );

  function hold() {
    let release: () => void;
    state.held = new Promise((resolve) => (release = resolve));
    return release;
  }
  return { url, entries, variables, state, hold };
}
