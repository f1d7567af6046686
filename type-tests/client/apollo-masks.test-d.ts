import type { GraphQLCodegenDataMasking as Apollo } from '@apollo/client/masking';
import {
  createBuilder,
  decode,
  encode,
  type FragmentOf,
  type ResultOf,
  readFragment,
  toDocument,
  type WireResultOf,
} from 'shapeql';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import { scalars, schema } from '../core/forum.js';

const { query, fragment } = createBuilder(schema, { scalars, masking: true, typename: true });

const name = fragment('Name', 'Actor', { login: true });
const card = fragment('Card', 'User', { joined: true, ...name });
const row = fragment('Row', 'Post', { title: true });
const cardDocument = toDocument(card);
const me = query({ viewer: { id: true, ...card } });
declare const wire: WireResultOf<typeof me>;

// Apollo Client reads the masks, at every depth.
expectAssignable<Apollo.FragmentType<WireResultOf<typeof card>>>(wire.viewer);
expectAssignable<Apollo.FragmentType<WireResultOf<typeof card>>>({} as FragmentOf<typeof cardDocument>);
expectNotAssignable<Apollo.FragmentType<WireResultOf<typeof row>>>(wire.viewer);

// readFragment takes its prop type too, in which the mask is optional.
expectType<string>(readFragment(cardDocument, {} as Apollo.FragmentType<WireResultOf<typeof card>>).joined);

// An object that a mask divides by its type is still merged with the right member.
const actor = fragment('AnyActor', 'Actor', { '... on User': { bio: true }, '... on Bot': { model: true } });
const post = fragment('Post', 'Post', { author: { login: true, ...actor } });
type Author =
  { __typename: 'User'; login: string; bio: string | null } | { __typename: 'Bot'; login: string; model: string };
expectType<Author | null>({} as Apollo.Unmasked<WireResultOf<typeof post>>['author']);

type Whole = { viewer: { __typename: 'User'; id: string; joined: string; login: string } };
expectAssignable<Whole>({} as Apollo.Unmasked<WireResultOf<typeof me>>);
expectAssignable<Apollo.Unmasked<WireResultOf<typeof me>>>({} as Whole);

// Its cache gives and takes the fields of all that a fragment spreads, and codecs keep them.
declare const cached: Apollo.Unmasked<WireResultOf<typeof card>>;
expectType<{ __typename: 'User'; joined: Date; login: string }>(decode(card, cached));
expectAssignable<typeof cached>(encode(card, { ...decode(card, cached), joined: new Date() }));

// Masked data stays masked, and so does data of which nothing is known.
const masked = decode(card, readFragment(card, wire.viewer));
expectType<ResultOf<typeof card>>(masked);
expectType<ResultOf<typeof card>>(decode(card, JSON.parse('{}')));
expectType<WireResultOf<typeof card>>(encode(card, masked));
