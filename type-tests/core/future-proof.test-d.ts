import { $, createBuilder, type FragmentOf, hasFragment, type WireResultOf } from 'shapeql';
import { expectAssignable, expectError, expectType } from 'tsd';
import { schema } from './changes/schema.generated.js';
import { resultOf, variablesOf } from './infer.js';

const { query, fragment } = createBuilder(schema, { futureProof: true, masking: true });

type State = 'OPEN' | 'CLOSED';
type Future = '%future added value';

// A result admits a new enum value, and inputs stay closed.
const issue = query({ issue: { $: { state: $('state') }, state: true, 'all: history': true } });
expectType<{ issue: { state: State | Future; all: (State | Future)[] | null } }>(resultOf(issue));
expectType<State | Future>(({} as WireResultOf<typeof issue>).issue.state);
expectType<{ state?: State | null }>(variablesOf(issue));
expectError(query({ issue: { $: { state: '%future added value' }, id: true } }));

// A union has one more member, even if each of its present ones is selected.
const { search } = resultOf(query({ search: { '... on User': { login: true }, '... on Issue': { id: true } } }));
expectType<({ __typename: 'User'; login: string } | { __typename: 'Issue'; id: string } | { __typename: '%other' })[]>(
  search,
);

// A new object type has the fields of its interface.
expectType<{ __typename: 'User'; id: string; login: string } | { __typename: 'Issue' | '%other'; id: string } | null>(
  resultOf(query({ node: { $: { id: 1 }, id: true, '... on User': { login: true } } })).node,
);
const identity = fragment('Identity', 'Node', { id: true });
expectAssignable<FragmentOf<typeof identity> | null>(resultOf(query({ node: { $: { id: 1 }, ...identity } })).node);

// But a new member of a union need not implement the interface that all the present ones do.
for (const found of resultOf(query({ search: { __typename: true, '... on Node': { id: true } } })).search) {
  expectError(found.id);
  if (found.__typename !== '%other') expectType<string>(found.id);
}
for (const found of resultOf(query({ search: { __typename: true, ...identity } })).search) {
  if (hasFragment(identity, found)) expectType<'User' | 'Issue'>(found.__typename);
  else expectType<'%other'>(found.__typename);
}

// An object type stays what it is.
const { viewer } = resultOf(query({ viewer: { __typename: true, ...identity } }));
expectType<'User'>(viewer.__typename);
expectAssignable<FragmentOf<typeof identity>>(viewer);
