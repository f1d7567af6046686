import type { GraphQLSchema } from 'graphql';
import { withDeadline } from '../client/abort.js';
import { attempt, TransportError } from '../client/errors.js';
import { toJson } from '../client/json.js';
import { createEventTransport } from '../client/streams/stream-transport.js';
import {
  asResponse,
  type ServerError,
  type SubscriptionTransport,
  type Transport,
  type TransportOptions,
  type TransportRequest,
  type TransportResponse,
} from '../client/transport.js';
import type { AnyOperation, ResultOf, WholeResultOf, WireVariablesOf } from '../core/operation/operation.js';
import { getOperationContent } from '../core/operation/content.js';
import { encodeResult } from '../core/operation/data.js';
import { fakeDocument, type FakeDataOptions } from './fake/fake-result.js';
import { copyAsReceived, type Events, streamResponses } from './in-process.js';

/** Data, errors, or both. The data is what the client gives back: a `Date` where the codec makes one. */
export type MockAnswer<Data> = { extensions?: Record<string, unknown> | undefined; status?: number | undefined } & (
  | { data: Data; errors?: readonly ServerError[] | undefined }
  | { data?: null | undefined; errors: readonly ServerError[] }
);

/** A request that the mock received. Its variables are encoded, as a server would see them. */
export interface MockCall<Variables = Record<string, unknown>> extends Omit<TransportRequest, 'variables'> {
  variables: Variables;
  options: TransportOptions;
}

/** A server sends the fields of masked fragments too. A result that has its masks, as from `fakeResult`, holds them. */
type MockData<Mocked extends AnyOperation> = WholeResultOf<Mocked> | ResultOf<Mocked>;

/** A value, or a function from an operation's variables to the value. */
type Given<Mocked extends AnyOperation, Value> =
  Value | ((variables: WireVariablesOf<Mocked>) => Value | Promise<Value>);

/** A transport whose responses a test registers, and which records its calls. */
export interface MockTransport extends SubscriptionTransport {
  /** Sets the response to every call of an operation, replacing an earlier one from `on`. */
  on<Mocked extends AnyOperation>(
    operation: Mocked | string,
    answer: Given<Mocked, MockAnswer<MockData<Mocked>>>,
  ): this;
  /** Sets the response to one call of an operation. These are used in order, before the one from `on`. */
  once<Mocked extends AnyOperation>(
    operation: Mocked | string,
    answer: Given<Mocked, MockAnswer<MockData<Mocked>>>,
  ): this;
  /** Sets the events that each subscription to an operation receives before it ends. */
  onSubscribe<Mocked extends AnyOperation>(
    operation: Mocked | string,
    events: Given<Mocked, Events<MockAnswer<MockData<Mocked>>>>,
  ): this;
  /** Every call in order, the unexpected ones too. */
  readonly calls: readonly MockCall[];
  /** The calls of one operation. */
  callsOf<Mocked extends AnyOperation>(operation: Mocked | string): MockCall<WireVariablesOf<Mocked>>[];
  /** Forgets all responses and calls. */
  reset(): void;
}

/** The options of `mockTransport`. */
export interface MockOptions extends FakeDataOptions {
  /** With a schema, a query or mutation that has no registered response gets data from `fakeResult`. */
  schema?: GraphQLSchema | undefined;
}

interface Registration {
  readonly method: 'on' | 'once' | 'onSubscribe';
  readonly operation: AnyOperation | string;
  readonly answer: unknown;
}

/** `query Issues`, or the start of a text that has no name. */
const describeOperation = (text: string): string =>
  text.match(/^\s*((?:query|mutation|subscription)\s+\w+)/)?.[1] ?? (text.length > 60 ? `${text.slice(0, 60)}…` : text);

function createUnexpectedCallError(
  query: string,
  methods: readonly string[],
  registrations: readonly Registration[],
): TransportError {
  const label = describeOperation(query);
  const labels = new Set(registrations.map((registration) => describeOperation(`${registration.operation}`)));
  const hint =
    registrations.some((registration) => `${registration.operation}` === query) ?
      `Register it with ${methods.join(' or ')}`
    : labels.has(label) ? 'One of that name is registered, but its text differs'
    : `Registered: ${[...labels].join(', ') || 'nothing'}`;
  return new TransportError('request', `The mock has no response for ${label}. ${hint}.`);
}

/** Encodes a response as a server would, so that the client's codecs run and tests share no objects. */
function toResponse({ operation }: Registration, answer: unknown): TransportResponse {
  const { data, status, ...rest } = Object(answer) as MockAnswer<unknown>;
  const json = attempt('response', () => {
    if (typeof operation === 'string') return toJson({ ...rest, data });
    const caught: ServerError[] = [];
    const wire = encodeResult(getOperationContent(operation), data, caught);
    return toJson({ ...rest, data: wire, ...(caught.length > 0 && { errors: [...caught, ...(rest.errors ?? [])] }) });
  });
  const response = asResponse(JSON.parse(json));
  if (response) return status === undefined ? response : { ...response, status };
  throw new TransportError(
    'response',
    `The mock's response for ${describeOperation(`${operation}`)} needs data or errors.`,
  );
}

/**
 * Creates a transport that returns the responses registered for each operation. Any other operation fails, or gets fake
 * data if there is a `schema`.
 *
 * @example
 * const me = query({ viewer: { login: true } });
 * const mock = mockTransport().on(me, { data: { viewer: { login: 'ann' } } });
 * const client = createClient({ transport: mock });
 */
export function mockTransport({ schema, ...fakeOptions }: MockOptions = {}): MockTransport {
  const calls: MockCall[] = [];
  /** `once` registrations, oldest first, and then the others, newest first. The first match is used. */
  const registrations: Registration[] = [];

  function fakeRegistration(call: MockCall): Registration | undefined {
    if (!schema) return undefined;
    const { data } = attempt('request', () => fakeDocument(schema, call, fakeOptions));
    return { method: 'on', operation: call.query, answer: { data } };
  }

  function receive(request: TransportRequest, options: TransportOptions, methods: Registration['method'][]) {
    const call = { ...copyAsReceived(request), options };
    calls.push(call);
    const fits = ({ method, operation }: Registration) => methods.includes(method) && `${operation}` === request.query;
    const registration = registrations.find(fits) ?? (methods.includes('on') ? fakeRegistration(call) : undefined);
    if (!registration) throw createUnexpectedCallError(request.query, methods, registrations);
    if (registration.method === 'once') registrations.splice(registrations.indexOf(registration), 1);
    return {
      registration,
      answer: typeof registration.answer === 'function' ? registration.answer(call.variables) : registration.answer,
    };
  }

  const send: Transport = (request, options = {}) =>
    withDeadline(options, async () => {
      const { registration, answer } = receive(request, options, ['on', 'once']);
      return toResponse(registration, await answer);
    });

  const { subscribe } = createEventTransport((request, options) => {
    let registration: Registration;
    async function open(): Promise<Events<unknown>> {
      const received = receive(request, options, ['onSubscribe']);
      registration = received.registration;
      return received.answer;
    }
    return streamResponses(open, (event) => toResponse(registration, event), options);
  });

  const register = (method: Registration['method']) => (operation: AnyOperation | string, answer: unknown) => {
    registrations.splice(registrations.filter((registration) => registration.method === 'once').length, 0, {
      method,
      operation,
      answer,
    });
    return mock;
  };

  const mock: MockTransport = Object.assign(send, {
    subscribe,
    on: register('on'),
    once: register('once'),
    onSubscribe: register('onSubscribe'),
    calls,
    callsOf: (operation: AnyOperation | string) => calls.filter((call) => call.query === `${operation}`),
    reset(): void {
      calls.length = 0;
      registrations.length = 0;
    },
  });
  return mock;
}
