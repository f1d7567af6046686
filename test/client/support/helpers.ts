import { onTestFinished } from 'vitest';
import { listen } from './servers.js';

/** What a promise rejects with. */
export const failure = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a failure, and got ${JSON.stringify(value)}`)),
    (error) => error,
  );

export async function collect(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

/** A server that closes when the test ends. */
export async function forThisTest(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

/** A server that gives each request to the next handler, and to the last from then on. */
export const scripted = (...handlers) =>
  forThisTest(listen((request, response) => (handlers.length > 1 ? handlers.shift() : handlers[0])(request, response)));

export const hang = () => {};
export const cut = (request) => request.socket.destroy();
