import { TransportError } from '../errors.js';
import type { SubscriptionTransport } from '../transport.js';
import { type StreamClient, type StreamOptions, streamTransport } from './stream-transport.js';

/** Runs operations on a client from graphql-sse's `createClient`, which stays in charge of connecting and reconnecting. */
export function sseTransport(client: StreamClient, options: StreamOptions = {}): SubscriptionTransport {
  return streamTransport(client, options, (cause) => {
    const { response } = Object(cause) as { response?: Response };
    if (!response) return new TransportError('network', 'The event stream failed', { cause });
    const { status, headers } = response;
    return new TransportError('response', `The event stream was refused (HTTP ${status})`, { status, headers, cause });
  });
}
