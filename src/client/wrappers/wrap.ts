import type { Transport } from '../transport.js';

/** Gives `send` the subscriptions of the transport that it wraps, untouched. */
export function wrap(inner: Transport, send: Transport): Transport {
  return Object.assign(send, { subscribe: inner.subscribe });
}
