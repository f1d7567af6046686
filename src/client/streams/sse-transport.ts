import { TransportError } from '../errors.js';
import { isSubscription, mayMutate } from '../operation-kind.js';
import type { SubscriptionTransport, TransportRequest } from '../transport.js';
import type { Producer, Sink, StreamOptions } from './iterators.js';
import {
  MUTATION_MAY_HAVE_RUN,
  type StreamCall,
  type StreamClient,
  createStreamTransport,
} from './stream-transport.js';

/** graphql-sse calls an operation's listeners, except in its single connection mode. */
interface SseClient {
  subscribe(
    request: TransportRequest,
    sink: Sink<unknown>,
    listeners: { connecting(isAgain: boolean): void; connected(): void },
  ): () => void;
}

const NEVER_OPENED =
  'The server refused the event stream, or could not be reached. To see its status, give graphql-sse retryAttempts: 0.';

function explain(cause: unknown): unknown {
  if (Array.isArray(cause)) return cause;
  const { response } = Object(cause) as { response?: Response };
  if (!response) return new TransportError('network', 'The event stream failed.', { cause });
  const { status, headers } = response;
  const message = `The server refused the event stream (HTTP ${status}).`;
  return new TransportError('response', message, { status, headers, cause });
}

/** graphql-sse retries after any failure, and reports it only as a new attempt. Failing the operation stops it. */
function start(client: SseClient, { payload, request, sink }: StreamCall): Producer {
  const isMutation = mayMutate(request.query);
  const failMutation = () =>
    sink.error(new TransportError('network', `The event stream failed. ${MUTATION_MAY_HAVE_RUN}`));
  let hasOwnConnection = false;
  let hasConnected = false;
  let writes = 0;

  function connecting(isAgain: boolean): void {
    hasOwnConnection = true;
    if (isAgain && isMutation) failMutation();
    if (isAgain && !hasConnected && isSubscription(request)) sink.error(new TransportError('network', NEVER_OPENED));
  }

  function connected(): void {
    hasConnected = true;
  }

  /**
   * In single connection mode, the only sign of a retry is that the payload is serialized again. Stopping the operation
   * at that point would leave the client unable to reconnect, so a harmless query is sent instead.
   */
  function toJSON(this: TransportRequest): object {
    if (hasOwnConnection || ++writes === 1) return { ...this, toJSON: undefined };
    failMutation();
    return { query: '{__typename}', extensions: { operationId: this.extensions?.operationId } };
  }

  const guardedPayload = { ...payload, toJSON };
  const stopOperation = client.subscribe(
    isMutation ? guardedPayload : payload,
    { ...sink, error: (cause) => sink.error(explain(cause)) },
    { connecting, connected },
  );
  return {
    stop() {
      const isReplaced = writes > 1;
      if (!isReplaced) stopOperation();
    },
  };
}

/**
 * Runs operations through a graphql-sse client, which stays in charge of connecting and reconnecting.
 *
 * @example
 * import { createClient as createSseClient } from 'graphql-sse';
 *
 * const client = createClient({ transport: sseTransport(createSseClient({ url: '/graphql/stream' })) });
 */
export function sseTransport(client: StreamClient, options: StreamOptions = {}): SubscriptionTransport {
  return createStreamTransport((call) => start(client, call), options);
}
