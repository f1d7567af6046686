import { readFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { setImmediate as tick } from 'node:timers/promises';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import * as graphql16 from 'graphql/index.js';
import * as graphql17 from 'graphql-17';
import { listen, yogaHandler } from '../support/servers.js';

export const SDL = readFileSync(new URL('./schema.graphql', import.meta.url), 'utf8');

export const day = (count) => new Date(count * 86_400_000);

const later = (value) => () => tick().then(() => value);

/** The executable schema. `state` shows what it has been asked to do. */
export function createFeed({ buildSchema, GraphQLError } = graphql16) {
  const state = { published: [] };
  const fail = () => tick().then(() => Promise.reject(new GraphQLError('Broken')));
  const post = (id) => ({
    id,
    at: later(day(id).toISOString()),
    author: { name: `Author ${id}`, joined: later(day(100).toISOString()) },
    tags: ['ä', '🌍', '\r\n---\r\n'],
    broken: fail,
    fatal: fail,
    stuck: () => new Promise(() => {}),
  });

  async function* posts({ count, failAt }) {
    for (let id = 0; id < count; id++) {
      await tick();
      if (id === failAt) await fail();
      yield post(id);
    }
  }

  function archive({ first, after, last, before }) {
    const end = last ? Number(before ?? 7) : Math.min(Number(after ?? -1) + 1 + first, 7);
    const start = last ? Math.max(end - last, 0) : Number(after ?? -1) + 1;
    return {
      nodes: Array.from({ length: end - start }, (_, index) => post(start + index)),
      pageInfo: { hasNextPage: end < 7, hasPreviousPage: start > 0, startCursor: `${start}`, endCursor: `${end - 1}` },
    };
  }

  const schema = buildSchema(SDL);
  const queries = schema.getQueryType().getFields();
  queries.post.resolve = () => post(1);
  queries.posts.resolve = (_, args) => posts(args);
  queries.archive.resolve = (_, args) => archive(args);
  queries.user.resolve = (_, __, context) => tick().then(() => context.header('x-user'));
  schema.getMutationType().getFields().publish.resolve = (_, { id }) => post(state.published.push(id) && id);
  schema.getSubscriptionType().getFields().published.subscribe = async function* (_, { count, hold }) {
    for (let id = 0; id < count; id++) yield { published: post(id) };
    if (hold) await new Promise(() => {});
  };
  return { schema, state };
}

/** A server that counts the responses which it has not finished and the client has not closed. */
async function counting(handler, state) {
  state.openResponses = 0;
  const server = await listen((request, response) => {
    state.openResponses++;
    response.on('close', () => state.openResponses--);
    handler(request, response);
  });
  return { ...server, state };
}

export function startFeedYoga(plugins = []) {
  const { schema, state } = createFeed();
  return counting(yogaHandler(schema, { plugins: [useDeferStream(), ...plugins] }), state);
}

export const part = (message, boundary = '-') =>
  `\r\ncontent-type: application/json\r\n\r\n${JSON.stringify(message)}\r\n--${boundary}`;

/** graphql 17 behind multipart HTTP, with subscriptions in the form of Apollo Router. */
function startFeed17(execute) {
  const { schema, state } = createFeed(graphql17);

  async function send(response, boundary, messages) {
    response.writeHead(200, { 'content-type': `multipart/mixed; boundary="${boundary}"` }).write(`\r\n--${boundary}`);
    for await (const message of messages) response.write(part(message, boundary));
    response.end('--\r\n');
  }
  async function* parts({ initialResult, subsequentResults }) {
    yield initialResult;
    yield* subsequentResults;
  }
  async function* events(results) {
    yield {};
    for await (const payload of results) yield* [{ payload }, {}];
  }

  return counting(async (request, response) => {
    const { query, variables } = await json(request);
    const contextValue = { header: (name) => request.headers[name] };
    const args = { schema, document: graphql17.parse(query), variableValues: variables, contextValue };
    if (query.startsWith('subscription')) return send(response, 'graphql', events(await graphql17.subscribe(args)));
    const result = await execute(args);
    return result.initialResult ? send(response, '-', parts(result)) : response.end(JSON.stringify(result));
  }, state);
}

export const FEED_SERVERS = [
  ['graphql-yoga', () => startFeedYoga()],
  ['graphql 17 in the older format', () => startFeed17(graphql17.legacyExecuteIncrementally)],
  ['graphql 17 in the newer format', () => startFeed17(graphql17.experimentalExecuteIncrementally)],
];
