import { type Client, gql } from '@urql/core';
import type { Cache } from '@urql/exchange-graphcache';
import { createBuilder, decode, encode, type FragmentOf, maskFragment, print, readFragment, toDocument } from 'shapeql';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import { schema } from '../../test/integrations/urql.generated.js';
import { card, flag, loan, photo, shelfPage, slot, toolPage } from './workshop.js';

declare const client: Client;
declare const cache: Cache;
declare function present<Value>(value: Value): NonNullable<Value>;

// A query hides its fragments' fields, and readFragment shows them. urql runs no codec.
const { tool } = present((await client.query(toolPage, { id: 'anvil' })).data);
// @ts-expect-error
tool?.name;
expectAssignable<FragmentOf<typeof loan> | null>(tool);
expectNotAssignable<FragmentOf<typeof card> | null>(tool);
expectNotAssignable<FragmentOf<typeof photo> | null>(tool);
expectType<string | undefined>(readFragment(card, tool)?.boughtAt);
expectType<string | undefined>(readFragment(flag, readFragment(card, tool)?.brand)?.country);

// A component that is handed wire data says so with the document.
const document = toDocument(card);
const boughtAt = (prop: FragmentOf<typeof document>) => decode(card, readFragment(document, prop)).boughtAt;
expectType<Date>(boughtAt(present(tool)));

// Unions and lists
for (const item of readFragment(slot, present((await client.query(shelfPage, {})).data).shelf)) {
  if (item.__typename === 'Kit') expectType<string[]>(readFragment(card, item.tools).map(({ name }) => name));
  else expectType<string>(readFragment(card, item).name);
}

// Graphcache's fragment functions
const cached = present(cache.readFragment(toDocument(card), 'Tool:anvil'));
expectType<string>(cached.boughtAt);
cache.writeFragment(toDocument(card), encode(card, { ...decode(card, cached), boughtAt: new Date() }));
cache.writeFragment(toDocument(loan), { __typename: 'Tool', id: 'saw', isLent: true });
// @ts-expect-error
cache.writeFragment(toDocument(loan), { __typename: 'Tool', id: 'saw', isLent: 'yes' });
cache.writeFragment(toDocument(loan), maskFragment(loan, { __typename: 'Tool', id: 'saw', isLent: true }));
expectType<string | undefined>(cache.readFragment(toDocument(photo), 'Tool:anvil', { size: 40 })?.photo);
// @ts-expect-error
cache.readFragment(toDocument(photo), 'Tool:anvil', { size: 'large' });
cache.updateQuery({ query: shelfPage }, (data) => data && { shelf: data.shelf.slice(1) });

// gql takes a document, and print takes a fragment.
gql`
  ${toDocument(card)}
`;
expectType<string>(print(card));

// Client directives
const { query, fragment } = createBuilder(schema, { typename: true, masking: true });
const title = fragment('Title', 'Tool', { name: true });
const page = query('Page', {
  tool: { $: { id: 'saw' }, brand: { '@_optional': true, id: true }, '...': { '@_unmask': true, ...title } },
});
expectType<string | undefined>((await client.query(page, {})).data?.tool?.name);
// @ts-expect-error
query('OfApollo', { selectedId: { '@client': true } });
