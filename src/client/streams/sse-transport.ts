import { TransportError } from '../errors.js';
import { isSubscription, mayMutate } from '../operation-kind.js';
import type { SubscriptionTransport, TransportRequest } from '../transport.js';
import type { Producer, Sink, StreamOptions } from './queue-events.js';
import { MUTATION_IN_DOUBT, type StreamCall, type StreamClient, streamTransport } from './stream-transport.js';

/** graphql-sse tells an operation of its connection, unless all operations share a single one. */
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

/** The client tries again after any failure, and says nothing of it until then. Failing the operation stops that. */
function start(client: SseClient, { payload, request, sink }: StreamCall): Producer {
  const isMutation = mayMutate(request.query);
  const failInDoubt = () => sink.error(new TransportError('network', `The event stream failed. ${MUTATION_IN_DOUBT}`));
  let hasOwnConnection = false;
  let hasConnected = false;
  let writes = 0;

  function connecting(isAgain: boolean): void {
    hasOwnConnection = true;
    if (isAgain && isMutation) failInDoubt();
    if (isAgain && !hasConnected && isSubscription(request)) sink.error(new TransportError('network', NEVER_OPENED));
  }

  function connected(): void {
    hasConnected = true;
  }

  /**
   * On a single connection, the only sign of another attempt is that the payload is written as JSON again. Stopping it
   * then would leave the client unable to connect ever after, so a query that does nothing goes in its place.
   */
  function toJSON(this: TransportRequest): object {
    if (hasOwnConnection || ++writes === 1) return { ...this, toJSON: undefined };
    failInDoubt();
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

/** Runs operations on a client from graphql-sse's `createClient`, which stays in charge of connecting and reconnecting. */
export function sseTransport(client: StreamClient, options: StreamOptions = {}): SubscriptionTransport {
  return streamTransport((call) => start(client, call), options);
}
