import {
  $,
  type AnyDefinition,
  type ContextOf,
  createBuilder,
  decode,
  type NamedFragment,
  type OpenResult,
  type Operation,
  type ResultOf,
  type Selection,
  type TypedDocument,
  type VariablesOf,
  type WireResultOf,
  type WireVariablesOf,
} from 'shapeql';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import { fragment, query, type Schema, select } from './forum.js';
import { resultOf } from './infer.js';

// A fragment has the four types of an operation.
const recent = fragment('Recent', 'User', {
  joined: true,
  posts: { $: { filter: { since: $('since') } }, id: true },
  follows: { $each: [{ login: $('login') }] },
});
expectType<{ joined: Date; posts: { id: string }[]; follows: boolean[] }>({} as ResultOf<typeof recent>);
expectType<{ joined: string; posts: { id: string }[]; [key: `follows_${number}`]: boolean }>(
  {} as WireResultOf<typeof recent>,
);
expectType<{ login: string; since?: Date | null }>({} as VariablesOf<typeof recent>);
expectType<{ login: string; since?: string | null }>({} as WireVariablesOf<typeof recent>);

const loose = createBuilder().fragment('Loose', 'User', { avatar: { $: { size: $('size') } } });
expectType<{ avatar: unknown }>({} as ResultOf<typeof loose>);
expectType<{ size?: unknown }>({} as VariablesOf<typeof loose>);

const read = <Source extends AnyDefinition>(definition: Source): ResultOf<Source> => decode(definition, {});
expectType<Date>(read(recent).joined);

// So has a piece, and an object of several fragments.
const name = fragment('Name', 'Actor', { login: true });
const about = fragment('About', 'User', { bio: true });
const piece = select('User', { id: true, avatar: { $: { size: $('size') } }, ...name });
const branched = select('Found', { '... on Post': { title: true } });
const both = { ...name, ...about };
const unrelated = { ...about, ...fragment('Model', 'Bot', { model: true }) };
expectType<{ id: string; avatar: string; login: string }>({} as ResultOf<typeof piece>);
expectType<{ size?: number | null }>({} as VariablesOf<typeof piece>);
expectType<{ __typename: 'Post'; title: string } | { __typename: 'User' | 'Bot' }>({} as ResultOf<typeof branched>);
expectType<{ login: string; bio: string | null }>({} as ResultOf<typeof both>);
expectType<{ __typename: 'User'; bio: string | null } | { __typename: 'Bot'; model: string }>(
  {} as ResultOf<typeof unrelated>,
);
expectType<unknown>({} as ResultOf<{ id: true }>);

// A name for a fragment's type changes nothing else.
interface RecentFragment extends NamedFragment<typeof recent> {}
const named: Record<keyof typeof recent, RecentFragment> = recent;
expectType<ResultOf<typeof recent>>({} as ResultOf<typeof named>);
expectType<ResultOf<typeof recent>>(resultOf(query({ viewer: named })).viewer);

// The result of an open selection has a name too.
declare const open: Selection<Schema, 'User'>;
expectType<OpenResult<ContextOf<typeof fragment>, 'User'>>(resultOf(query({ viewer: open })).viewer);

// `Operation<Result, Variables>` takes an operation whatever its wire types are.
declare function run<Result, Variables>(operation: Operation<Result, Variables>, variables: Variables): Result;
const withCodecs = query({ viewer: recent });
expectType<Date>(run(withCodecs, { login: 'a', since: new Date() }).viewer.joined);
expectAssignable<Operation<{ viewer: { follows: boolean[] } }, { login: string; since?: Date | null | undefined }>>(
  withCodecs,
);
expectNotAssignable<Operation<{ viewer: { joined: string } }, VariablesOf<typeof withCodecs>>>(withCodecs);

// Other clients read the wire types if they are stated, and otherwise the two that are.
export const stated = <Result, Variables, WireResult, WireVariables>(
  operation: Operation<Result, Variables, WireResult, WireVariables>,
): TypedDocument<WireResult, WireVariables> => operation;
export const unstated = <Result, Variables>(
  operation: Operation<Result, Variables>,
): TypedDocument<Result, Variables> => operation;
expectType<{ id: string }>({} as WireResultOf<Operation<{ id: string }, { n: number }>>);
expectType<{ n: number }>({} as WireVariablesOf<Operation<{ id: string }, { n: number }>>);
