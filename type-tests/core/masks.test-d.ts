import {
  $,
  createBuilder,
  type FragmentOf,
  maskFragment,
  type ResultOf,
  readFragment,
  toDocument,
  type WholeResultOf,
  type WholeWireResultOf,
  type WireResultOf,
} from 'shapeql';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import * as plain from './forum.js';
import { flag, scalars, schema } from './forum.js';
import { resultOf, variablesOf } from './infer.js';

const { query, fragment, select } = createBuilder(schema, { scalars, masking: true, typename: true });

const avatar = fragment('Avatar', 'Actor', { avatar: { $: { size: $('size') } } });
const card = fragment('Card', 'User', { joined: true, ...avatar });
const row = fragment('Row', 'Post', { title: true, author: { ...avatar } });
type Card = FragmentOf<typeof card>;

// A spread leaves a mask in place of its fields, and keeps its variables.
const me = query({ viewer: { id: true, ...card } });
const { viewer } = resultOf(me);
expectType<'__typename' | 'id' | ' $fragmentRefs'>({} as keyof typeof viewer);
expectType<'__typename' | 'joined' | ' $fragmentRefs' | ' $fragmentName'>({} as keyof ResultOf<typeof card>);
expectType<{ size?: number | null }>(variablesOf(me));
expectType<ResultOf<typeof card>>(readFragment(card, viewer));
expectType<string | null>(readFragment(avatar, readFragment(card, viewer)).avatar);

// Only an object that spreads a fragment fits its prop.
expectAssignable<Card>(viewer);
expectNotAssignable<FragmentOf<typeof avatar>>(viewer);
expectNotAssignable<Card>(resultOf(query({ viewer: { joined: true } })).viewer);
expectError(readFragment(avatar, viewer));
expectError(readFragment(row, [viewer]));

// A mask holds beside other keys too, and nothing but a spread makes one.
const bare = resultOf(query({ viewer: { id: true } })).viewer;
declare const parsed: Record<string, unknown>;
expectAssignable<Card & { id: string }>(viewer);
expectNotAssignable<Card & { id: string }>(bare);
expectNotAssignable<Card>({});
expectNotAssignable<Card>(parsed);
expectNotAssignable<ResultOf<typeof me>>({ viewer: bare });
// @ts-expect-error
readFragment(card, {});
// @ts-expect-error
readFragment(card, parsed);
// @ts-expect-error
readFragment(card, flag ? viewer : bare);
// @ts-expect-error: it is another fragment's data
readFragment(row, readFragment(card, viewer));

// It survives a copy, and may be part of an interface.
interface CardProps extends Card {
  id: string;
}
const copy = { ...viewer, isOpen: true };
expectAssignable<CardProps>(copy);
expectType<Date>(readFragment(card, copy).joined);
expectType<Date>(readFragment<typeof card>(card, viewer).joined);
expectType<ResultOf<typeof card>>(readFragment(card, JSON.parse('{}')));

// Two fragments of one name differ by their data.
expectNotAssignable<Card>(resultOf(query({ viewer: { ...fragment('Card', 'User', { bio: true }) } })).viewer);

// Data that was read already stays as it is.
expectType<ResultOf<typeof card>>(readFragment(card, readFragment(card, viewer)));
expectType<ResultOf<typeof card>[]>(readFragment(card, readFragment(card, [viewer].slice())));

// What is known of an object's type holds for the fragment's data.
const actor = fragment('AnyActor', 'Actor', { '... on User': { bio: true }, '... on Bot': { model: true } });
const post = fragment('Post', 'Post', { author: { ...actor } });
declare const { author }: ResultOf<typeof post>;
if (author?.__typename === 'Bot') expectType<string>(readFragment(actor, author).model);
if (author?.__typename === 'User') expectType<string | null>(readFragment(actor, author).bio);
expectAssignable<FragmentOf<typeof actor> | null>(author);
expectType<string | null>(readFragment(actor, resultOf(query({ viewer: { ...actor } })).viewer).bio);
declare const someBot: FragmentOf<typeof actor> & { __typename: 'Bot' };
expectType<string>(readFragment(actor, someBot).model);

// Inline fragments and pieces are not masked.
const piece = select('User', { login: true, ...card });
const inline = resultOf(query({ viewer: { ...piece, '...': { id: true }, '... on Actor': { avatar: true } } })).viewer;
expectType<'__typename' | 'login' | 'id' | 'avatar' | ' $fragmentRefs'>({} as keyof typeof inline);
expectType<'__typename' | 'login' | ' $fragmentRefs'>({} as keyof ResultOf<typeof piece>);

// Unions, lists and null.
const found = resultOf(query({ nodes: { $: { ids: [] }, ...card, ...row } })).nodes;
for (const node of found) {
  expectError(readFragment(card, node));
  if (node?.__typename === 'User') expectType<Date>(readFragment(card, node).joined);
  if (node?.__typename === 'Post') expectType<string>(readFragment(row, node).title);
}
const { user } = resultOf(query({ user: { $: { login: 'a' }, ...card, posts: { ...row } } }));
expectType<ResultOf<typeof card> | null>(readFragment(card, user));
expectType<ResultOf<typeof row>[] | undefined>(readFragment(row, user?.posts));
declare const grid: readonly (Card | null)[][];
expectType<readonly (ResultOf<typeof card> | null)[][]>(readFragment(card, grid));

// A spread that may be left out fits no prop, and its fields are optional.
const perhaps = resultOf(query({ viewer: { id: true, '...': { '@include': { if: $('long') }, ...card } } })).viewer;
expectNotAssignable<Card>(perhaps);
expectNotAssignable<Card>(resultOf(query({ viewer: { id: true, ...(flag && card) } })).viewer);
expectNotAssignable<FragmentOf<typeof avatar>>(readFragment(card, perhaps));
expectType<Date | undefined>(readFragment(card, perhaps).joined);
expectAssignable<Card | undefined>(resultOf(query({ viewer: { '@include': { if: $('long') }, ...card } })).viewer);

// What a mask hides may bring an object without the fields that its parent asks for.
const friendly = fragment('Friendly', 'User', { friend: { friend: { id: true } } });
const beside = resultOf(query({ viewer: { friend: { friend: flag && { login: true } }, ...friendly } })).viewer;
expectType<{ __typename: 'User'; login?: string } | null | undefined>(beside.friend?.friend);
const inGroup = resultOf(query({ viewer: { friend: { '...': [{ friend: flag && { login: true } }] }, ...friendly } }));
expectType<{ __typename: 'User'; login?: string } | null | undefined>(inGroup.viewer.friend?.friend);
const flagged = fragment('Flagged', 'User', { friend: flag && { login: true } });
const inUnmasked = resultOf(query({ viewer: { friend: { '...': { '@unmask': true, ...flagged } }, ...friendly } }));
expectType<{ __typename: 'User'; login?: string } | null | undefined>(inUnmasked.viewer.friend?.friend);

// `'@unmask'` shows the fields of the spreads that its group holds, which still fit their props.
const shown = resultOf(query({ viewer: { '...': { '@unmask': true, ...card } } })).viewer;
expectType<'__typename' | 'joined' | ' $fragmentRefs'>({} as keyof typeof shown);
expectAssignable<Card & FragmentOf<typeof avatar>>(shown);
expectType<Date>(resultOf(query({ viewer: { '...': { '@_unmask': true, ...card } } })).viewer.joined);
expectError(resultOf(query({ viewer: { '...': { '@unmask': flag, ...card } } })).viewer.joined);

// Wire data holds wire masks, and a document stands for those.
const cardDocument = toDocument(card);
declare const wire: WireResultOf<typeof me>;
expectType<string>(readFragment(card, wire.viewer).joined);
expectType<string>(readFragment(cardDocument, wire.viewer).joined);
expectAssignable<FragmentOf<typeof cardDocument>>(wire.viewer);
expectNotAssignable<Card>(wire.viewer);

// Data for a test has the fields of all that the fragment spreads, written out or masked in turn.
const picture = maskFragment(avatar, { __typename: 'User', avatar: 'a.png' });
expectAssignable<Card>(maskFragment(card, { __typename: 'User', joined: new Date(), avatar: 'a.png' }));
expectAssignable<FragmentOf<typeof row>>(maskFragment(row, { __typename: 'Post', title: 'a', author: picture }));
expectAssignable<Card>(maskFragment(card, readFragment(card, viewer)));
// @ts-expect-error: Avatar's field is missing
maskFragment(card, { __typename: 'User', joined: new Date() });
// @ts-expect-error: joined is a Date
maskFragment(card, { __typename: 'User', joined: '2020', avatar: 'a.png' });

// Several fragments, and a whole operation, are masked in the same way.
const about = fragment('About', 'User', { bio: true });
const ada = { __typename: 'User', id: '1', joined: new Date(), avatar: 'a.png', bio: null } as const;
expectAssignable<Card & FragmentOf<typeof about>>(maskFragment({ ...card, ...about }, ada));
expectNotAssignable<FragmentOf<typeof about>>(maskFragment(card, ada));
expectAssignable<ResultOf<typeof me>>(maskFragment(me, { viewer: ada }));
expectType<{ viewer: { __typename: 'User'; id: string; joined: Date; avatar: string } }>(
  {} as WholeResultOf<typeof me>,
);
expectType<string>(({} as WholeWireResultOf<typeof me>).viewer.joined);
// @ts-expect-error: the fields of Card are missing
maskFragment(me, { viewer: { __typename: 'User', id: '1' } });

// Operations with one result have one type, however they select it.
expectAssignable<typeof me>(query('Other', { viewer: { ...card, '...': { id: true } } }));

// Without the option, the same code works on plain results.
const open = plain.fragment('Open', 'User', { login: true });
const unmasked = resultOf(plain.query({ viewer: { id: true, ...open } })).viewer;
expectType<{ login: string }>({} as FragmentOf<typeof open>);
expectType<{ login: string }>(readFragment(open, unmasked));
expectType<{ login: string }[]>(readFragment(open, [unmasked].slice()));
// @ts-expect-error: it lacks the field
readFragment(open, { id: '1' });
expectAssignable<FragmentOf<typeof open>>(maskFragment(open, { login: 'a' }));
