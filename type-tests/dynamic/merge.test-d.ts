import { $, createBuilder, decode, type Selection, type VariablesOf } from 'shapeql';
import { merge } from 'shapeql/dynamic';
import { expectAssignable, expectError, expectType } from 'tsd';
import { type Schema, schema } from '../../test/core/print/schema.generated.js';

const { query, fragment, select } = createBuilder(schema);

declare const flag: boolean;
declare const data: unknown;

// Fields are kept at every depth.
const friendName = select('Query', { viewer: { friend: { name: true } } });
const deep = query(merge({ viewer: { id: true, friend: { id: true } } }, friendName));
expectType<{ viewer: { id: string; friend: { id: string; name: string | null } | null } }>(decode(deep, data));

// A flag that is off yields, and one that may be off leaves a key optional unless another is on.
const flags = query({
  viewer: merge(
    { id: true, login: false, name: flag, nick: false },
    { id: flag, login: true, name: false, nick: false },
  ),
});
expectType<{ id: string; login: string; name?: string | null }>(decode(flags, data).viewer);

// A flagged piece adds optional fields, also to the objects that it shares.
const flagged = query(
  merge({ viewer: { id: true } }, flag && { viewer: { login: true }, actor: { login: true } }, undefined),
);
expectType<{ viewer: { id: string; login?: string }; actor?: { login: string } | null }>(decode(flagged, data));
const bothFlagged = query(merge(flag && { viewer: { id: true } }, flag && { viewer: { login: true } }));
expectType<{ viewer?: { id?: string; login?: string } }>(decode(bothFlagged, data));

// Arguments add up, with their variables.
const repository = query(
  merge({ repository: { $: { owner: $('owner') }, id: true } }, { repository: { $: { name: $('name') }, name: true } }),
);
declare const variables: VariablesOf<typeof repository>;
expectType<{ owner: string; name: string }>(variables);
expectType<{ id: string; name: string } | null>(decode(repository, data).repository);

// A leaf takes the arguments of either side, and a batch stays a list.
const sized = query({ viewer: merge({ avatar: true }, { avatar: { $each: [{ size: 1 }] } }) });
expectType<{ avatar: (string | null)[] }>(decode(sized, data).viewer);

// A condition stays with its own fields.
const conditional = query(merge({ viewer: { '@skip': { if: $('brief') }, id: true } }, { viewer: { login: true } }));
expectType<{ viewer: { login: string; id?: string } }>(decode(conditional, data));

// Groups, fragments and branches.
const name = fragment('Name', 'Actor', { login: true });
const groups = query({ viewer: merge({ ...name, '...': { id: true } }, { ...name, '...': [{ name: true }] }) });
expectType<{ login: string; id: string; name: string | null }>(decode(groups, data).viewer);
const branches = query({ actor: merge({ '... on Bot': { id: true } }, { '... on Bot': { login: true } }) });
expectType<{ __typename: 'Bot'; id: string; login: string } | { __typename: 'User' } | null>(
  decode(branches, data).actor,
);

// Pieces that are not known key by key add only optional fields.
declare const pieces: { id: true }[];
const listed = query({ viewer: merge({ login: true }, ...pieces) });
expectType<{ login: string; id?: string }>(decode(listed, data).viewer);

declare const open: Selection<Schema, 'Query'>;
const withOpen = query(merge(open, { __typename: true }));
expectType<'Query'>(decode(withOpen, data).__typename);
expectType<number | null | undefined>(decode(withOpen, data).sum);

declare const columns: Record<string, boolean>;
const withColumns = query({ viewer: merge({ id: true }, columns) });
expectType<string>(decode(withColumns, data).viewer.id);
expectType<string | undefined>(decode(withColumns, data).viewer.login);

// The merged selection is checked.
const misspelt = merge({ id: true }, { lgoin: true });
// @ts-expect-error: User has no such field
query({ viewer: misspelt });
expectError(merge({ id: true }, 'login'));

// Occurrences that stay apart share their arguments, at every depth.
const shared = query(
  merge(
    { repository: { $: { owner: 'a', name: 'b' }, id: true }, viewer: { avatar: { $each: [{ size: 1 }] } } },
    { repository: { '@skip': { if: $('brief') }, name: true }, viewer: { '@skip': { if: $('brief') }, avatar: true } },
  ),
);
expectType<{ repository: { id: string; name?: string } | null; viewer: { avatar: (string | null)[] } }>(
  decode(shared, data),
);

// Many selections.
const five = [flag && friendName, flag && friendName, flag && friendName, flag && friendName, friendName] as const;
const forty = query(
  merge(...five, ...five, ...five, ...five, ...five, ...five, ...five, ...five, { viewer: { id: true } }),
);
expectType<{ viewer: { id: string; friend: { name: string | null } | null } }>(decode(forty, data));

// A generic function reads what it merged in itself, and its caller gets the rest.
const withId = <const More extends Selection<Schema, 'User'>>(more: More) => {
  const result = decode(query({ viewer: merge({ id: true }, more) }), data);
  expectAssignable<string>(result.viewer.id);
  return result;
};
expectType<{ viewer: { id: string; login: string } }>(withId({ login: true }));
