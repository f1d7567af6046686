import { withDeadline } from '../deadline.js';
import { TransportError } from '../errors.js';
import type { Subscribe, SubscriptionTransport, Transport } from '../transport.js';

/** A transport that runs a query or a mutation as a subscription of one event. */
export function fromSubscribe(subscribe: Subscribe): SubscriptionTransport {
  const send: Transport = (request, options = {}) =>
    withDeadline(options, async (signal) => {
      for await (const response of subscribe(request, { ...options, signal })) return response;
      throw new TransportError('response', 'The operation ended with no response');
    });
  return Object.assign(send, { subscribe });
}
