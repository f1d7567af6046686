import { TransportError } from '../errors.js';
import { mayMutate } from '../operation-kind.js';
import type { SubscriptionTransport } from '../transport.js';
import type { Producer, StreamOptions } from './iterators.js';
import {
  MUTATION_MAY_HAVE_RUN,
  type StreamCall,
  type StreamClient,
  createStreamTransport,
} from './stream-transport.js';

/** The events of graphql-ws's client. A client of another protocol may lack them. */
interface SocketEvents {
  on?(event: 'connected' | 'closed' | 'error', listener: (cause: unknown) => void): unknown;
}

const FORBIDDEN = 4403;

/** An application may renew its token when a connection is forbidden, so only the second refusal is final. */
const MAX_REFUSALS = 2;

const getCloseCode = (cause: unknown): unknown => Object(cause).code;

/** The reason of a close event is the server's text, which may quote a token, so it stays in the cause. */
function describe(cause: unknown): string {
  const code = getCloseCode(cause);
  return typeof code === 'number' ? `The WebSocket closed with code ${code}.` : 'The WebSocket failed.';
}

function start(client: StreamClient & SocketEvents, { payload, request, sink }: StreamCall): Producer {
  const isMutation = mayMutate(request.query);
  let wasSent = false;
  let refusals = 0;

  function fail(cause: unknown): void {
    const message = isMutation && wasSent ? `${describe(cause)} ${MUTATION_MAY_HAVE_RUN}` : describe(cause);
    sink.error(Array.isArray(cause) ? cause : new TransportError('network', message, { cause }));
  }

  /** Failing stops the operation, which the client would otherwise send again once it has reconnected. */
  function onDrop(cause: unknown): void {
    if (getCloseCode(cause) === FORBIDDEN) refusals++;
    if ((isMutation && wasSent) || refusals >= MAX_REFUSALS) fail(cause);
  }

  // graphql-ws does not report when it sends an operation, but it reads `query` at that moment. A drop before then is
  // harmless and common: an idle socket is often just closing when the next call starts.
  const watchedPayload = {
    ...payload,
    get query() {
      wasSent = true;
      return payload.query;
    },
  };
  const stopOperation = client.subscribe(isMutation ? watchedPayload : payload, { ...sink, error: fail });
  const removers = [
    client.on?.('closed', onDrop),
    client.on?.('error', onDrop),
    client.on?.('connected', () => {
      refusals = 0;
    }),
  ];
  return {
    stop() {
      for (const remove of removers) if (typeof remove === 'function') remove();
      stopOperation();
    },
  };
}

/**
 * Runs operations through a graphql-ws client, which stays in charge of connecting and reconnecting.
 *
 * @example
 * import { createClient as createWsClient } from 'graphql-ws';
 *
 * const socket = createWsClient({ url: 'wss://example.com/graphql' });
 * const client = createClient({ url: '/graphql', subscriptions: wsTransport(socket) });
 */
export function wsTransport(client: StreamClient, options: StreamOptions = {}): SubscriptionTransport {
  return createStreamTransport((call) => start(client, call), options);
}
