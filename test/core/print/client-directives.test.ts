import * as graphql from 'graphql';
import { GraphQLClient } from 'graphql-request';
import { describe, expect, test } from 'vitest';
import { emitRuntimeMap } from '../../../src/tools/schema/emit/runtime-map.js';
import { createHierarchy } from '../../../src/tools/schema/emit/schema-facts.js';
import { createSchema } from '../../../src/tools/schema/load/create-schema.js';
import { $, createBuilder, print, toDocument, toRequest } from '../../../src/index.js';
import { refusal } from './support.js';

const SERVER = 'type Query { book: Book books(first: Int): [Book!]! } type Book { id: ID! title: String }';
const LOCAL = 'extend type Book { liked(by: ID): Boolean sequel: Book } directive @_pages(size: Int) on FIELD';

function builderFor(client) {
  const definitions = graphql.parse(LOCAL).definitions;
  const loaded = createSchema(graphql.parse(SERVER).definitions, 'schema', { client, definitions });
  return createBuilder({
    format: 2,
    roots: { query: 'Query' },
    runtime: emitRuntimeMap(loaded, createHierarchy(loaded)),
  });
}

/** The text that is sent, once the server has found it valid. */
function sent(operation) {
  expect(graphql.validate(graphql.buildSchema(SERVER), graphql.parse(String(operation))).map(String)).toEqual([]);
  return toRequest(operation).query;
}

const read = (definition) => graphql.stripIgnoredCharacters(print(definition));

describe('@unmask needs no declaration, and is not sent', () => {
  const unmask = '@unmask';
  const { query, fragment } = builderFor(undefined);
  const id = fragment('Id', 'Book', { id: true });
  const title = fragment('Title', 'Book', { title: true });

  test('on one spread', () => {
    const operation = query({ book: { '...': { [unmask]: true, '@skip': { if: $('brief') }, ...id } } });
    expect(read(operation)).toContain(`{...Id${unmask}@skip(if:$brief)}`);
    expect(sent(operation)).toContain('{...Id@skip(if:$brief)}');
  });

  test('on each spread of an inline fragment', () => {
    const operation = query({ book: { '...': { [unmask]: { mode: 'migrate' }, ...id, ...title, id: true } } });
    expect(read(operation)).toContain(`{...{...Id${unmask}(mode:"migrate")...Title${unmask}(mode:"migrate")id}}`);
    expect(sent(operation)).toContain('{...{...Id ...Title id}}');
  });

  test('inside a fragment', () => {
    const inner = fragment('Inner', 'Book', { '...': { [unmask]: true, ...id } });
    const operation = query({ book: fragment('Outer', 'Book', inner) });
    expect(read(operation)).toContain(`...Id${unmask}`);
    expect(toDocument(inner).loc.source.body).toContain(`...Id${unmask}`);
    expect(sent(operation)).not.toContain('unmask');
  });
});

test('@_unmask is in no text, so a client that removes no directive can send the AST', async () => {
  const { query, fragment } = builderFor(undefined);
  const id = fragment('Id', 'Book', { id: true });
  const outer = fragment('Outer', 'Book', { '...': { '@_unmask': { mode: 'migrate' }, ...id, title: true } });
  const operation = query({ book: { '...': { '@_unmask': true, '@skip': { if: false }, ...outer } } });
  expect(sent(operation)).toBe(
    'query{book{...Outer@skip(if:false)}}fragment Id on Book{id}fragment Outer on Book{...{...Id title}}',
  );

  const execute = (source) =>
    graphql.graphql({ schema: graphql.buildSchema(SERVER), source, rootValue: { book: { id: 1 } } });
  const fetch = async (_url, { body }) => Response.json(await execute(JSON.parse(body).query));
  const client = new GraphQLClient('http://127.0.0.1/unused', { fetch });
  expect(await client.request(operation)).toEqual({ book: { id: '1', title: null } });
});

describe("Apollo's directives", () => {
  const { query, fragment } = builderFor('apollo');

  test('stay in the AST, and are not sent', () => {
    const row = { '@nonreactive': true, ...fragment('Row', 'Book', { id: true }) };
    const operation = query({ books: { $: { first: 1 }, '@connection': { key: $('key') }, '...': row } });
    expect(read(operation)).toContain('query($key:String!){books(first:1)@connection(key:$key){...Row@nonreactive}}');
    expect(sent(operation)).toBe('query{books(first:1){...Row}}fragment Row on Book{id}');
    expect(toRequest(operation, { key: 'shelf' }).variables).toEqual({});
  });

  test('keep a local field from the server, with the variables and fragments that only it uses', () => {
    const liked = fragment('Liked', 'Book', { id: true, liked: { $: { by: $('by') }, '@client': true } });
    const sequel = { '@client': true, ...fragment('Sequel', 'Book', { title: true }) };
    const operation = query({ book: { ...fragment('Outer', 'Book', liked), sequel } });
    expect(read(operation)).toMatch(/^query\(\$by:ID\).*sequel@client.*liked\(by:\$by\)@client.*fragment Sequel/);
    expect(sent(operation)).toBe('query{book{...Outer}}fragment Liked on Book{id}fragment Outer on Book{...Liked}');
  });

  test('keep a whole inline fragment from it', () => {
    expect(sent(query({ book: { id: true, '...': { '@client': true, liked: true } } }))).not.toContain('liked');
  });

  test('refuse @client on a whole fragment, whose fields Apollo Client would send', () => {
    const local = (isOn) => fragment('Local', 'Book', { '@client': isOn, liked: { '@client': true } });
    expect(refusal(() => query({ book: local(true) })).message).toBe(
      'book["...Local"].@client: Apollo Client ignores this on a whole fragment. Put it on each field.',
    );
    expect(sent(query({ book: local(false) }))).not.toContain('liked');
  });

  test('are named as such by a schema that lacks them', () => {
    const undeclared = () => builderFor(undefined).query({ book: { liked: { '@client': true } } });
    expect(refusal(undeclared).message).toContain('clientDirectives');
  });
});

test("urql's directives, and the application's own that start with _, are not sent", () => {
  const selection = { books: { '@_pages': { size: 2 }, title: { '@_optional': true } } };
  const operation = builderFor('urql').query(selection);
  expect(read(operation)).toBe('{books@_pages(size:2){title@_optional}}');
  expect(sent(operation)).toBe('query{books{title}}');
});
