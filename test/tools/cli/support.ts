import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createSchema, createYoga } from 'graphql-yoga';
import { onTestFinished } from 'vitest';
import { ROOT, serve } from '../../support/project.js';

/** Starts the built command. `output` grows as it prints. */
export function start({ cwd }, args, { env, node = [] } = {}) {
  const child = spawn(process.execPath, [...node, join(ROOT, 'dist/cli.js'), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  return { output, closed };
}

/** Runs the built command to its end. */
export async function run(folder, args, options) {
  const { output, closed } = start(folder, args, options);
  const [status] = await closed;
  return { status, ...output };
}

export const succeeded = (stdout) => ({ status: 0, stdout, stderr: '' });

export const failed = (message) => ({ status: 1, stdout: '', stderr: `${message}\n` });

/** The flags that make Node run some code before the command. */
export const preload = (code) => ['--import', `data:text/javascript,${encodeURIComponent(code)}`];

/** A graphql-yoga server. With a `token`, it refuses requests that lack it. */
export function serveYoga(typeDefs, { token, plugins } = {}) {
  const yoga = createYoga({ schema: createSchema({ typeDefs }), plugins, logging: false });
  return serve((request, response) => {
    if (!token || request.headers.authorization === `Bearer ${token}`) return yoga(request, response);
    response.writeHead(401).end(JSON.stringify({ message: `Bad token: ${request.headers.authorization}` }));
  });
}
