import { $, createBuilder, type FragmentOf, type NamedFragment, readFragment, withArgs } from 'shapeql';
import { expectAssignable, expectError, expectType } from 'tsd';
import { flag, scalars, schema } from './forum.js';
import { resultOf, variablesOf } from './infer.js';

const { query, fragment, fields } = createBuilder(schema, { scalars, masking: true });

const avatar = fragment('Avatar', 'Actor', () => fields({ avatar: { $: { size: $('size') } } }), {
  args: { size: { type: 'Int', default: 40 } },
});
const posts = fragment(
  'Posts',
  'User',
  { posts: { $: { states: $('states'), order: $('order'), filter: $('filter') }, title: true } },
  { args: { states: {}, order: 'Order!' } },
);

// The data of a spread with values fits the fragment's prop.
const me = query({ viewer: { ...withArgs(avatar, { size: 16 }), ...withArgs(posts, { order: { field: 'id' } }) } });
expectAssignable<FragmentOf<typeof avatar> & FragmentOf<typeof posts>>(resultOf(me).viewer);
expectType<string | null>(readFragment(avatar, resultOf(me).viewer).avatar);
expectType<'filter'>({} as keyof ReturnType<typeof variablesOf<typeof me>>);

// A type that is left out is inferred from the uses.
withArgs(posts, { order: { field: 'id' }, states: ['OPEN'] });
expectError(withArgs(posts, { order: { field: 'id' }, states: ['SHUT'] }));

// A variable among the values belongs to the operation. It is required if the argument has a default.
expectType<{ side: number }>(variablesOf(query({ viewer: { ...withArgs(avatar, { size: $('side') }) } })));
const sorted = query({ viewer: { ...(flag && withArgs(posts, { order: { field: $('by') }, states: $('states') })) } });
expectType<string>(variablesOf(sorted).by);
expectType<readonly ('OPEN' | 'CLOSED')[] | null | undefined>(variablesOf(sorted).states);

// Or it is an argument of the enclosing fragment, which hands it down.
const card = fragment('Card', 'User', () => fields({ friend: { ...withArgs(avatar, { size: $('size') }) } }), {
  args: { size: { type: 'Int', default: 64 } },
});
const plainCard = fragment('Card', 'User', { ...withArgs(avatar, { size: $('size') }) }, { args: { size: {} } });
expectType<Record<string, never>>(variablesOf(query({ viewer: { ...card } })));
expectType<Record<string, never>>(variablesOf(query({ viewer: { ...withArgs(plainCard, { size: 1 }) } })));
expectError(query({ viewer: { ...plainCard } }));

// A second withArgs adds to the first.
const twice = withArgs(withArgs(posts, { order: { field: $('by') }, states: $('old') }), { states: $('states') });
const again = query({ viewer: { ...twice } });
expectType<'by' | 'states' | 'filter'>({} as keyof ReturnType<typeof variablesOf<typeof again>>);

// A fragment whose type has a name keeps its arguments.
interface AvatarFragment extends NamedFragment<typeof avatar> {}
const named: Record<keyof typeof avatar, AvatarFragment> = avatar;
expectType<Record<string, never>>(variablesOf(query({ viewer: { ...named } })));
expectType<{ side: number }>(variablesOf(query({ viewer: { ...withArgs(named, { size: $('side') }) } })));
