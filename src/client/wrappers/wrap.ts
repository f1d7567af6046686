import { TransportError } from '../errors.js';
import type { Transport, TransportResponse } from '../transport.js';

/** Copies the `subscribe` of the wrapped transport to `send`. */
export function wrap(inner: Transport, send: Transport): Transport {
  return Object.assign(send, { subscribe: inner.subscribe });
}

/** How an attempt ended. */
export type Outcome = TransportError | TransportResponse;

/** Resolves with a TransportError instead of rejecting, so that a wrapper can inspect it like a response. */
export const catchTransportError = (sending: Promise<TransportResponse>): Promise<Outcome> =>
  sending.catch((error: unknown) => {
    if (error instanceof TransportError) return error;
    throw error;
  });

/** Returns the response, or throws the error. */
export function unwrapOutcome(outcome: Outcome): TransportResponse {
  if (outcome instanceof TransportError) throw outcome;
  return outcome;
}
