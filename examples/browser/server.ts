import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema, createYoga } from 'graphql-yoga';
import { WebSocketServer } from 'ws';

const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>shapeql in a browser</title>
<link rel="icon" href="data:,">
<script type="module" src="/main.js"></script>`;

const schema = createSchema({
  typeDefs: readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'),
  resolvers: {
    Query: { greeting: (_, { name }) => `Hello, ${name}` },
    Subscription: {
      countdown: {
        async *subscribe(_, { from }) {
          for (let remaining = from; remaining > 0; remaining--) {
            yield { countdown: { remaining, at: new Date().toISOString() } };
            await sleep(300);
          }
        },
      },
    },
  },
});

/** Bundles the page, and serves it with its API on a free port of loopback. */
export async function serve(): Promise<{ url: string; close(): Promise<void> }> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('main.ts', import.meta.url))],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const yoga = createYoga({ schema });
  const server = createServer((request, response) => {
    if (request.url === '/') response.setHeader('content-type', 'text/html').end(page);
    else if (request.url === '/main.js')
      response.setHeader('content-type', 'text/javascript').end(outputFiles[0]?.text);
    else yoga(request, response);
  });
  const sockets = useServer({ schema }, new WebSocketServer({ server, path: '/graphql' }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      await sockets.dispose();
      server.close().closeAllConnections();
    },
  };
}
