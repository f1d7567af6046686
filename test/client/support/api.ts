import { readFileSync } from 'node:fs';
// Vite resolves 'graphql' to another copy than Node does, and the servers are loaded by Node.
import * as serversGraphql from 'graphql/index.js';

const DAY = 86_400_000;

/** The executable schema. `state` shows what it has been asked to do. */
export function createApi({ buildSchema, GraphQLError } = serversGraphql) {
  const state = { total: 0, openSubscriptions: 0 };
  const describeFile = async (file) => `${file.name}:${file.type}:${await file.text()}`;

  const resolvers = {
    Query: {
      hello: ({ name = 'world' }) => `Hello, ${name}`,
      header: ({ name }, context) => context.header(name),
      broken({ reason }) {
        throw new GraphQLError(reason ? `Broken by ${reason}` : 'Broken', { extensions: { code: 'BROKEN' } });
      },
      secret(_, context) {
        const token = context.header('authorization').split(' ')[1];
        throw new GraphQLError(`The token ${token} has expired`, { extensions: { code: 'UNAUTHENTICATED' } });
      },
      received: (args) => args,
      entries: () => [
        { __typename: 'Payment', at: '2024-01-01T00:00:00.000Z', cents: '9007199254740993' },
        null,
        {
          __typename: 'Note',
          at: '2024-01-02T00:00:00.000Z',
          text: 'Rent',
          reminders: [['2024-02-01T00:00:00.000Z', null], []],
        },
      ],
      later: ({ at, days }) => new Date(Date.parse(at) + days * DAY).toISOString(),
      corrupt: () => ['2024-01-01T00:00:00.000Z', 'yesterday'],
    },
    Mutation: {
      add({ amount }) {
        state.total += amount;
        return state.total;
      },
      upload: ({ file }) => describeFile(file),
      createAlbum: async ({ album }) => [album.title, ...(await Promise.all(album.pictures.map(describeFile)))],
    },
  };

  function ticks({ to, hold }) {
    let count = 0;
    let release = () => {};
    let isOpen = true;
    state.openSubscriptions++;
    async function close() {
      if (isOpen) state.openSubscriptions--;
      isOpen = false;
      release();
      return { done: true, value: undefined };
    }
    return {
      async next() {
        if (count < to)
          return { done: false, value: { ticks: { count: ++count, at: new Date(count * DAY).toISOString() } } };
        if (hold && isOpen) await new Promise<void>((resolve) => (release = resolve));
        return close();
      },
      return: close,
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  const schema = buildSchema(readFileSync(new URL('./schema.graphql', import.meta.url), 'utf8'));
  const fieldsOf = (type) => schema.getType(type).getFields();
  for (const [type, fields] of Object.entries(resolvers)) {
    for (const [name, resolve] of Object.entries(fields)) {
      fieldsOf(type)[name].resolve = (_, args, context) => resolve(args, context);
    }
  }
  fieldsOf('Subscription').ticks.subscribe = (_, args) => ticks(args);
  fieldsOf('Tick').odd.resolve = ({ count }) => count % 2 === 1 || new GraphQLError('Even');
  return { schema, state };
}
