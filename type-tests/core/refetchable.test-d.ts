import {
  $,
  type AnyOperation,
  type AnySpread,
  createBuilder,
  type FragmentOf,
  hasFragment,
  refetchable,
  type VariablesOf,
  withArgs,
} from 'shapeql';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import * as plain from './forum.js';
import { scalars, schema } from './forum.js';
import { resultOf, variablesOf } from './infer.js';

const { fragment, fields } = createBuilder(schema, { scalars, masking: true });

const posts = fragment(
  'Posts',
  'User',
  () =>
    fields({
      avatar: { $: { size: $('size') } },
      follows: { $: { login: $('who') } },
      posts: { $: { first: $('first'), filter: { since: $('since') } }, id: true },
    }),
  { args: { first: { type: 'Int!', default: 10 }, since: 'DateTime', who: 'String!' }, variables: { size: 'Int' } },
);

// Its variables are the id, the arguments, and the operation's variables that the fragment uses.
const more = refetchable(posts, 'More');
expectType<{ id: string | number; who: string; first?: number; since?: Date | null; size?: number | null }>(
  variablesOf(more),
);

// The fragment's own document has the defaults in it, so only a required argument is a variable there.
expectType<{ who: string; size?: number | null }>({} as VariablesOf<typeof posts>);

// The node may be missing, or of another type.
const { node } = resultOf(more);
expectNotAssignable<FragmentOf<typeof posts> | null>(node);
if (hasFragment(posts, node)) {
  expectAssignable<FragmentOf<typeof posts>>(node);
  expectType<string>(node.id);
}

// A fragment on the query type needs no id. A plain one may leave an argument's type to be inferred.
const found = plain.fragment('Found', 'Query', { user: { $: { login: $('who') }, bio: true } }, { args: { who: {} } });
expectType<{ who: string }>(variablesOf(refetchable(found, 'Again')));
expectType<{ user: { bio: string | null } | null }>(resultOf(refetchable(found, 'Again')));
expectType<{ id: string | number }>(variablesOf(refetchable(plain.fragment('Bio', 'User', { bio: true }), 'Bio')));

// With no schema, the id is an ID.
const loose = createBuilder().fragment('Loose', 'User', { bio: true });
expectType<{ id: string | number }>(variablesOf(refetchable(loose, 'Loose')));

export const again = <Source extends AnySpread>(source: Source) => refetchable(source, 'Again') satisfies AnyOperation;
expectType<{ who: string }>(variablesOf(again(found)));

// @ts-expect-error: a Mutation is no Node
refetchable(plain.fragment('Add', 'Mutation', { addPost: { $: { input: { title: 'a' } }, id: true } }), 'Add');
// @ts-expect-error: two variables would be called id
refetchable(fragment('Clash', 'User', { follows: { $: { login: $('id') } } }, { args: { id: 'String!' } }), 'Clash');
// @ts-expect-error: the arguments become variables
refetchable(withArgs(posts, { who: 'ada' }), 'More');
// @ts-expect-error: one fragment at a time
refetchable({ ...posts, ...fragment('Bio', 'User', { bio: true }) }, 'More');
// @ts-expect-error: the name is not valid
refetchable(posts, 'More posts');
