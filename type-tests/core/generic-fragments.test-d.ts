// Functions that are generic in a fragment, in its name or in its selection. test/package writes their declarations.
import {
  $,
  type AnyDefinition,
  type AnySpread,
  createBuilder,
  type FragmentOf,
  maskFragment,
  type ResultOf,
  readFragment,
  type Selection,
  toDocument,
  type VariablesOf,
  type WholeResultOf,
} from 'shapeql';
import { expectAssignable, expectError, expectType } from 'tsd';
import { type Schema, scalars, schema } from './forum.js';
import { resultOf } from './infer.js';

type User = Selection<Schema, 'User'>;

const { query, fragment } = createBuilder(schema, { scalars, strict: true, typename: true, masking: true });

const login = fragment('Login', 'User', { login: true });
const card = fragment('Card', 'User', { joined: true, ...login });
const { viewer } = resultOf(query({ viewer: { ...card } }));

// A hook reads any fragment.
export const useData = <F extends AnyDefinition>(source: F, data: FragmentOf<F>) => readFragment(source, data);
export const annotated = <F extends AnySpread>(source: F, data: FragmentOf<F>): ResultOf<F> => useData(source, data);
export const useEach = <F extends AnySpread>(source: F, data: FragmentOf<F>[] | null) => readFragment(source, data);
export const useCard = <Data extends FragmentOf<typeof card> | null>(data: Data) => readFragment(card, data);
expectType<Date>(useData(card, viewer).joined);
expectType<ResultOf<typeof card>[] | null>(useEach(card, [viewer]));
expectType<Date>(useCard(viewer).joined);
expectError(useData(login, viewer));

// A helper for stories masks any fragment.
export const story = <F extends AnySpread>(source: F, data: WholeResultOf<F>) => maskFragment(source, data);
expectAssignable<FragmentOf<typeof card>>(story(card, { __typename: 'User', joined: new Date(), login: 'a' }));
expectError(story(card, { __typename: 'User', joined: new Date() }));

// A factory names its fragment.
export const named = <Name extends string, const S extends User>(name: Name, selection: S) =>
  fragment(`${name}Fields`, 'User', selection);
const about = named('About', { bio: true });
expectType<'...AboutFields'>({} as keyof typeof about);
expectType<string | null>(readFragment(about, resultOf(query({ viewer: { ...about } })).viewer).bio);

// A factory of components reads the fields that it selected itself, and its caller gets the exact types.
export function component<const S extends User>(friend: S) {
  const source = fragment('Row', 'User', { joined: true, avatar: { $: { size: $('size') } }, friend });
  return {
    source,
    document: toDocument(source),
    read: (data: FragmentOf<typeof source>) => readFragment(source, data),
    joined: (data: FragmentOf<typeof source>): Date => readFragment(source, data).joined,
    variables: (given: VariablesOf<typeof source>) => given,
  };
}
const row = component({ bio: true });
const page = resultOf(query({ viewer: { ...row.source } }));
expectType<{ __typename: 'User'; bio: string | null } | null>(row.read(page.viewer).friend);
expectType<{ size?: number | null }>(row.variables({}));
expectError(row.read(viewer));

// A fragment may spread one that is generic, and keeps its variables.
export const wrapped = <const S extends User>(inner: S) =>
  fragment('Outer', 'User', { id: true, ...fragment('Inner', 'User', inner) });
const outer = wrapped({ avatar: { $: { size: $('size') } } });
expectType<{ size?: number | null }>({} as VariablesOf<typeof outer>);
