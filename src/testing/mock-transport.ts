import type { GraphQLSchema } from 'graphql';
import { encode } from '../core/operation/index.js';
import type { AnyOperation, ResultOf, WireVariablesOf } from '../core/operation/operation.js';
import { withDeadline } from '../client/deadline.js';
import { attempt, TransportError } from '../client/errors.js';
import { asResponse } from '../client/as-response.js';
import { toJson } from '../client/to-json.js';
import { fromEvents } from '../client/streams/from-events.js';
import type {
  ServerError,
  SubscriptionTransport,
  Transport,
  TransportOptions,
  TransportRequest,
  TransportResponse,
} from '../client/transport.js';
import { asReceived } from './as-received.js';
import { type FakingOptions, fakeDocument } from './fake/fake-document.js';
import { type Events, responsesOf } from './responses-of.js';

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

/** A value, or a function that makes it of an operation's variables. */
type Given<Mocked extends AnyOperation, Value> =
  Value | ((variables: WireVariablesOf<Mocked>) => Value | Promise<Value>);

export interface MockTransport extends SubscriptionTransport {
  /** Answers every call of an operation, in place of any answer that `on` gave it before. */
  on<Mocked extends AnyOperation>(
    operation: Mocked | string,
    answer: Given<Mocked, MockAnswer<ResultOf<Mocked>>>,
  ): this;
  /** Answers one call of an operation. Such answers are used in order, ahead of the one from `on`. */
  once<Mocked extends AnyOperation>(
    operation: Mocked | string,
    answer: Given<Mocked, MockAnswer<ResultOf<Mocked>>>,
  ): this;
  /** Gives each subscription to an operation these events, and then ends it. */
  onSubscribe<Mocked extends AnyOperation>(
    operation: Mocked | string,
    events: Given<Mocked, Events<MockAnswer<ResultOf<Mocked>>>>,
  ): this;
  /** Every call in order, the unexpected ones too. */
  readonly calls: readonly MockCall[];
  /** The calls of one operation. */
  callsOf<Mocked extends AnyOperation>(operation: Mocked | string): MockCall<WireVariablesOf<Mocked>>[];
  /** Forgets all answers and calls. */
  reset(): void;
}

export interface MockOptions extends FakingOptions {
  /** With it, a query or a mutation that has no answer gets the data that `fakeResult` makes for its variables. */
  schema?: GraphQLSchema | undefined;
}

interface Registration {
  readonly method: 'on' | 'once' | 'onSubscribe';
  readonly operation: AnyOperation | string;
  readonly answer: unknown;
}

/** `query Issues`, or the start of a text that has no name. */
const labelOf = (text: string): string =>
  text.match(/^\s*((?:query|mutation|subscription)\s+\w+)/)?.[1] ?? (text.length > 60 ? `${text.slice(0, 60)}…` : text);

function unexpected(query: string, methods: readonly string[], registrations: readonly Registration[]): TransportError {
  const label = labelOf(query);
  const labels = new Set(registrations.map((registration) => labelOf(`${registration.operation}`)));
  const hint =
    registrations.some((registration) => `${registration.operation}` === query) ?
      `Register it with ${methods.join(' or ')}`
    : labels.has(label) ? 'One of that name is registered, but its text differs'
    : `Registered: ${[...labels].join(', ') || 'nothing'}`;
  return new TransportError('request', `The mock has no answer for ${label}. ${hint}.`);
}

/** An answer as a server would send it, so that the client's codecs run and no test shares objects with another. */
function toResponse({ operation }: Registration, answer: unknown): TransportResponse {
  const { data, status, ...rest } = Object(answer) as MockAnswer<unknown>;
  const json = attempt('response', () =>
    toJson({ ...rest, data: typeof operation === 'string' ? data : encode(operation, data) }),
  );
  const response = asResponse(JSON.parse(json));
  if (response) return status === undefined ? response : { ...response, status };
  throw new TransportError('response', `The mock's answer for ${labelOf(`${operation}`)} needs data or errors.`);
}

/** A transport that gives the answers registered for each operation, and fakes or fails any other. */
export function mockTransport({ schema, ...faking }: MockOptions = {}): MockTransport {
  const calls: MockCall[] = [];
  /** `once` registrations from the oldest, then the others from the newest: the first that fits is the one to use. */
  const registrations: Registration[] = [];

  function fakeRegistration(call: MockCall): Registration | undefined {
    if (!schema) return undefined;
    const { data } = attempt('request', () => fakeDocument(schema, call, faking));
    return { method: 'on', operation: call.query, answer: { data } };
  }

  function receive(request: TransportRequest, options: TransportOptions, methods: Registration['method'][]) {
    const call = { ...asReceived(request), options };
    calls.push(call);
    const fits = ({ method, operation }: Registration) => methods.includes(method) && `${operation}` === request.query;
    const registration = registrations.find(fits) ?? (methods.includes('on') ? fakeRegistration(call) : undefined);
    if (!registration) throw unexpected(request.query, methods, registrations);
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

  const { subscribe } = fromEvents((request, options) => {
    let registration: Registration;
    async function open(): Promise<Events<unknown>> {
      const received = receive(request, options, ['onSubscribe']);
      registration = received.registration;
      return received.answer;
    }
    return responsesOf(open, (event) => toResponse(registration, event), options);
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
