import {
  $,
  type AnySpread,
  createBuilder,
  type FragmentOf,
  hasFragment,
  readFragment,
  type WireResultOf,
} from 'shapeql';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import * as plain from './forum.js';
import { scalars, schema } from './forum.js';
import { resultOf } from './infer.js';

const { query, fragment, fields } = createBuilder(schema, { scalars, masking: true });

const since = fragment('Since', 'User', { joined: true });
const card = fragment('Card', 'User', () => fields({ login: true, ...since }));
const row = fragment('Row', 'Post', { title: true });
type Card = FragmentOf<typeof card>;

// A deferred or conditional spread fits the prop once it is known to be there.
const deferred = query({ viewer: { id: true, '...': { '@defer': true, ...card } } });
const { viewer } = resultOf(deferred);
expectNotAssignable<Card>(viewer);
if (hasFragment(card, viewer)) {
  expectAssignable<Card>(viewer);
  expectType<string>(viewer.id);
  expectType<string>(readFragment(card, viewer).login);
  expectType<Date>(readFragment(since, readFragment(card, viewer)).joined);
} else {
  expectType<string | undefined>(readFragment(card, viewer).login);
}

// Raw JSON stays raw, even where only a fragment below has a codec.
declare const wire: WireResultOf<typeof deferred>;
if (hasFragment(card, wire.viewer)) {
  expectNotAssignable<Card>(wire.viewer);
  expectType<string>(readFragment(since, readFragment(card, wire.viewer)).joined);
}

// It narrows a union, and takes out null.
const { node } = resultOf(query({ node: { $: { id: 1 }, ...card, ...row } }));
if (hasFragment(card, node)) expectType<'User'>(node.__typename);
else expectType<'Post' | 'Bot' | undefined>(node?.__typename);
const maybe = resultOf(query({ node: { $: { id: 1 }, '...': { '@include': { if: $('long') }, ...card } } })).node;
if (hasFragment(card, maybe)) expectAssignable<Card>(maybe);

// Data of which nothing is known may have any fragment, but data in which it is never spread is a mistake.
declare const parsed: unknown;
if (hasFragment(card, parsed)) expectType<Card>(parsed);
// @ts-expect-error
hasFragment(row, viewer);

export const orNull = <Source extends AnySpread>(source: Source, data: unknown) =>
  hasFragment(source, data) ? data : null;
expectType<Card | null>(orNull(card, viewer));

// Without masking, the fields become required.
const open = plain.fragment('Open', 'User', { joined: true });
const unmasked = plain.query({ viewer: { id: true, '...': { '@defer': true, ...open } } });
const user = resultOf(unmasked).viewer;
if (hasFragment(open, user)) expectType<Date>(user.joined);
else expectType<Date | undefined>(user.joined);
declare const json: WireResultOf<typeof unmasked>;
if (hasFragment(open, json.viewer)) expectType<string>(json.viewer.joined);
const found = resultOf(plain.query({ node: { $: { id: 1 }, ...open } })).node;
if (hasFragment(open, found)) expectType<Date>(found.joined);
else expectType<'Post' | 'Bot' | undefined>(found?.__typename);
