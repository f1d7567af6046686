import { $, createBuilder, dateTime, decode, toRequest } from 'shapeql';
import { createClient } from 'shapeql/client';
import { type Chain, createChain, type FieldChain, raw } from 'shapeql/dynamic';
import { expectError, expectType } from 'tsd';
import { schema } from '../../test/core/print/schema.generated.js';

const builder = createBuilder(schema, { scalars: { Date: dateTime } });

// Any builder, or none, starts a chain.
expectType<Chain>(createChain().mutation());
expectType<Chain>(createChain(createBuilder()).subscription('Feed'));
expectError(createChain(schema));
const root = createChain(builder).query('Me');

// Only a field takes an alias and arguments, and it is still a field after other calls.
expectType<FieldChain>(root.field('viewer').select('id', { login: true }, false).directive('live').alias('me'));
expectType<FieldChain | undefined>(root.find('me'));
expectError(root.alias('me'));
expectError(root.on('User').setArgs({}));

// The operation promises nothing, and takes any variables or none.
const operation = root.build();
expectType<Record<string, unknown>>(decode(operation, {}));
toRequest(operation);
expectType<Promise<Record<string, unknown>>>(createClient({ url: '/' }).request(operation, { id: 1 }));

// A raw value fits any input position, and a default.
const rawFilter = builder.query(
  'Raw',
  { viewer: { issues: { $: { filter: raw('{ text: $text }'), states: [raw('OPEN')], first: $('first') }, id: true } } },
  { variables: { first: { default: raw('1') } } },
);
expectType<{ id: string }[]>(decode(rawFilter, {}).viewer.issues);

// Its variables are not known to tsc, so they can be passed freely, beside those that are.
toRequest(rawFilter, { text: 'a' });
// @ts-expect-error: it is an Int
toRequest(rawFilter, { first: 'a' });
