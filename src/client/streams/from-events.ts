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
import { mapEvents, SKIP } from './iterator.js';

/** Starts on the first `next()`. `return()` and the options' signal end it at once, even during a `next()`. */
export type OpenEvents = (
  request: TransportRequest,
  options: TransportOptions,
) => AsyncIterableIterator<TransportResponse>;

/** Runs a subscription: gives the loop the data of each event, and `onErrors` those that have errors. */
export const subscribing =
  (open: OpenEvents): Subscribe =>
  (request, { onErrors, transport, operationName, extensions, ...options }, reader) => {
    function read(response: TransportResponse): unknown {
      if (!onErrors || !response.errors) return reader.data(response);
      onErrors(reader.result(response));
      return SKIP;
    }
    return mapEvents(open(request, options), read, reader.fail);
  };

/** Runs an operation as a subscription of one event. */
export const takingFirstEvent =
  (open: OpenEvents): Transport =>
  (request, options = {}) =>
    withDeadline(options, async (signal) => {
      const events = open(request, { ...options, signal });
      const first = await events.next();
      await events.return?.();
      if (first.done) throw new TransportError('response', 'The server ended the operation with no response.');
      return first.value;
    });

/** A transport that gets every response as an event. */
export const fromEvents = (open: OpenEvents): SubscriptionTransport =>
  Object.assign(takingFirstEvent(open), { subscribe: subscribing(open) });
