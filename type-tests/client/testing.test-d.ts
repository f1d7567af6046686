import { createClient } from 'shapeql/client';
import { logTransport, mockTransport } from 'shapeql/testing';
import { expectType } from 'tsd';
import { changed, count, issue } from './operations.js';

const mock = mockTransport();
createClient({ transport: logTransport('requests.jsonl', mock), subscriptions: mock });

mock.on(issue, { data: { issue: { title: 'A', openedAt: new Date() } } }).once(issue, { errors: [{ message: 'No' }] });
mock.on(issue, { data: { issue: null }, errors: [{ message: 'No', path: ['issue'] }] });
mock.on(issue, async ({ id, since }) => {
  expectType<number>(id);
  expectType<string | null | undefined>(since);
  return { data: { issue: null } };
});
mock.on('{ a }', { data: { a: 1 } });
// @ts-expect-error
mock.on(issue, { data: { issue: { title: 'A' } } });
// @ts-expect-error
mock.on(issue, { data: { issue: { title: 'A', openedAt: '2024-01-01' } } });
// @ts-expect-error
mock.on(count, { data: { count: 1, total: 2 } });
// @ts-expect-error
mock.on(count, () => ({ data: { count: '1' } }));
// @ts-expect-error
mock.on(count, { data: null });

mock.onSubscribe(changed, [{ data: { changed: { openedAt: new Date() } } }]);
mock.onSubscribe(changed, async function* ({ state }) {
  expectType<'OPEN' | 'CLOSED'>(state);
  yield { data: { changed: { openedAt: new Date() } } };
});
// @ts-expect-error
mock.onSubscribe(changed, [{ data: { count: 1 } }]);

expectType<number[]>(mock.callsOf(issue).map((call) => call.variables.id));
