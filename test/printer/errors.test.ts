import { describe, expect, test } from 'vitest';
import { $, createBuilder, decode, enumValue, print, toRequest } from '../../src/index.js';
import { checked, refusal, schema, schemaless, typed } from './support.js';

const { query, fragment } = typed;

const viewer = (selection) => () => query({ viewer: selection });
const issues = (args) => viewer({ issues: { $: args, id: true } });
const echo = (args, variables?) => () => query({ echo: { $: args } }, { variables });
const user = (by) => () => query({ user: { $: { by }, id: true } });
const loose = (selection, variables?) => () => schemaless.query(selection, { variables });
const batch = (selection, siblings?) => () => query({ repository: { id: true, ...selection }, ...siblings });
const card = (selection) => fragment('Card', 'User', selection);

/** A test for each message, which starts with its path. */
function refuses(title, cases) {
  describe(title, () => {
    test.each(cases.map(([action, message]) => [message, action]))('%s', (message, action) => {
      expect(refusal(action).message).toBe(message);
    });
  });
}

refuses('unknown names', [
  [viewer({ lgoin: true }), 'viewer.lgoin: User has no field "lgoin" (did you mean "login"?)'],
  [viewer({ 'a: ID': true }), 'viewer.a: ID: User has no field "ID" (did you mean "id"?)'],
  [viewer({ somethingElse: true }), 'viewer.somethingElse: User has no field "somethingElse"'],
  [viewer({ toString: true }), 'viewer.toString: User has no field "toString"'],
  [viewer(JSON.parse('{ "__proto__": { "id": true } }')), 'viewer.__proto__: User has no field "__proto__"'],
  [issues({ frist: 1 }), 'viewer.issues.$.frist: issues has no argument "frist" (did you mean "first"?)'],
  [issues({ filter: { txt: '' } }), 'viewer.issues.$.filter.txt: Filter has no field "txt" (did you mean "text"?)'],
  [viewer({ __typename: { $: { a: 1 } } }), 'viewer.__typename.$.a: __typename has no argument "a"'],
  [viewer({ '... on Usr': { id: true } }), 'viewer.... on Usr: the schema has no type "Usr"'],
  [viewer({ '@nope': true, id: true }), 'viewer.@nope: the schema has no directive "@nope"'],
  [() => query({ search: { $: { text: '' }, id: true } }), 'search.id: Found has no field "id"'],
]);

refuses('missing inputs', [
  [viewer({ follows: true }), 'viewer.follows.$: follows needs the argument "login" of type String!'],
  [
    viewer({ follows: { $: { login: undefined } } }),
    'viewer.follows.$: follows needs the argument "login" of type String!',
  ],
  [viewer({ '@skip': true, id: true }), 'viewer.@skip: @skip needs the argument "if" of type Boolean!'],
  [
    () => typed.mutation({ open: { $: { input: {} }, id: true } }),
    'open.$.input: NewIssue needs the field "title" of type String!',
  ],
  [user({}), 'user.$.by: Key needs exactly one field'],
  [user({ id: 1, login: 'a' }), 'user.$.by: Key needs exactly one field'],
  [user({ id: null }), 'user.$.by.id: expected ID!, not null'],
]);

refuses('invalid names', [
  [() => query('A B', {}), '"A B" is not a valid operation name'],
  [() => query('', {}), '"" is not a valid operation name'],
  [viewer({ '1st: id': true }), 'viewer.1st: id: "1st" is not a valid alias name'],
  [viewer({ 'a:id': true }), 'viewer.a:id: "a:id" is not a valid field name'],
  [loose({ 'id } {': true }), 'id } {: "id } {" is not a valid field name'],
  [loose({ 'id\n': true }), 'id\n: "id\n" is not a valid field name'],
  [loose({ a: { $: { 'b: 1, c': 1 } } }), 'a.$.b: 1, c: "b: 1, c" is not a valid argument name'],
  [loose({ '@a b': true }), '@a b: "a b" is not a valid directive name'],
  [loose({ '... on A{b}': {} }), '... on A{b}: "A{b}" is not a valid type name'],
  [loose({ $: { a: 1 } }), '$: "$" is not a valid field name'],
  [echo({ text: $('$a') }), 'echo.$.text: "$a" is not a valid variable name'],
  [viewer(fragment('on', 'User', {})), 'viewer....on: "on" is not a valid fragment name'],
  [viewer(fragment('A-B', 'User', {})), 'viewer....A-B: "A-B" is not a valid fragment name'],
  [issues({ states: ['OPEN]'] }), 'viewer.issues.$.states[0]: "OPEN]" is not a valid enum value name'],
  [echo({ state: 'null' }), 'echo.$.state: "null" is not a valid enum value name'],
  [loose({ a: { $: { b: enumValue('true') } } }), 'a.$.b: "true" is not a valid enum value name'],
]);

refuses('values of the wrong kind', [
  [issues({ states: [1] }), 'viewer.issues.$.states[0]: expected State!, not this number'],
  [issues({ states: 'OPEN' }), 'viewer.issues.$.states: expected [State!], not this string'],
  [issues({ states: new Array(1) }), 'viewer.issues.$.states[0]: expected State!, not undefined'],
  [issues({ first: null }), 'viewer.issues.$.first: expected Int!, not null'],
  [issues({ filter: [] }), 'viewer.issues.$.filter: expected a plain object, not this array'],
  [issues($('args')), 'viewer.issues.$: expected a plain object, not this variable'],
  [issues({ ...$('args') }), 'viewer.issues.$: expected a plain object, not this variable'],
  [echo({ int: 1.5 }), 'echo.$.int: expected Int, not this number'],
  [echo({ int: 2 ** 31 }), 'echo.$.int: expected Int, not this number'],
  [echo({ int: 1n }), 'echo.$.int: expected Int, not this bigint'],
  [echo({ float: '1' }), 'echo.$.float: expected Float, not this string'],
  [echo({ flag: 0 }), 'echo.$.flag: expected Boolean, not this number'],
  [echo({ id: 1.5 }), 'echo.$.id: expected ID, not this number'],
  [echo({ text: enumValue('A') }), 'echo.$.text: expected String, not this enum'],
]);

refuses('values with no literal form', [
  [echo({ float: Number.NaN }), 'echo.$.float: this number has no literal form'],
  [echo({ json: [undefined] }), 'echo.$.json[0]: undefined has no literal form'],
  [echo({ text: '\ud800' }), 'echo.$.text: this string has no literal form: pass it as a variable'],
  [echo({ json: new Blob([]) }), 'echo.$.json: this object has no literal form: pass it as a variable'],
  [echo({ json: { 'a-b': 1 } }), 'echo.$.json.a-b: "a-b" is not a valid key name: pass it as a variable'],
]);

refuses('selections of the wrong kind', [
  [viewer(true), 'viewer: viewer needs a selection'],
  [viewer({ id: { a: true } }), 'viewer.id.a: ID has no field "a"'],
  [viewer({ id: { __typename: true } }), 'viewer.id: id takes no selection'],
  [viewer({ id: 1 }), 'viewer.id: expected a plain object, not this number'],
  [viewer(null), 'viewer: expected a plain object, not null'],
  [viewer({ '...': [{ id: true }, true] }), 'viewer....[1]: expected a plain object, not this boolean'],
  [viewer({ '*': 'yes' }), 'viewer.*: expected Boolean, not this string'],
  [viewer({ '... on State': {} }), 'viewer.... on State: State is not an object, interface or union'],
  [loose({ '*': true }), "*: '*' needs a schema"],
  [() => query('Q'), 'expected a plain object, not undefined'],
]);

refuses('variables that cannot be declared', [
  [echo({ text: $('a'), int: $('a') }), 'echo.$.int: $a is used as String and as Int'],
  [echo({ json: [$('a')] }), 'echo.$.json[0]: $a needs a type in the variables option'],
  [loose({ a: { $: { b: $('c') } } }), 'a.$.b: $c needs a type in the variables option'],
  [echo({ int: $('a') }, { a: { type: 'String' } }), 'echo.$.int: $a is declared as String and used as Int'],
  [echo({ int: $('a') }, { a: { type: 'User' } }), 'echo.$.int: $a is not declared as an input type'],
  [echo({ int: $('a') }, { a: { type: 'Integer' } }), 'echo.$.int: the schema has no type "Integer"'],
  ...['[Int', 'Int]', 'Int!!', 'Int = 1', '[]', 1].map((type) => [
    loose({ a: { $: { b: $('c') } } }, { c: { type } }),
    'a.$.b: $c is not declared as an input type',
  ]),
  [echo({ int: $('a') }, { a: { default: 'x' } }), '$a.default: expected Int, not this string'],
  [echo({ int: $('a') }, { a: { default: $('b') } }), '$a.default: a declaration cannot use $b'],
  [echo({ int: $('a') }, { a: { defualt: 1 } }), '$a: a declaration has no key "defualt" (did you mean "default"?)'],
  [echo({ int: $('a') }, { a: 'Int' }), '$a: expected a plain object, not this string'],
]);

refuses('fragments', [
  [
    viewer({ ...card({ id: true }), friend: card({ name: true }) }),
    'viewer.friend....Card: two different fragments are named "Card"',
  ],
  [viewer(card({ friend: card({ id: true }) })), 'viewer....Card: two different fragments are named "Card"'],
  [viewer(JSON.parse(JSON.stringify(card({ id: true })))), 'viewer....Card: expected a fragment, not this object'],
  [viewer({ '... User': {} }), 'viewer.... User: "... User" is not a valid type name'],
  [viewer(card({ nmae: true })), 'viewer....Card.nmae: User has no field "nmae" (did you mean "name"?)'],
]);

refuses('batches', [
  [batch({ $each: {} }), 'repository.$each: expected an array, not this object'],
  [batch({ $each: ['a'] }), 'repository.$each[0]: expected a plain object, not this string'],
  [batch({ $: 1, $each: [{}] }), 'repository.$: expected a plain object, not this number'],
  [
    batch({ $: { owner: 'a' }, $each: [{ name: 'b' }, {}] }),
    'repository.$each[1]: repository needs the argument "name" of type String!',
  ],
  [
    batch({ $each: [] }, { 'repository_0: echo': true }),
    'repository.$each: its numbered keys clash with "repository_0: echo"',
  ],
]);

refuses('wrong arguments to the functions themselves', [
  [() => createBuilder({ ...schema, format: 0 }), 'expected a schema of format 1: run shapeql generate'],
  [() => createBuilder({ ...schema, roots: { query: 'Query' } }).mutation({}), 'the schema has no mutation type'],
  [() => toRequest('{ viewer { id } }'), 'expected a shapeql operation'],
  [() => decode(undefined, {}), 'expected a shapeql operation'],
]);

describe('cycles', () => {
  test('in a selection, a value and a fragment are reported where they close', () => {
    const selection = { id: true };
    selection.friend = selection;
    expect(refusal(viewer(selection)).message).toBe('viewer.friend: a cycle');

    const filter = { any: [] };
    filter.any.push(filter);
    expect(refusal(issues({ filter })).message).toBe('viewer.issues.$.filter.any[0]: a cycle');

    const body = {};
    body.friend = card(body);
    expect(refusal(viewer(body.friend)).message).toBe('viewer....Card.friend: a cycle');
  });

  test('are not confused with an object that is used twice', () => {
    const piece = { id: true };
    expect(checked(query({ viewer: piece, 'b: viewer': piece }))).toBe('query{viewer{id} b:viewer{id}}');
  });
});

describe('nesting', () => {
  const nest = (levels, wrap, innermost) => Array.from({ length: levels }).reduce(wrap, innermost);
  const friends = (levels) => nest(levels, (friend) => ({ friend }), { id: true });

  test('reaches 200 levels', () => {
    expect(print(query({ viewer: friends(198) })).match(/friend/g)).toHaveLength(198);
    expect(refusal(viewer(friends(200))).message).toMatch(/^viewer(\.friend){200}: nested deeper than 200 levels$/);
  });

  test.each([
    ['fields', viewer(friends(100_000))],
    ['groups', viewer(nest(100_000, (group) => ({ '...': group }), {}))],
    ['fragments', viewer(nest(100_000, (inner, _, index) => fragment(`F${index}`, 'User', inner), {}))],
    ['lists', echo({ json: nest(100_000, (item) => [item], 1) })],
    ['input objects', issues({ filter: nest(100_000, (not) => ({ not }), {}) })],
  ])('of 100,000 %s is refused with no stack overflow', (_, action) => {
    expect(refusal(action).message).toContain('nested deeper than 200 levels');
  });
});

test('an error holds its path apart from its message', () => {
  expect(refusal(issues({ states: [1] }))).toMatchObject({ name: 'SelectionError', path: 'viewer.issues.$.states[0]' });
});
