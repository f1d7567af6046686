import { describe, expect, test } from 'vitest';
import { $, createBuilder, decode, enumValue, print, toRequest } from '../../../src/index.js';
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
  [viewer({ lgoin: true }), 'viewer.lgoin: User has no field "lgoin". Did you mean "login"?'],
  [viewer({ 'a: ID': true }), 'viewer["a: ID"]: User has no field "ID". Did you mean "id"?'],
  [viewer({ somethingElse: true }), 'viewer.somethingElse: User has no field "somethingElse".'],
  [viewer({ toString: true }), 'viewer.toString: User has no field "toString".'],
  [viewer(JSON.parse('{ "__proto__": { "id": true } }')), 'viewer.__proto__: User has no field "__proto__".'],
  [issues({ frist: 1 }), 'viewer.issues.$.frist: issues has no argument "frist". Did you mean "first"?'],
  [issues({ filter: { txt: '' } }), 'viewer.issues.$.filter.txt: Filter has no field "txt". Did you mean "text"?'],
  [viewer({ __typename: { $: { a: 1 } } }), 'viewer.__typename.$.a: __typename has no argument "a".'],
  [viewer({ '... on Usr': { id: true } }), 'viewer["... on Usr"]: The schema has no type "Usr".'],
  [
    viewer({ '@nope': true, id: true }),
    'viewer.@nope: The schema has no directive "@nope". If it is Apollo Client\'s or urql\'s, generate the schema with the clientDirectives setting.',
  ],
  [() => query({ search: { $: { text: '' }, id: true } }), 'search.id: Found has no field "id".'],
]);

refuses('missing inputs', [
  [viewer({ follows: true }), 'viewer.follows.$: follows needs the argument "login" of type String!. Add it.'],
  [
    viewer({ follows: { $: { login: undefined } } }),
    'viewer.follows.$: follows needs the argument "login" of type String!. Add it.',
  ],
  [viewer({ '@skip': true, id: true }), 'viewer.@skip: @skip needs the argument "if" of type Boolean!. Add it.'],
  [
    () => typed.mutation({ open: { $: { input: {} }, id: true } }),
    'open.$.input: NewIssue needs the field "title" of type String!. Add it.',
  ],
  [user({}), 'user.$.by: Key takes exactly one field, and is given 0.'],
  [user({ id: 1, login: 'a' }), 'user.$.by: Key takes exactly one field, and is given 2.'],
  [user({ id: null }), 'user.$.by.id: This is null. Give a value of type ID! instead.'],
]);

refuses('invalid names', [
  [() => query('A B', {}), '"A B" is not a valid operation name. Use letters, digits and _, and start with no digit.'],
  [() => query('', {}), '"" is not a valid operation name. Use letters, digits and _, and start with no digit.'],
  [
    viewer({ '1st: id': true }),
    'viewer["1st: id"]: "1st" is not a valid alias name. Use letters, digits and _, and start with no digit.',
  ],
  [
    viewer({ 'a:id': true }),
    'viewer["a:id"]: "a:id" is not a valid field name. Use letters, digits and _, and start with no digit.',
  ],
  [
    loose({ 'id } {': true }),
    '["id } {"]: "id } {" is not a valid field name. Use letters, digits and _, and start with no digit.',
  ],
  [
    loose({ 'id\n': true }),
    '["id\\n"]: "id\n" is not a valid field name. Use letters, digits and _, and start with no digit.',
  ],
  [
    loose({ a: { $: { 'b: 1, c': 1 } } }),
    'a.$["b: 1, c"]: "b: 1, c" is not a valid argument name. Use letters, digits and _, and start with no digit.',
  ],
  [
    loose({ '@a b': true }),
    '["@a b"]: "a b" is not a valid directive name. Use letters, digits and _, and start with no digit.',
  ],
  [
    loose({ '... on A{b}': {} }),
    '["... on A{b}"]: "A{b}" is not a valid type name. Use letters, digits and _, and start with no digit.',
  ],
  [loose({ $: { a: 1 } }), '$: "$" is not a valid field name. Use letters, digits and _, and start with no digit.'],
  [
    echo({ text: $('$a') }),
    'echo.$.text: "$a" is not a valid variable name. Use letters, digits and _, and start with no digit.',
  ],
  [viewer(fragment('on', 'User', {})), 'viewer["...on"]: "on" is not a valid fragment name. GraphQL reserves it.'],
  [
    viewer(fragment('A-B', 'User', {})),
    'viewer["...A-B"]: "A-B" is not a valid fragment name. Use letters, digits and _, and start with no digit.',
  ],
  [
    issues({ states: ['OPEN]'] }),
    'viewer.issues.$.states[0]: "OPEN]" is not a valid enum value name. Use letters, digits and _, and start with no digit.',
  ],
  [echo({ state: 'null' }), 'echo.$.state: "null" is not a valid enum value name. GraphQL reserves it.'],
  [loose({ a: { $: { b: enumValue('true') } } }), 'a.$.b: "true" is not a valid enum value name. GraphQL reserves it.'],
]);

refuses('values of the wrong kind', [
  [issues({ states: [1] }), 'viewer.issues.$.states[0]: This is a number. Give a value of type State! instead.'],
  [issues({ states: 'OPEN' }), 'viewer.issues.$.states: This is a string. Give a value of type [State!] instead.'],
  [
    issues({ states: new Array(1) }),
    'viewer.issues.$.states[0]: This is undefined. Give a value of type State! instead.',
  ],
  [issues({ first: null }), 'viewer.issues.$.first: This is null. Give a value of type Int! instead.'],
  [issues({ filter: [] }), 'viewer.issues.$.filter: This is an array. Give an object instead.'],
  [issues($('args')), 'viewer.issues.$: This is a variable. Give an object instead.'],
  [issues({ ...$('args') }), 'viewer.issues.$: This is a variable. Give an object instead.'],
  [echo({ int: 1.5 }), 'echo.$.int: This is a number. Give a value of type Int instead.'],
  [echo({ int: 2 ** 31 }), 'echo.$.int: This is a number. Give a value of type Int instead.'],
  [echo({ int: 1n }), 'echo.$.int: This is a bigint. Give a value of type Int instead.'],
  [echo({ float: '1' }), 'echo.$.float: This is a string. Give a value of type Float instead.'],
  [echo({ flag: 0 }), 'echo.$.flag: This is a number. Give a value of type Boolean instead.'],
  [echo({ id: 1.5 }), 'echo.$.id: This is a number. Give a value of type ID instead.'],
  [echo({ text: enumValue('A') }), 'echo.$.text: This is an enum. Give a value of type String instead.'],
]);

refuses('values with no literal form', [
  [
    echo({ float: Number.NaN }),
    'echo.$.float: This is a number, which GraphQL text cannot hold. Give a value that JSON can hold.',
  ],
  [
    echo({ json: [undefined] }),
    'echo.$.json[0]: This is undefined, which GraphQL text cannot hold. Give a value that JSON can hold.',
  ],
  [echo({ text: '\ud800' }), 'echo.$.text: This is a string, which GraphQL text cannot hold. Pass it as a variable.'],
  [
    echo({ json: new Blob([]) }),
    'echo.$.json: This is an object, which GraphQL text cannot hold. Pass it as a variable.',
  ],
  [
    echo({ json: { 'a-b': 1 } }),
    'echo.$.json["a-b"]: GraphQL text cannot hold this object\'s key. Pass it as a variable.',
  ],
]);

refuses('selections of the wrong kind', [
  [viewer(true), 'viewer: This field is of type User. Select its fields in an object.'],
  [viewer({ id: { a: true } }), 'viewer.id.a: ID has no field "a".'],
  [
    viewer({ id: { __typename: true } }),
    'viewer.id: This field is a leaf, and takes no selection. Select it with true.',
  ],
  [viewer({ id: 1 }), 'viewer.id: This is a number. Give a plain object instead.'],
  [viewer(null), 'viewer: This is null. Give a plain object instead.'],
  [viewer({ '...': [{ id: true }, true] }), 'viewer["..."][1]: This is a boolean. Give a plain object instead.'],
  [viewer({ '*': 'yes' }), 'viewer.*: This is a string. Give true or false instead.'],
  [
    viewer({ '... on State': {} }),
    'viewer["... on State"]: State has no fields. Name an object, interface or union type.',
  ],
  [loose({ '*': true }), "*: '*' needs a schema. List the fields, or give createBuilder one."],
  [() => query('Q'), 'This is undefined. Give a plain object instead.'],
]);

refuses('variables that cannot be declared', [
  [echo({ text: $('a'), int: $('a') }), 'echo.$.int: $a is used as String and as Int. Use two variables.'],
  [
    echo({ json: [$('a')] }),
    'echo.$.json[0]: The type of $a cannot be inferred here. Declare it in the variables option.',
  ],
  [
    loose({ a: { $: { b: $('c') } } }),
    'a.$.b: The type of $c cannot be inferred here. Declare it in the variables option.',
  ],
  [
    echo({ int: $('a') }, { a: { type: 'String' } }),
    'echo.$.int: $a is declared as String and used as Int. Change its declaration.',
  ],
  [
    echo({ int: $('a') }, { a: { type: 'User' } }),
    'echo.$.int: $a is not declared as an input type. Give it a type such as "String!" or "[ID!]".',
  ],
  [echo({ int: $('a') }, { a: { type: 'Integer' } }), 'echo.$.int: The schema has no type "Integer".'],
  ...['[Int', 'Int]', 'Int!!', 'Int = 1', '[]', 1].map((type) => [
    loose({ a: { $: { b: $('c') } } }, { c: { type } }),
    'a.$.b: $c is not declared as an input type. Give it a type such as "String!" or "[ID!]".',
  ]),
  [echo({ int: $('a') }, { a: { default: 'x' } }), '$a.default: This is a string. Give a value of type Int instead.'],
  [echo({ int: $('a') }, { a: { default: $('b') } }), '$a.default: A declaration cannot use $b. Give a constant.'],
  [echo({ int: $('a') }, { a: { defualt: 1 } }), '$a: A declaration has no key "defualt". Did you mean "default"?'],
  [echo({ int: $('a') }, { a: 1 }), '$a: This is a number. Give a plain object instead.'],
]);

refuses('fragments', [
  [
    viewer({ ...card({ id: true }), friend: card({ name: true }) }),
    'viewer.friend["...Card"]: Two different fragments are named "Card". Rename one of them.',
  ],
  [
    viewer(card({ friend: card({ id: true }) })),
    'viewer["...Card"]: Two different fragments are named "Card". Rename one of them.',
  ],
  [
    viewer(JSON.parse(JSON.stringify(card({ id: true })))),
    'viewer["...Card"]: This is an object. Give a fragment instead.',
  ],
  [
    viewer({ '... User': {} }),
    'viewer["... User"]: "... User" is not a valid type name. Use letters, digits and _, and start with no digit.',
  ],
  [viewer(card({ nmae: true })), 'viewer["...Card"].nmae: User has no field "nmae". Did you mean "name"?'],
]);

refuses('batches', [
  [batch({ $each: {} }), 'repository.$each: This is an object. Give an array instead.'],
  [batch({ $each: ['a'] }), 'repository.$each[0]: This is a string. Give an object instead.'],
  [batch({ $: 1, $each: [{}] }), 'repository.$: This is a number. Give an object instead.'],
  [
    batch({ $: { owner: 'a' }, $each: [{ name: 'b' }, {}] }),
    'repository.$each[1]: repository needs the argument "name" of type String!. Add it.',
  ],
  [
    batch({ $each: [] }, { 'repository_0: echo': true }),
    'repository.$each: The numbered keys of this batch conflict with "repository_0: echo". Give one of them another alias.',
  ],
]);

refuses('wrong arguments to the functions themselves', [
  [
    () => createBuilder({ ...schema, format: 0 }),
    'This is not a schema that this release of shapeql can read. Run shapeql generate.',
  ],
  [
    () => createBuilder({ ...schema, format: 2 }, { semanticNonNull: true }),
    'This schema is in an older format, too poor for semanticNonNull. Run shapeql generate.',
  ],
  [
    () => createBuilder({ ...schema, roots: { query: 'Query' } }).mutation({}),
    'The schema has no mutation type, so it takes no mutation.',
  ],
  [
    () => toRequest('{ viewer { id } }'),
    'This is not a shapeql operation, or is a copy that holds only its AST. Pass the original.',
  ],
  [
    () => decode(undefined, {}),
    'This is not a shapeql operation, or is a copy that holds only its AST. Pass the original.',
  ],
]);

describe('cycles', () => {
  test('in a selection, a value and a fragment are reported where they close', () => {
    const selection = { id: true };
    selection.friend = selection;
    expect(refusal(viewer(selection)).message).toBe('viewer.friend: This object contains itself. Break the cycle.');

    const filter = { any: [] };
    filter.any.push(filter);
    expect(refusal(issues({ filter })).message).toBe(
      'viewer.issues.$.filter.any[0]: This object contains itself. Break the cycle.',
    );

    const body = {};
    body.friend = card(body);
    expect(refusal(viewer(body.friend)).message).toBe(
      'viewer["...Card"].friend["...Card"]: Fragments cannot form a cycle, and these do: Card > Card. Take out one of the spreads.',
    );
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
    expect(refusal(viewer(friends(200))).message).toMatch(
      /^viewer(\.friend){200}: This is nested deeper than 200 levels/,
    );
  });

  test.each([
    ['fields', viewer(friends(100_000))],
    ['inline fragments', viewer(nest(100_000, (inline) => ({ '...': inline }), {}))],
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
