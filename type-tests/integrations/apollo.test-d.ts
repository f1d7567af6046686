import { type ApolloClient, type FragmentType, gql, type TypedDocumentNode, type Unmasked } from '@apollo/client';
import { createFragmentRegistry } from '@apollo/client/cache';
import type { GraphQLCodegenDataMasking } from '@apollo/client/masking';
import { useFragment, useSuspenseFragment } from '@apollo/client/react';
import {
  $,
  createBuilder,
  decode,
  encode,
  type FragmentOf,
  maskFragment,
  print,
  readFragment,
  toDocument,
  type VariablesOf,
  type WireResultOf,
} from 'shapeql';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import { schema } from '../../test/integrations/apollo.generated.js';
import {
  card,
  flag,
  fragment,
  lend,
  loan,
  photo,
  query,
  shelfPage,
  slot,
  toolPage,
  type WholeCard,
} from './workshop.js';

declare module '@apollo/client' {
  interface TypeOverrides extends GraphQLCodegenDataMasking.TypeOverrides {}
}

declare const client: ApolloClient;
declare const whole: WholeCard;
declare function present<Value>(value: Value): NonNullable<Value>;

const CARD = { fragment: toDocument(card), fragmentName: 'Card' };

// A query shows its own fields, and hides those of its fragments.
const tool = present((await client.query({ query: toolPage, variables: { id: 'anvil' } })).data?.tool);
expectType<'Tool'>(tool.__typename);
expectType<string>(tool.id);
// @ts-expect-error
tool.name;

// The data at a spread fits the prop types of both libraries, and only for the fragments that are spread there.
expectAssignable<FragmentOf<typeof loan>>(tool);
expectAssignable<FragmentOf<typeof CARD.fragment>>(tool);
expectAssignable<FragmentType<typeof CARD.fragment>>(tool);
expectAssignable<FragmentType<WireResultOf<typeof loan>>>(tool);
expectNotAssignable<FragmentOf<typeof photo>>(tool);
expectNotAssignable<FragmentType<WireResultOf<typeof photo>>>(tool);

// Apollo runs no codec, so its data is not the decoded data of a fragment that has one.
expectNotAssignable<FragmentOf<typeof card>>(tool);

// watchFragment, which useFragment wraps, takes a prop and gives the fragment's own wire types.
declare const prop: FragmentOf<typeof CARD.fragment>;
client.watchFragment({ ...CARD, from: prop }).subscribe((result) => {
  if (!result.complete) return;
  expectType<string>(result.data.name);
  expectType<string>(result.data.boughtAt);
  expectType<Date>(decode(card, result.data).boughtAt);
  expectAssignable<FragmentOf<typeof flag>>(present(result.data.brand));
  // @ts-expect-error
  result.data.brand?.country;
});

// React's hooks
const hooked = useFragment({ ...CARD, from: prop });
expectType<string | undefined>(hooked.data.name);
if (hooked.complete) expectAssignable<FragmentOf<typeof flag> | null>(hooked.data.brand);
expectType<string>(useSuspenseFragment({ ...CARD, from: prop }).data.boughtAt);
useFragment({ fragment: toDocument(photo), from: tool, variables: { size: 40 } });
// @ts-expect-error
useFragment({ fragment: toDocument(photo), from: tool, variables: { size: 'large' } });

// Without dataMasking the fields are there, and readFragment shows them. Apollo runs no codec.
expectType<string>(readFragment(card, tool).name);
expectType<string>(readFragment(card, tool).boughtAt);
expectType<string>(readFragment(toDocument(card), tool).boughtAt);
expectType<string | undefined>(readFragment(flag, readFragment(card, tool).brand)?.country);

// Unions and lists
const { shelf } = present((await client.query({ query: shelfPage })).data);
for (const item of readFragment(slot, shelf)) {
  if (item.__typename === 'Kit') expectType<string[]>(readFragment(card, item.tools).map(({ name }) => name));
  else expectType<string>(readFragment(card, item).name);
}
client.watchFragment({ fragment: toDocument(slot), fragmentName: 'Slot', from: shelf }).subscribe((result) => {
  if (result.complete) expectType<('Kit' | 'Tool')[]>(result.data.map(({ __typename }) => __typename));
});

// Unmasked merges every level.
expectType<WholeCard>({} as Unmasked<WireResultOf<typeof card>>);
for (const item of ({} as Unmasked<WireResultOf<typeof shelfPage>>).shelf) {
  if (item.__typename === 'Kit') expectType<WholeCard[]>(item.tools);
  else expectType<WholeCard>(item);
}

// The cache reads and writes whole data.
const cached = client.readFragment({ ...CARD, id: 'Tool:anvil' });
expectType<WholeCard | null>(cached);
client.writeFragment({ ...CARD, data: whole });
// @ts-expect-error
client.writeFragment({ ...CARD, data: { ...whole, brand: { __typename: 'Brand', id: 'forge' } } });
// @ts-expect-error
client.writeFragment({ ...CARD, data: { ...whole, boughtAt: new Date() } });

// Codecs convert whole data too.
const decoded = decode(card, present(cached));
expectType<Date>(decoded.boughtAt);
client.writeFragment({ ...CARD, data: encode(card, { ...decoded, boughtAt: new Date() }) });

// A fragment's variables
client.readFragment({ fragment: toDocument(photo), id: 'Tool:anvil', variables: { size: 40 } });
// @ts-expect-error
client.readFragment({ fragment: toDocument(photo), id: 'Tool:anvil', variables: { size: 'large' } });

// An optimistic response needs `__typename`, and the fields of the fragments.
const lending = { mutation: lend, variables: { id: 'saw' } };
client.mutate({ ...lending, optimisticResponse: { lend: { __typename: 'Tool', id: 'saw', isLent: true } } });
// @ts-expect-error
client.mutate({ ...lending, optimisticResponse: { lend: { id: 'saw', isLent: true } } });
// @ts-expect-error
client.mutate({ ...lending, optimisticResponse: { lend: { __typename: 'Tool', id: 'saw' } } });

// '@unmask'
const unmasked = query('Unmasked', { tool: { $: { id: 'saw' }, ...card, '...': { '@unmask': true, ...loan } } });
const shown = present((await client.query({ query: unmasked })).data?.tool);
expectType<boolean>(shown.isLent);
expectAssignable<FragmentOf<typeof loan>>(shown);
// @ts-expect-error
shown.name;

// The fields of a spread that a directive may leave out are optional, behind the mask and once it is merged.
const guarded = query('Guarded', { tool: { $: { id: 'saw' }, '...': { '@include': { if: $('full') }, ...loan } } });
const perhaps = present((await client.query({ query: guarded, variables: { full: true } })).data?.tool);
expectNotAssignable<FragmentOf<typeof loan>>(perhaps);
expectType<boolean | undefined>(readFragment(loan, perhaps).isLent);
expectType<boolean | undefined>(present(({} as Unmasked<WireResultOf<typeof guarded>>).tool).isLent);

// Masked data for a test, which may also go into the cache
const story = maskFragment(loan, { __typename: 'Tool', id: 'saw', isLent: false });
expectAssignable<FragmentOf<typeof loan>>(story);
expectAssignable<FragmentType<WireResultOf<typeof loan>>>(story);
client.writeFragment({ fragment: toDocument(loan), data: story });
// @ts-expect-error
maskFragment(loan, { __typename: 'Tool', id: 'saw' });

// The registry and gql take a document, and print takes a fragment.
expectType<string>(print(card));
expectType<{ size: number }>({} as VariablesOf<typeof photo>);
expectAssignable<TypedDocumentNode<WireResultOf<typeof photo>, { size: number }>>(toDocument(photo));
createFragmentRegistry(toDocument(card), toDocument(photo));
gql`
  ${toDocument(card)}
`;

// Local fields and client directives
const tick = fragment('Tick', 'Tool', { isSelected: { '@client': true } });
expectType<boolean | undefined>(client.readFragment({ fragment: toDocument(tick), id: 'Tool:saw' })?.isSelected);
query('Directives', {
  selectedId: { '@client': true, '@export': { as: 'id' } },
  tool: { $: { id: $('id') }, isLent: { '@nonreactive': true } },
  shelf: { '@connection': { key: 'all' }, __typename: true },
});
// @ts-expect-error
query('NoKey', { shelf: { '@connection': true, __typename: true } });
// @ts-expect-error
query('OfUrql', { shelf: { '@_optional': true, __typename: true } });

// With `typename` alone, nothing is masked.
const plain = createBuilder(schema, { typename: true });
const plainLoan = plain.fragment('Loan', 'Tool', { id: true, isLent: true });
const plainLend = plain.mutation('Lend', { lend: { $: { id: 'saw' }, ...plainLoan } });
type Loan = { __typename: 'Tool'; id: string; isLent: boolean };
expectType<{ lend: Loan } | undefined>((await client.mutate({ mutation: plainLend })).data);
expectType<Loan | null>(client.readFragment({ fragment: toDocument(plainLoan), id: 'Tool:saw' }));
client.mutate({ mutation: plainLend, optimisticResponse: { lend: { __typename: 'Tool', id: 'saw', isLent: true } } });
