// The helpers are exported so that test/package writes their declarations, under each compiler.
import {
  $,
  type AnyOperation,
  type Builder,
  createBuilder,
  type InputOf,
  type Operation,
  type ResultOf,
  type Selection,
  toRequest,
  type VariablesOf,
} from 'shapeql';
import { createClient } from 'shapeql/client';
import { expectAssignable, expectError, expectType } from 'tsd';
import { flag, fragment, mutation, query, type Schema, schema, select, subscription } from './forum.js';
import { resultOf, variablesOf } from './infer.js';

type User = Selection<Schema, 'User'>;
type Post = Selection<Schema, 'Post'>;
type Root = Selection<Schema, 'Query'>;

const client = createClient({ url: '/graphql' });

declare function awaited<Value>(promise: Promise<Value>): Value;

// A function that is generic in a selection sends it, and its caller gets the exact type.
export const getViewer = async <const S extends User>(viewer: S) => (await client.request(query({ viewer }))).viewer;
expectType<{ id: string; joined: Date }>(awaited(getViewer({ id: true, joined: true })));

export const addPost = <const S extends Post>(post: S, input: InputOf<Schema, 'NewPost'>) =>
  client.request(mutation('Add', { addPost: { $: { input: $('input') }, '...': post } }), { input });
expectType<{ addPost: { title: string } }>(awaited(addPost({ title: true }, { title: 'a' })));

export async function firstPosted<const S extends Post>(posted: S) {
  for await (const event of client.subscribe(subscription({ posted }))) return event.posted;
  return undefined;
}
expectType<{ title: string } | undefined>(awaited(firstPosted({ title: true })));

export const getUsers = async <const S extends User>(user: S, logins: string[]) =>
  (await client.request(query({ user: { $each: logins.map((login) => ({ login })), '...': user } }))).user;
expectType<({ id: string } | null)[]>(awaited(getUsers({ id: true }, [])));

export const requestFor = <const S extends User>(user: S) =>
  toRequest(query({ user: { $: { login: $('login') }, '...': user } }), { login: 'a' });

// It reads the fields that it selected itself, and no others.
export async function getWithOwnFields<const S extends User>(friend: S, more: S) {
  const { viewer } = await client.request(
    query({ viewer: { joined: true, friend, posts: { title: true }, '...': more } }),
  );
  expectAssignable<Date>(viewer.joined);
  expectAssignable<{ title: string }[]>(viewer.posts);
  return viewer;
}

export async function getWithId<const S extends User>(others: S) {
  const { viewer } = await client.request(query({ viewer: { id: true, ...others } }));
  expectAssignable<string>(viewer.id);
  return viewer;
}
expectType<{ id: string; bio: string | null }>(awaited(getWithId({ bio: true })));

expectError(<const S extends User>(s: S) => resultOf(query({ viewer: { id: true, '...': s } })).viewer.bio.length);

// Its own keys and variables are checked.
expectError(<const S extends User>(s: S) => query({ viewer: { idd: true, '...': s } }));
expectError(<const S extends User>(s: S) => client.request(query({ user: { $: { login: $('a') }, '...': s } })));
expectError(<const S extends User>(s: S) =>
  client.request(query({ user: { $: { login: $('a') }, '...': s } }), { a: 1 }),
);

// It names an operation, makes fragments and pieces, and calls other generic functions.
export const named = <const S extends Root>(name: string, root: S) => query(name, root);
expectType<{ login: string }>(variablesOf(named('A', { user: { $: { login: $('login') }, id: true } })));

export const throughFragment = <const S extends User>(user: S) =>
  query({ viewer: { id: true, ...fragment('Chosen', 'User', user) } });
expectType<{ viewer: { id: string; bio: string | null } }>(resultOf(throughFragment({ bio: true })));

export const postsWith = <const S extends Post>(post: S) => select('User', { posts: { id: true, '...': post } });
export const getPosts = <const S extends Post>(post: S) => client.request(query({ viewer: postsWith(post) }));
expectType<{ viewer: { posts: { id: string; title: string }[] } }>(awaited(getPosts({ title: true })));

export class Viewers<const S extends User> {
  constructor(readonly selection: S) {}
  operation() {
    return query({ viewer: this.selection });
  }
  get() {
    return client.request(this.operation());
  }
}
expectType<{ viewer: { id: string } }>(awaited(new Viewers({ id: true }).get()));

// A piece may be made where it stands.
expectType<{ viewer: { id: string } }>(resultOf(query({ viewer: select('User', { id: true }) })));
expectType<{ viewer: { id: string } }>(resultOf(query({ viewer: { ...select('User', { id: true }) } })));
expectType<{ viewer: { id: string } }>(resultOf(query(select('Query', { viewer: { id: true } }))));

// Own keys may stand before a spread `Selection`.
export const leafFirst = (open: User) => query({ viewer: { id: true, ...open } });
export const objectFirst = (open: User) => query({ viewer: { friend: { id: true }, ...open } });
export const argumentsFirst = (open: User) => query({ user: { $: { login: 'a' }, ...open } });

// `Operation<Result, Variables>` takes operations whose wire types differ.
export const run = <Data, Given>(operation: Operation<Data, Given>, variables: Given): Promise<Data> =>
  client.request(operation, variables);
const joined = query({ viewer: { joined: true } });
const batch = query({ user: { $each: [{ login: $('login') }], id: true } });
expectType<{ viewer: { joined: Date } }>(awaited(run(joined, {})));
expectType<{ user: ({ id: string } | null)[] }>(awaited(run(batch, { login: 'a' })));
expectAssignable<Operation<{ viewer: { joined: Date } }, Record<string, never>>>(joined);
expectAssignable<Operation<{ user: ({ id: string } | null)[] }, { login: string }>>(batch);
expectError(run(batch, { login: 1 }));

export const nextPage = <O extends AnyOperation>(operation: O, variables: VariablesOf<O> & { after?: string }) =>
  client.request(operation, { ...variables, after: 'a' });

// A factory of hooks takes the variables of the operation that it makes.
export function userHook<const S extends User>(user: S) {
  const operation = query({ user: { $: { login: $('login') }, '...': user } });
  return (variables: VariablesOf<typeof operation>) => client.request(operation, variables);
}
const useAvatar = userHook({ avatar: { $: { size: $('size') } } });
expectType<{ user: { avatar: string } | null }>(awaited(useAvatar({ login: 'a', size: 1 })));
expectError(useAvatar({ size: 1 }));

// It may name the result of a piece that it makes.
export function rowsOf<const S extends Post>(post: S) {
  const row = select('Post', { id: true, '...': post });
  return (rows: ResultOf<typeof row>[]) => rows;
}
expectType<{ id: string; title: string }[]>(rowsOf({ title: true })([]));

// A call that may send either of two operations needs the variables of both.
client.request(flag ? batch : joined, { login: 'a' });
expectError(client.request(flag ? batch : joined, {}));

// An operation with options needs no name.
const nameless = query({ user: { $: { login: $('login') }, id: true } }, { variables: { login: { default: 'a' } } });
client.request(nameless);

// A builder may have an annotation.
export const annotated: Builder<Schema, {}, 'typename' | 'masking'> = createBuilder(schema, {
  typename: true,
  masking: true,
});
