import { TransportError } from '../errors.js';
import type { TransportResponse } from '../transport.js';

/** How an attempt ended. */
export type Outcome = TransportError | TransportResponse;

/** Gives a TransportError as a value, so that a wrapper can weigh it as it does a response. */
export const outcomeOf = (sending: Promise<TransportResponse>): Promise<Outcome> =>
  sending.catch((error: unknown) => {
    if (error instanceof TransportError) return error;
    throw error;
  });

/** Ends a call as the attempt did. */
export function settle(outcome: Outcome): TransportResponse {
  if (outcome instanceof TransportError) throw outcome;
  return outcome;
}
