import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import type { AnyOperation, Operation, ResultOf, VariablesOf } from 'shapeql';
import {
  createClient,
  httpTransport,
  type ResponseError,
  type ServerError,
  sseTransport,
  type TransportError,
  withRetry,
  wsTransport,
} from 'shapeql/client';
import { expectType } from 'tsd';
import { attach, changed, count, type Issue, issue, now } from './operations.js';

const url = '/graphql';
const client = createClient({ url });

// Results
expectType<Issue>(await client.request(issue, { id: 1, since: new Date() }));
expectType<{ attach: boolean }>(await client.request(attach, { file: new File([], 'a') }));

const result = await client.execute(issue, { id: 1 });
expectType<Issue | null | undefined>(result.data);
if (result.errors) expectType<readonly ServerError[]>(result.errors);
else expectType<Issue>(result.data);

for await (const event of client.subscribe(changed, { state: 'OPEN' })) expectType<Date>(event.changed.openedAt);
client.subscribe(
  changed,
  { state: 'OPEN' },
  { onErrors: ({ data }) => expectType<Date | undefined>(data?.changed.openedAt) },
);

// Variables may be left out only when none is required
expectType<{ now: Date }>(await client.request(now));
expectType<{ now: Date }>(await client.request(now, {}, { timeout: 1 }));
expectType<{ count: number }>(await client.request(count));
expectType<{ count: number }>(await client.request(count, undefined, { cache: 'no-store' }));
expectType<{ count: number }>(await client.request(count, { state: 'OPEN' }));
// @ts-expect-error
client.request(issue);
// @ts-expect-error
client.request(issue, undefined);
// @ts-expect-error
client.request(issue, {});
// @ts-expect-error
client.execute(issue);
// @ts-expect-error
client.subscribe(changed);

// Mistyped variables
// @ts-expect-error
client.request(issue, { id: '1' });
// @ts-expect-error
client.request(issue, { id: 1, since: '2024-01-01' });
// @ts-expect-error
client.execute(count, { state: 'MERGED' });
// @ts-expect-error
client.request(now, 1);

// Unknown variables, in a literal and in a constant
const sound = { id: 1 };
const misspelt = { id: 1, sinse: new Date() };
expectType<Issue>(await client.request(issue, sound));
// @ts-expect-error
client.request(issue, { id: 1, sinse: new Date() });
// @ts-expect-error
client.request(issue, misspelt);
// @ts-expect-error
client.execute(issue, { ...misspelt });
// @ts-expect-error
client.subscribe(changed, { state: 'OPEN', extra: undefined });
// @ts-expect-error
client.request(now, sound);
// @ts-expect-error: options in the place of variables
client.request(now, { timeout: 1 });

// A generic function passes an operation on
function run<Source extends AnyOperation>(
  operation: Source,
  variables: VariablesOf<Source>,
): Promise<ResultOf<Source>> {
  return client.request(operation, variables);
}
expectType<Issue>(await run(issue, { id: 1 }));

// Raw strings
interface Named {
  name: string;
}
declare const named: Named;
expectType<unknown>(await client.request('{ a }'));
expectType<unknown>(await client.request('{ a }', named));
expectType<{ a: number }>(await client.request<Operation<{ a: number }, Named>>('{ a }', named));
// @ts-expect-error
client.request<Operation<{ a: number }, Named>>('{ a }', { name: 1 });
// @ts-expect-error: a selection is not an operation
client.request({ now: true });

// Options
createClient({
  transport: withRetry(httpTransport({ url, headers: async () => ({ a: 'b' }), credentials: 'include', fetch })),
  subscriptions: wsTransport(createWsClient({ url })),
  mapError(error) {
    expectType<ResponseError | TransportError>(error);
    return error.status === 401 ? new RangeError() : undefined;
  },
});
createClient({ url, subscriptions: sseTransport(createSseClient({ url })) });
createClient({ transport: async ({ query }) => ({ data: { query } }) });
// @ts-expect-error
createClient({});
// @ts-expect-error: a transport has its own headers
createClient({ transport: httpTransport({ url }), headers: { a: 'b' } });
// @ts-expect-error: HTTP carries no subscriptions
createClient({ url, subscriptions: httpTransport({ url }) });
