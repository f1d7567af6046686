import { TransportError } from '../errors.js';
import type { SubscriptionTransport } from '../transport.js';
import { type StreamClient, type StreamOptions, streamTransport } from './stream-transport.js';

/** Runs operations on a client from graphql-ws's `createClient`, which stays in charge of connecting and reconnecting. */
export function wsTransport(client: StreamClient, options: StreamOptions = {}): SubscriptionTransport {
  return streamTransport(client, options, (cause) => {
    // The reason of a close event is the server's text, which may quote a token, so it stays in the cause.
    const { code } = Object(cause) as { code?: unknown };
    const message = typeof code === 'number' ? `The WebSocket closed with code ${code}` : 'The WebSocket failed';
    return new TransportError('network', message, { cause });
  });
}
