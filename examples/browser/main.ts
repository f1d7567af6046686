import { createClient as createWsClient } from 'graphql-ws';
import { $, createBuilder, dateTime } from 'shapeql';
import { createClient, wsTransport } from 'shapeql/client';
import { schema } from './schema.generated.js';

const { query, subscription } = createBuilder(schema, { scalars: { DateTime: dateTime } });

const greeting = query('Greeting', { greeting: { $: { name: $('name') } } });
const countdown = subscription('Countdown', { countdown: { $: { from: $('from') }, remaining: true, at: true } });

const client = createClient({
  url: '/graphql',
  timeout: 10_000,
  subscriptions: wsTransport(createWsClient({ url: `ws://${location.host}/graphql` })),
});

function show(tag: string, textContent: string): void {
  document.body.append(Object.assign(document.createElement(tag), { textContent }));
}

const data = await client.request(greeting, { name: 'browser' });
show('h1', data.greeting);

for await (const event of client.subscribe(countdown, { from: 3 })) {
  show('p', `${event.countdown.remaining} at ${event.countdown.at.toISOString()}`);
}
show('footer', 'Lift-off');
