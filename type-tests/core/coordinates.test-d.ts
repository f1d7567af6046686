import { $, createBuilder, type InputOf, scalar, type WireResultOf, type WireVariablesOf } from 'shapeql';
import { expectError, expectType } from 'tsd';
import { type Schema, schema } from './changes/schema.generated.js';
import { resultOf, variablesOf } from './infer.js';

enum State {
  Open = 1,
  Closed = 2,
}
interface Meta {
  weight: number;
}
type UserId = string & { readonly brand: 'User' };

const scalars = {
  State: scalar({ decode: (_wire: string) => State.Open as State, encode: (_state: State) => 'OPEN' }),
  JSON: scalar<string>(),
  'Issue.meta': scalar<Meta>(),
  'User.id': scalar<UserId>(),
  'IssueInput.meta': scalar<Meta>(),
  'Key.meta': scalar<Meta>(),
  'Query.search(filter:)': scalar({ decode: (_wire: string) => ({ weight: 1 }), encode: (_meta: Meta) => '1' }),
  'Query.search(filters:)': scalar<Meta>(),
};
const { query, fragment, fields } = createBuilder(schema, { scalars });

// An enum takes the program's own type in both directions.
const issue = query({
  issue: { $: { state: $('state'), input: { state: State.Closed } }, state: true, history: true },
});
expectType<{ state: State; history: State[] | null }>(resultOf(issue).issue);
expectType<{ state?: State | null }>(variablesOf(issue));
expectType<string>(({} as WireResultOf<typeof issue>).issue.state);
expectError(query({ issue: { $: { state: 'OPEN' }, id: true } }));
expectType<State | '%future added value'>(
  resultOf(createBuilder(schema, { scalars, futureProof: true }).query({ issue: { state: true } })).issue.state,
);

// A field's coordinate holds for that field alone, and only where it is selected on that type.
expectType<{ meta: Meta | null; again: Meta | null; other: string | null; id: string }>(
  resultOf(query({ issue: { meta: true, 'again: meta': true, other: true, id: true } })).issue,
);
expectType<{ id: UserId }>(resultOf(query({ viewer: { id: true } })).viewer);
expectType<{ id: string }>(resultOf(query({ viewer: { '... on Node': { id: true } } })).viewer);
expectType<{ __typename: 'User'; id: string; own: UserId } | { __typename: 'Issue'; id: string } | null>(
  resultOf(query({ node: { $: { id: 1 }, id: true, '... on User': { 'own: id': true } } })).node,
);

// Input fields and arguments, as literals.
query({ issue: { $: { input: { meta: { weight: 1 } }, key: { meta: { weight: 1 } } }, id: true } });
query({ search: { $: { filter: { weight: 1 }, filters: [{ weight: 1 }] }, __typename: true } });
expectError(query({ issue: { $: { input: { meta: 'heavy' } }, id: true } }));
expectError(query({ issue: { $: { key: { meta: 'heavy' } }, id: true } }));
expectError(query({ search: { $: { filter: 'heavy' }, __typename: true } }));
expectType<Meta | null | undefined>(({} as InputOf<Schema, 'IssueInput', typeof scalars>).meta);

// A variable takes the scalar of its position, unless its type is declared.
const selection = { search: { $: { filter: $('filter'), filters: [$('one')] }, __typename: true } } as const;
const found = query(selection);
expectType<{ one: Meta; filter?: Meta | null }>(variablesOf(found));
expectType<string | null | undefined>(({} as WireVariablesOf<typeof found>).filter);
expectType<{ one: Meta; filter: string }>(variablesOf(query(selection, { variables: { filter: 'JSON!' } })));
expectType<{ one: Meta; filter?: Meta | null }>(variablesOf(query({ ...fragment('Plain', 'Query', selection) })));
const lazy = fragment('Lazy', 'Query', () => fields(selection), { variables: { filter: 'JSON', one: 'JSON!' } });
expectType<{ one: string; filter?: string | null }>(variablesOf(query({ ...lazy })));

// Each key must name something of a scalar or enum type.
expectError(createBuilder(schema, { scalars: { 'Issue.mata': scalar<Meta>() } }));
expectError(createBuilder(schema, { scalars: { 'Query.search(filtre:)': scalar<Meta>() } }));
expectError(createBuilder(schema, { scalars: { 'User.company': scalar<Meta>() } }));
expectError(createBuilder(schema, { scalars: { 'Query.issue(input:)': scalar<Meta>() } }));
