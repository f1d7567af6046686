import { withDeadline } from '../deadline.js';
import { TransportError } from '../errors.js';
import type {
  Subscribe,
  SubscriptionTransport,
  Transport,
  TransportOptions,
  TransportRequest,
  TransportResponse,
} from '../transport.js';

/** Starts on the first `next()`. `return()` and the options' signal end it at once, even during a `next()`. */
export type OpenEvents = (
  request: TransportRequest,
  options: TransportOptions,
) => AsyncIterableIterator<TransportResponse>;

/** A transport over a source of events. It runs a query or a mutation as a subscription of one event. */
export function fromEvents(open: OpenEvents): SubscriptionTransport {
  const send: Transport = (request, options = {}) =>
    withDeadline(options, async (signal) => {
      for await (const response of open(request, { ...options, signal })) return response;
      throw new TransportError('response', 'The operation ended with no response');
    });

  const subscribe: Subscribe = (request, read, { onErrors, ...options }, fail) => {
    const events = open(request, options);
    const results = (async function* () {
      try {
        for await (const response of events) {
          if (onErrors && response.errors) onErrors(read(response, false));
          else yield read(response, true);
        }
      } catch (error) {
        fail(error);
      }
    })();
    // A generator's own `return()` waits behind a `next()`, which on a quiet subscription is never answered.
    const close = results.return.bind(results);
    results.return = () => {
      events.return?.();
      return close();
    };
    return results;
  };

  return Object.assign(send, { subscribe });
}
