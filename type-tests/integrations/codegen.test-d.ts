import { $, createBuilder, type WireResultOf, type WireVariablesOf } from 'shapeql';
import type { CodegenResult, CodegenSettings, CodegenType, CodegenVariables } from 'shapeql/codegen';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import { type Schema, schema } from '../../test/fixtures/github.generated.js';

enum IssueState {
  Open = 'OPEN',
  Closed = 'CLOSED',
}

interface Settings extends CodegenSettings {
  schema: Schema;
  typename: 'optional';
  selectsTypename: 'Bot';
  optional: 'results' | 'objects' | 'inputs';
  enums: { IssueState: IssueState };
  aliases: { phase: 'state' };
}

const { query, fragment } = createBuilder(schema, { typename: true });

const row = fragment('Row', 'Issue', { 'phase: state': true, milestone: { title: true }, author: { login: true } });
type Row = CodegenResult<Settings, 'Issue', WireResultOf<typeof row>>;
declare const data: Row;

expectType<IssueState>(data.phase);
expectType<{ __typename?: 'Milestone'; title: string } | null | undefined>(data.milestone);
expectAssignable<Row>({ phase: IssueState.Open, author: { login: 'a' } });
expectNotAssignable<Row>({ phase: 'OPEN' as const });
expectType<'Bot'>(({} as Extract<Row['author'], { __typename: 'Bot' }>).__typename);

const issues = query('Issues', {
  node: { $: { id: $('id') }, id: true },
  viewer: { issues: { $: { states: $('states'), filterBy: $('filter') }, totalCount: true } },
});
declare const variables: CodegenVariables<Settings, WireVariablesOf<typeof issues>>;
type Filters = CodegenType<Settings, 'IssueFilters'>;

expectType<string>(variables.id);
expectType<IssueState | IssueState[] | null | undefined>(variables.states);
expectType<Filters | null | undefined>(variables.filter);
expectType<string[] | null | undefined>(({} as Filters).labels);

const plain = query('Plain', { viewer: { login: true } });
expectAssignable<Record<string, never>>({} as CodegenVariables<Settings, WireVariablesOf<typeof plain>>);

expectType<{ __typename?: 'LicenseRule'; description: string; key: string; label: string }>(
  {} as CodegenType<Settings, 'LicenseRule'>,
);
