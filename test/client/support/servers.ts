import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { useServer } from 'graphql-ws/use/ws';
import { createYoga } from 'graphql-yoga';
import { WebSocketServer } from 'ws';
import { createApi } from './api.js';

/** Serves `handler` on loopback, and notes each request. */
export async function listen(handler) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ method: request.method, url: request.url, headers: request.headers });
    handler(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    server,
    requests,
    url: `http://127.0.0.1:${server.address().port}/graphql`,
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}

export function yogaHandler(schema, options = {}) {
  const context = ({ request }) => ({ header: (name) => request.headers.get(name) });
  return createYoga({ schema, context, logging: false, batching: { limit: 20 }, ...options });
}

export async function startYoga(options = {}) {
  const { schema, state } = createApi();
  return { ...(await listen(yogaHandler(schema, options))), state };
}

/** Reads a form by the multipart request convention, which Apollo Server leaves to middleware. */
async function readForm(bytes, type) {
  const form = await new Response(bytes, { headers: { 'content-type': type } }).formData();
  const body = JSON.parse(form.get('operations'));
  for (const [part, paths] of Object.entries(JSON.parse(form.get('map')))) {
    for (const keys of paths.map((path) => path.split('.'))) {
      keys.slice(0, -1).reduce((object, key) => object[key], body)[keys.at(-1)] = form.get(part);
    }
  }
  return body;
}

export async function startApollo(options = {}) {
  // Slow to load, and most test files do without it.
  const { ApolloServer, HeaderMap } = await import('@apollo/server');
  const { schema, state } = createApi();
  const apollo = new ApolloServer({
    schema,
    allowBatchedHttpRequests: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    ...options,
  });
  await apollo.start();
  const http = await listen(async (request, response) => {
    const bytes = await buffer(request);
    const type = request.headers['content-type'];
    const answer = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        method: request.method,
        headers: new HeaderMap(Object.entries(request.headers)),
        search: new URL(request.url, http.url).search,
        body: type?.startsWith('multipart/') ? await readForm(bytes, type) : JSON.parse(`${bytes}` || 'null'),
      },
      context: async () => ({ header: (name) => request.headers[name] }),
    });
    response.writeHead(answer.status ?? 200, Object.fromEntries(answer.headers)).end(answer.body.string);
  });
  return { ...http, state, close: () => Promise.all([http.close(), apollo.stop()]) };
}

export async function startWebSocket(options = {}) {
  const { schema, state } = createApi();
  const http = await listen((_, response) => response.writeHead(426).end());
  const sockets = new WebSocketServer({ server: http.server });
  const graphql = useServer({ schema, ...options }, sockets);
  return {
    url: http.url.replace('http', 'ws'),
    state,
    sockets,
    async close() {
      await graphql.dispose();
      await http.close();
    },
  };
}

export const reply =
  (status, body, headers = {}) =>
  (_, response) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(typeof body === 'string' ? body : JSON.stringify(body));
