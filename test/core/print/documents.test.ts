import { reactive, readonly } from '@vue/reactivity';
import * as graphql from 'graphql';
import { describe, expect, test } from 'vitest';
import { $, createBuilder, decode, encode, print, toDocument, toRequest } from '../../../src/index.js';
import { collectCodecs, createConverter } from '../../../src/core/operation/convert.js';
import { createOperation, getPrinted } from '../../../src/core/operation/content.js';
import { dateTime } from '../../../src/core/schema/scalars.js';
import { respond, checked, DAY, dated, refusal, schema, typed } from './support.js';

const { query, fragment } = dated;
const picture = fragment('Picture', 'User', { avatar: { $: { size: $('size') } } });
const card = fragment('Card', 'User', { joined: true, ...picture });

describe('a fragment', () => {
  test('is a document of plain data, with itself first, and the same at each call', () => {
    const document = toDocument(card);
    const text = 'fragment Card on User{joined ...Picture}fragment Picture on User{avatar(size:$size)}';
    expect(document.definitions).toEqual(graphql.parse(text, { noLocation: true }).definitions);
    expect(JSON.parse(JSON.stringify(document))).toStrictEqual(document);
    expect(toDocument({ ...card })).toBe(document);
    expect(print(card)).toBe(graphql.print(document));
  });

  test('decodes and encodes its own data', () => {
    expect(decode(card, { joined: DAY, avatar: 'a' })).toEqual({ joined: new Date(DAY), avatar: 'a' });
    expect(encode(card, { joined: new Date(DAY), avatar: 'a' })).toEqual({ joined: DAY, avatar: 'a' });
  });

  test('must stand alone', () => {
    for (const given of [{ ...card, ...picture }, { ...card, id: true }, JSON.parse(JSON.stringify(card))]) {
      expect(refusal(() => toDocument(given)).message).toContain('This is not one fragment');
    }
  });

  test('reports its mistakes with their paths', () => {
    expect(refusal(() => toDocument(fragment('Wrong', 'User', { nmae: true }))).path).toBe('["...Wrong"].nmae');
  });

  test('is read once by a builder, however many operations spread it', () => {
    let reads = 0;
    const selection = Object.defineProperty({}, 'id', { enumerable: true, get: () => ++reads > 0 });
    const counted = fragment('Counted', 'User', selection);
    for (const name of ['A', 'B', 'C']) expect(checked(query(name, { viewer: counted }))).toContain('{id}');
    toDocument(counted);
    expect(reads).toBe(1);
  });

  test('takes the declarations of each operation that spreads it', () => {
    const variables = { size: { type: 'Int!' } };
    expect(checked(query({ viewer: card }, { variables }))).toContain('query($size:Int!)');
    expect(checked(query({ viewer: card }))).toContain('query($size:Int)');
    const misused = () => query({ echo: { $: { text: $('size') } }, viewer: card });
    expect(refusal(misused).message).toBe('viewer["...Card"]: $size is used as String and as Int. Use two variables.');
  });

  test('counts towards the limit of nesting although it was read before', () => {
    let chain = fragment('F0', 'User', { id: true });
    const grow = () => {
      for (let level = 1; level < 1000; level++) {
        chain = fragment(`F${level}`, 'User', { friend: chain });
        toDocument(chain);
      }
    };
    expect(refusal(grow).message).toContain('nested deeper than 200 levels');
  });
});

test('the printed form is plain data, from which an operation works with no printer and no map', () => {
  const operation = query({ viewer: { ...card, issues: { $: { filter: $('filter') }, opened: true } } });
  const printed = JSON.parse(JSON.stringify(getPrinted(operation)));
  const rebuilt = createOperation(printed, createConverter(collectCodecs({ Date: dateTime })));
  const variables = { size: 1, filter: { not: { since: new Date(DAY) } } };
  expect(toRequest(rebuilt, variables)).toEqual(toRequest(operation, variables));
  expect(toRequest(rebuilt, variables).variables.filter).toEqual({ not: { since: DAY } });
  expect(decode(rebuilt, respond(rebuilt, variables)).viewer.issues).toEqual([{ opened: new Date(DAY) }]);
});

describe('an operation', () => {
  const build = () => query('Me', { viewer: { id: true, joined: true } });
  const withoutId = (operation) =>
    graphql.visit(operation, { Field: (node) => (node.name.value === 'id' ? null : undefined) });

  test('has a document too', () => {
    const operation = build();
    expect(graphql.print(toDocument(operation))).toBe(print(operation));
    expect(toDocument(operation)).toBe(toDocument(operation));
  });

  test.each([
    ['edited by visit', withoutId],
    [
      'given other definitions',
      (operation) => Object.assign(operation, { definitions: withoutId(build()).definitions }),
    ],
    [
      'changed in place',
      (operation) => operation.definitions[0].selectionSet.selections[0].selectionSet.selections.shift() && operation,
    ],
  ])('that was %s is refused, and prints as it now stands', (_, edit) => {
    const edited = edit(build());
    expect(refusal(() => toRequest(edited)).message).toContain('was edited');
    expect(refusal(() => toDocument(edited)).message).toContain('was edited');
    expect(print(edited)).toBe('query Me {\n  viewer {\n    joined\n  }\n}');
  });

  test('is not affected by an edit of its copy', () => {
    const operation = build();
    withoutId(operation);
    expect(toRequest(operation).query).toBe('query Me{viewer{id joined}}');
  });

  test.each([
    ['readonly', readonly],
    ['reactive', reactive],
    ['a shallow copy', (operation) => ({ ...operation })],
  ])('is sent and decoded through %s', (_, wrap) => {
    const wrapped = wrap(build());
    expect(graphql.print(wrapped)).toContain('joined');
    expect(toRequest(wrapped).query).toBe('query Me{viewer{id joined}}');
    expect(decode(wrapped, { viewer: { joined: DAY } })).toEqual({ viewer: { joined: new Date(DAY) } });
  });

  test('whose clone has lost its codecs is refused', () => {
    expect(refusal(() => toRequest(structuredClone(build()))).message).toContain('a copy that holds only its AST');
  });
});

describe('typename', () => {
  const builder = createBuilder(schema, { typename: true });

  test('is selected once in each object below the root', () => {
    const selection = { viewer: { __typename: true, friend: { id: true } }, actor: { '... on Bot': { id: true } } };
    expect(checked(builder.query(selection))).toBe(
      'query{viewer{__typename friend{__typename id}} actor{__typename ...on Bot{id}}}',
    );
  });

  test('is selected in a fragment, unless that is on a root', () => {
    const feed = builder.fragment('Feed', 'Subscription', { opened: builder.fragment('Row', 'Issue', { id: true }) });
    expect(checked(builder.subscription(feed))).toBe(
      'subscription{...Feed}fragment Row on Issue{__typename id}fragment Feed on Subscription{opened{__typename ...Row}}',
    );
  });

  test('follows the builder that spreads a fragment', () => {
    const row = typed.fragment('Row', 'User', { id: true });
    expect(checked(builder.query({ viewer: row }))).toContain('fragment Row on User{__typename id}');
    expect(checked(typed.query({ viewer: row }))).toContain('fragment Row on User{id}');
  });
});
