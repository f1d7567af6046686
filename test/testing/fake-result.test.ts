import { readFileSync } from 'node:fs';
import { buildSchema, graphqlSync } from 'graphql';
import * as graphql17 from 'graphql-17';
import { expect, test } from 'vitest';
import { createClient, paginate } from '../../src/client/index.js';
import { $, createBuilder, dateTime, encode, scalar } from '../../src/index.js';
import { fakeResult, mockTransport } from '../../src/testing/index.js';
import { collect, failure } from '../client/support/helpers.js';
import * as ledger from '../client/support/operations.js';
import { schema as generated } from '../fixtures/github.generated.js';

const read = (path) => readFileSync(path, 'utf8');
const github = buildSchema(read('node_modules/@octokit/graphql-schema/schema.graphql'), { assumeValid: true });
const { query, fragment } = createBuilder(generated, { scalars: { DateTime: dateTime } });

const card = fragment('Card', 'User', { id: true, login: true, name: true, email: true, url: true, createdAt: true });
const issues = query('Issues', {
  repository: {
    $: { owner: 'graphql', name: $('name') },
    name: true,
    issues: {
      $: { first: $('first'), after: $('after') },
      nodes: { id: true, title: true, state: true, closed: true, number: true, author: { login: true, ...card } },
      pageInfo: { hasNextPage: true, endCursor: true },
    },
  },
});
const search = query({
  search: {
    $: { query: 'a', type: 'ISSUE' },
    nodes: { '... on Issue': { title: true, createdAt: true }, '... on Repository': { nameWithOwner: true } },
  },
});
const seeds = Array.from({ length: 20 }, (_, seed) => seed);

test('a fragment gets plausible values, through its codecs', () => {
  expect(fakeResult(github, card)).toEqual({
    id: expect.stringMatching(/^User-\w+$/),
    login: expect.stringMatching(/^[a-z]+\d+$/),
    name: expect.stringMatching(/^[A-Z]\w+ [A-Z]\w+$/),
    email: expect.stringMatching(/^\w+@example\.com$/),
    url: expect.stringMatching(/^https:\/\/example\.com\//),
    createdAt: expect.any(Date),
  });
});

test.each([issues, search, query({ viewer: { '*': true } })])(
  'the data is what a server could answer (%#)',
  (operation) => {
    for (const seed of seeds.slice(0, 3)) {
      const data = encode(operation, fakeResult(github, operation, { seed }));
      const variableValues = { name: 'a' };
      expect(graphqlSync({ schema: github, source: String(operation), rootValue: data, variableValues })).toEqual({
        data,
      });
    }
  },
);

test('introspection is faked too', () => {
  expect(fakeResult(github, query({ __type: { $: { name: 'a' }, kind: true } })).__type.kind).toMatch(/^[A-Z_]+$/);
});

test('the seed alone decides a value, and ids are distinct', () => {
  expect(fakeResult(github, issues, { seed: 1 })).toEqual(fakeResult(github, issues, { seed: 1 }));
  const ids = seeds.flatMap((seed) => fakeResult(github, issues, { seed }).repository.issues.nodes.map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);
  const smaller = fragment('Smaller', 'User', { createdAt: true, name: true });
  expect(fakeResult(github, card, { seed: 'a' })).toMatchObject(fakeResult(github, smaller, { seed: 'a' }));
});

test('overrides go to any depth, set the length of a list, and leave the rest', () => {
  const createdAt = new Date(0);
  const nodes = [{ title: 'Mine', author: { __typename: 'User', createdAt, name: null } }, null, {}, { author: null }];
  const faked = fakeResult(github, issues, { overrides: { repository: { name: undefined, issues: { nodes } } } });
  const plain = fakeResult(github, issues);
  expect(faked.repository.issues.nodes).toMatchObject(nodes);
  expect(faked.repository.issues.nodes[0].author.createdAt).toBe(createdAt);
  expect(faked.repository.issues.nodes[0].id).toBe(plain.repository.issues.nodes[0].id);
  expect(faked.repository.name).toBe(plain.repository.name);
});

test('a union takes the branch that is named or implied, or else one that the selection has', () => {
  const nodes = [{ __typename: 'Repository' }, { title: 'Mine' }, { __typename: 'App' }];
  expect(fakeResult(github, search, { overrides: { search: { nodes } } }).search.nodes).toEqual([
    { __typename: 'Repository', nameWithOwner: expect.any(String) },
    { __typename: 'Issue', title: 'Mine', createdAt: expect.any(Date) },
    { __typename: 'App' },
  ]);
  const types = seeds.flatMap((seed) =>
    fakeResult(github, search, { seed }).search.nodes.map((node) => node.__typename),
  );
  expect(new Set(types)).toEqual(new Set(['Issue', 'Repository']));
});

test('variables decide conditions, limit a page, and come back in fields of their argument’s name', () => {
  const guarded = query({ viewer: { id: true, name: { '@include': { if: $('named') } } } });
  const keysFor = (variables) => Object.keys(fakeResult(github, guarded, { variables }).viewer).join();
  expect([{}, { named: true }, { named: false }].map(keysFor)).toEqual(['id,name', 'id,name', 'id']);
  const { repository } = fakeResult(github, issues, { variables: { name: 'mine', first: 1 } });
  expect([repository.name, repository.issues.nodes.length]).toEqual(['mine', 1]);
});

test('the answers of $each are a list, in the overrides too', () => {
  const batchOf = ($each) => query({ 'users: user': { $each, login: true, createdAt: true } });
  const overrides = { users: [{}, { createdAt: new Date(0) }] };
  expect(fakeResult(github, batchOf([{ login: 'a' }, { login: 'b' }]), { overrides }).users).toEqual([
    { login: 'a', createdAt: expect.any(Date) },
    { login: 'b', createdAt: new Date(0) },
  ]);
  expect(fakeResult(github, batchOf([]), { overrides: { users: [] } }).users).toEqual([]);
});

test('nested lists, a bigint and JSON work on a schema of graphql 17', () => {
  const schema = graphql17.buildSchema(read('test/client/support/schema.graphql'));
  const operation = ledger.query({
    received: true,
    entries: { '... on Payment': { cents: true }, '... on Note': { reminders: true } },
  });
  const overrides = { received: { any: ['thing'] }, entries: [{ __typename: 'Payment' }, { __typename: 'Note' }] };
  const { received, entries } = fakeResult(schema, operation, { overrides });
  expect([received, typeof entries[0].cents]).toEqual([overrides.received, 'bigint']);
  expect(entries[1].reminders[0][0]).toBeInstanceOf(Date);
});

test('a codec that refuses the guess says what to do, and the scalars option or an override does it', () => {
  const decode = (text) => Number(/^#(\d+)$/.exec(text)[1]);
  const builder = createBuilder(generated, { scalars: { GitObjectID: scalar({ decode, encode: String }) } });
  const commit = builder.fragment('Commit', 'Commit', { oid: true });
  expect(() => fakeResult(github, commit)).toThrow(/^oid: .* the scalars option of fakeResult\.$/);
  const scalars = { GitObjectID: (random) => `#${Math.ceil(random())}` };
  expect(fakeResult(github, commit, { scalars })).toEqual({ oid: 1 });
  expect(fakeResult(github, commit, { overrides: { oid: 7 } })).toEqual({ oid: 7 });
});

test.each([
  [{ search: { total: 1 } }, 'overrides.search.total is not selected on SearchResultItemConnection'],
  [
    { search: { nodes: [{ __typename: 'Topic' }] } },
    'overrides.search.nodes.0 asks for the type Topic. Use one of App,',
  ],
  [{ search: { nodes: [{ __typename: 'App', title: 'a' }] } }, 'overrides.search.nodes.0.title is not selected on App'],
  [{ search: { nodes: {} } }, 'overrides.search.nodes must be a list.'],
  [{ search: 1 }, 'overrides.search must be an object.'],
])('the overrides %j are refused', (overrides, message) => {
  expect(() => fakeResult(github, search, { overrides })).toThrow(message);
});

test('an interface that nothing implements gives no object', async () => {
  const schema = buildSchema('interface Lonely { a: Int } type Query { one: Lonely, all: [Lonely!]! }');
  const client = createClient({ transport: mockTransport({ schema }) });
  expect(await client.request('{ one { a } all { a } }')).toEqual({ one: null, all: [] });
});

test('another schema is refused', () => {
  expect(() => fakeResult(generated, card)).toThrow('needs a GraphQLSchema');
  expect(() => fakeResult(buildSchema('type Query { a: Int }'), card)).toThrow('The schema lacks the type');
  expect(() => fakeResult(buildSchema('type Query { a: Int }'), search)).toThrow('Query has no field search');
});

test('a mock answers with it: as a response, or for whatever has none', async () => {
  const mock = mockTransport({ schema: github, seed: 3 });
  const client = createClient({ transport: mock });
  const data = fakeResult(github, search, { seed: 9 });
  mock.once(search, { data });
  expect(await client.request(search)).toEqual(data);

  const variables = { name: 'mine', first: 2 };
  const faked = fakeResult(github, issues, { seed: 3, variables });
  const pages = paginate(client, issues, variables, { connection: (data) => data.repository.issues });
  expect(await collect(pages)).toEqual([faked.repository.issues]);
  expect(mock.calls).toHaveLength(2);
  expect(await failure(client.request('{ nope }'))).toMatchObject({ kind: 'request' });
});
