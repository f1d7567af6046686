import { $, createBuilder, type InputOf, scalar, toRequest, type VariablesOf, type WireVariablesOf } from 'shapeql';
import { createClient } from 'shapeql/client';
import { expectError, expectType } from 'tsd';
import { type Schema, schema } from '../../test/fixtures/ledger/schema.generated.js';
import { resultOf, variablesOf } from './infer.js';

const decode = (text: string) => new Date(text);
const scalars = { DateTime: scalar({ decode, encode: (time: Date | string) => new Date(time).toISOString() }) };
const { query } = createBuilder(schema, { scalars });
const client = createClient({ url: '/graphql' });

// A non-null position of a scalar with no type takes anything but `null` and `undefined`.
declare const perhaps: string | undefined;
query({ account: { $: { id: 1 }, name: true }, inTenant: { $: { id: perhaps }, name: true } });
expectError(query({ account: { $: { id: null }, name: true } }));
expectError(query({ account: { $: { id: perhaps }, name: true } }));
expectError(query({ inTenant: { $: { id: null }, name: true } }));
expectError(query({ byIds: { $: { ids: ['a', null] }, name: true } }));
expectError(query({ byKey: { $: { key: { id: perhaps } }, name: true } }));

const account = query({ account: { $: { id: $('id') }, id: true } });
client.request(account, { id: 'a' });
expectError(client.request(account, { id: null }));
expectError(client.execute(account, { id: perhaps }));
expectError(client.subscribe(account, { id: undefined }));
expectError(toRequest(account, { id: perhaps }));

const nested = query({
  byKey: { $: { key: $('key') }, name: true },
  find: { $: { by: $('by') }, name: true },
});
const by = { id: 'a' };
client.request(nested, { by, key: { id: 'a', owner: null, related: ['b'], parent: { id: 'c' } } });
expectError(client.request(nested, { by, key: { id: perhaps } }));
expectError(client.request(nested, { by, key: { id: 'a', tenant: null } }));
expectError(client.request(nested, { by, key: { id: 'a', related: [null] } }));
expectError(client.request(nested, { by, key: { id: 'a', parent: { id: null } } }));
expectError(client.request(nested, { by: { id: null }, key: { id: 'a' } }));

// What a result gave, and a value of the declared type, may be sent back.
const id = resultOf(account).account?.id;
declare const key: InputOf<Schema, 'Key', typeof scalars>;
client.request(account, { id });
client.request(nested, variablesOf(nested));
client.request(nested, { by, key: { ...key, parent: key } });
query({ account: { $: { id }, name: true }, byKey: { $: { key }, name: true } });

// A codec may take more than it gives.
const since = query({ openedSince: { $: { at: $('at'), except: $('except') }, opened: true } });
expectType<{ openedSince: { opened: Date }[] }>(resultOf(since));
expectType<Date | string>(({} as VariablesOf<typeof since>).at);
expectType<string>(({} as WireVariablesOf<typeof since>).at);
client.request(since, { at: '2020-01-01', except: [new Date(), '2021-01-01'] });
client.request(nested, { by, key: { id: 'a', at: '2020-01-01' } });
query({ openedSince: { $: { at: '2020-01-01', except: [new Date(), '2021-01-01'] }, name: true } });
query({ openedSince: { $: { at: $('at') }, name: true } }, { variables: { at: { default: '2020-01-01' } } });
expectError(client.request(since, { at: 1 }));
expectError(query({ openedSince: { $: { at: 1 }, name: true } }));

// It must take what it gives, and an `encode` that takes anything widens nothing.
expectError(scalar({ decode, encode: (text: string) => text }));
const loose = createBuilder(schema, { scalars: { DateTime: scalar({ decode, encode: String }) } });
expectError(loose.query({ openedSince: { $: { at: 1 }, name: true } }));
