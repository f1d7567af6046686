import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createGraphQLError, createSchema, createYoga } from 'graphql-yoga';
import { onTestFinished } from 'vitest';

export const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');

export const BOUGHT_AT = '2024-02-29T00:00:00.000Z';

const tool = (id, name, brand) => ({ __typename: 'Tool', id, name, brand, boughtAt: BOUGHT_AT, isLent: false });

/**
 * A server for one test. It knows no client directive and no local field, so it refuses an operation that holds one.
 * A mutation waits for `answerMutation`, and the saw cannot be lent.
 */
export async function startWorkshop() {
  const tools = [tool('anvil', 'Anvil', { id: 'forge', country: 'SE' }), tool('saw', 'Saw', null)];
  const shelf = [tools[0], { __typename: 'Kit', id: 'box', label: 'Box', tools: [tools[1]] }];
  const queries = [];
  let answerMutation: () => void;
  const mayAnswer = new Promise((resolve) => {
    answerMutation = resolve;
  });

  const resolvers = {
    Query: {
      tool: (_, { id }) => tools.find((each) => each.id === id),
      shelf: (_, { first }) => shelf.slice(0, first),
    },
    Mutation: {
      async lend(_, { id }) {
        await mayAnswer;
        if (id === 'saw') throw createGraphQLError('The saw is blunt.');
        return Object.assign(tools[0], { isLent: true });
      },
    },
    Tool: { photo: ({ id }, { size }) => `${id}-${size}.png` },
  };
  const plugins = [{ onParams: ({ params }) => void queries.push(params.query) }];
  const server = createServer(createYoga({ schema: createSchema({ typeDefs, resolvers }), plugins, logging: false }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    server.closeAllConnections();
    await once(server.close(), 'close');
  });
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, queries, answerMutation };
}
