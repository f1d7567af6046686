import { describe, expect, test } from 'vitest';
import { openEditor } from '../../support/language-service.js';

const header = (
  options,
) => `import { $, createBuilder, dateTime, type ResultOf, type VariablesOf, withArgs } from 'shapeql';
import { schema } from './forum/schema.generated.js';
const { query, subscription, fragment, fields, select } = createBuilder(schema, { scalars: { DateTime: dateTime }, ${options} });
declare const flag: boolean;`;

const editor = openEditor(header('masking: true'));
const strict = openEditor(header('masking: true, strict: true'));

const lazy = (selection, options = '') => `fragment('A', 'User', () => fields(${selection}), ${options})`;

/** Checks each row on a line of its own, and expects one error there, on the given code and with the given message. */
function testErrors(inEditor, shared, rows) {
  const errors = inEditor.errors(shared.replaceAll('\n', ' ') + rows.map(([code]) => `{ ${code} }`).join('\n'));
  test.each(rows.map((row, line) => [...row, line]))('%s', (_code, on, message, line) => {
    const [error, ...others] = errors.filter((one) => one.line === line);
    expect(others).toEqual([]);
    expect(error.on).toEqual(typeof on === 'string' ? on : expect.stringMatching(on));
    expect(error.message).toMatch(message);
  });
}

describe('a lazy fragment has the errors of a plain one', () => {
  const selections = [
    `{ id: true, logn: true }`,
    `{ name: true }`,
    `{}`,
    `{ friend: true }`,
    `{ avatar: { $: { size: '40' } } }`,
    `{ follows: true }`,
    `{ posts: { $: { states: ['OPEN', 'CLOSD'] }, id: true } }`,
    `{ 'id: login': true, id: true }`,
    `{ '... on Bot': { id: true } }`,
    `{ posts: { id: true, ...card } }`,
    `{ id: true, card }`,
    `{ id: true, '@live': true }`,
    `{ logn: true, posts: { titel: true } }`,
    `{ avatar: { $: { size: $('a') } }, follows: { $: { login: $('a') } } }`,
  ];
  const errorsOf = (write) =>
    editor.errors(`const card = fragment('Card', 'User', { id: true }); ${selections.map(write).join(';\n')}`);
  const [plainErrors, lazyErrors] = [(selection) => `fragment('A', 'User', ${selection})`, (one) => lazy(one)].map(
    errorsOf,
  );

  test.each(selections.map((selection, line) => [selection, line]))('%s', (_selection, line) => {
    const expected = plainErrors.filter((error) => error.line === line);
    expect(expected).not.toEqual([]);
    expect(lazyErrors.filter((error) => error.line === line)).toEqual(expected);
  });
});

describe('one mistake gives one clear error', () => {
  const SIZE = `{ avatar: { $: { size: $('size') } } }`;
  const plain = (selection, options) => `fragment('A', 'User', ${selection}, ${options})`;
  const shared = `const sized = fragment('Sized', 'User', () => fields(${SIZE}), { variables: { size: 'Int' } });
    const follows = fragment('Follows', 'User', () => fields({ follows: { $: { login: $('who') } } }), { args: { who: 'String!' } });`;

  testErrors(editor, shared, [
    // `fields`.
    [`fragment('B', 'User', () => ({ id: true }))`, /id: true/, 'A lazy fragment needs fields: write () => fields('],
    [`fragment('C', 'User', () => { return { ...sized }; })`, /sized/, 'A lazy fragment needs fields'],
    [`fragment('D', 'User', () => select('User', { id: true }))`, /select/, 'A lazy fragment needs fields'],

    [`const held = fields({ id: true })`, /id/, 'Return fields from the function of a lazy fragment'],
    [`fragment('A', 'Usr', () => fields({ id: true }))`, `'Usr'`, 'no object, interface or union Usr'],

    // Cycles.
    [`const a = ${lazy('{ id: true, friend: { ...a } }')}`, 'friend', 'The fragment A spreads itself'],
    [
      `const a = ${lazy('{ friend: { ...b } }')}; const b = fragment('B', 'User', { ...a })`,
      'friend',
      'A spreads itself',
    ],

    // The list of variables.
    [lazy(SIZE), 'size', `List size: 'Int' in this fragment's variables`],
    [lazy(SIZE, `{ variables: { size: 'String' } }`), 'size', `List size: 'Int' in`],
    [lazy(SIZE, `{ variables: { side: 'Int' } }`), 'size', /List size: 'Int' in .*, and take out side/],
    [lazy(`{ follows: { $: { login: $('who') } } }`, `{ variables: { who: 'String' } }`), 'login', `who: 'String!'`],
    [lazy(`{ friend: { ...sized } }`), 'friend', `List size: 'Int' in`],
    [lazy(`{ id: true, ...sized }`), /^fields/, /^.{80,90}List size: 'Int' in/],
    [lazy(`{ ...sized, follows: { $: { login: $('who') } } }`), 'login', /List (?=.*size: 'Int')(?=.*who: 'String!')/],
    [lazy(`{ id: true }`, `{ variables: { size: 'Int' } }`), /^fields/, `Take size out of this fragment's`],
    [lazy(SIZE, `{ variables: { size: { type: 'Int', default: 1 } } }`), 'size', 'declare it in args'],
    [
      lazy(SIZE, `{ variable: { size: 'Int' }, variables: { size: 'Int' } }`),
      'variable',
      'There is no option variable',
    ],
    [plain(SIZE, `{ variables: {} }`), 'size', `List size: 'Int' in`],
    [`fragment('A', 'Query', () => fields({ echo: { $: { json: { a: $('a') } } } }))`, 'a', 'List a with its type'],

    // Arguments.
    [lazy(SIZE, `{ args: { size: { default: 1 } } }`), 'size', 'The argument size of a lazy fragment needs a type'],
    [lazy(SIZE, `{ args: { size: 'Itn' } }`), 'size', 'Itn is not an input type'],
    [lazy(SIZE, `{ args: { size: { type: 'Int', default: 'a' } } }`), 'default', 'takes a value of type Int'],
    [lazy(SIZE, `{ args: { size: 'String' } }`), /^fields/, '$size is declared as String, which does not fit Int'],
    [lazy(`{ id: true }`, `{ args: { size: 'Int' } }`), /^fields/, '$size is declared but not used'],
    [lazy(`{ ...sized }`, `{ args: { size: 'Int' }, variables: { size: 'Int' } }`), /sized/, 'declared but not used'],
    [plain(SIZE, `{ args: { size: 'String' } }`), 'size', '$size is declared as String, which does not fit Int'],
    [plain(SIZE, `{ args: { size: { default: 'a' } } }`), 'default', 'takes a value of type Int'],
    [plain(SIZE, `{ args: { side: 'Int' } }`), 'side', '$side is declared but not used'],
    [plain(SIZE, `{ args: { size: { '@tag': { name: 'a' } } } }`), 'size', 'takes no directive'],
    [`query({ viewer: { ...follows } })`, 'viewer', '...Follows needs a value for who: spread withArgs('],

    // Values.
    [`withArgs(follows, { who: 1 })`, 'who', 'who takes a value of type String!'],
    [`withArgs(follows, { who: null })`, 'who', 'who takes a value of type String!'],
    [`withArgs(follows, { whom: 'a' })`, 'whom', 'Follows has no argument whom'],
    [`withArgs(follows, {})`, '{}', 'Follows needs the argument who of type String!'],
    [`withArgs(sized, { size: 1 })`, '{ size: 1 }', 'Sized has no arguments'],
    [`withArgs({ ...sized, ...follows }, { who: 'a' })`, /who/, 'withArgs takes one fragment'],
    [lazy(`{ friend: { ...withArgs(follows, { who: $('name') }) } }`), 'friend', `List name: 'String!' in`],

    // In an operation.
    [`query({ user: { $: { login: $('size') }, ...sized } })`, /user|login/, '$size is used as'],
    [`query({ viewer: sized }, { variables: { size: 'String' } })`, 'size', 'String, which does not fit Int'],
    [`query({ post: { $: { id: 1 }, ...sized } })`, 'post', '...Sized cannot apply'],
    [
      `subscription({ ...fragment('A', 'Subscription', () => fields({ posted: { id: true }, joined: { id: true } })) })`,
      /./,
      'exactly one root field',
    ],
  ]);
});

describe('with strict', () => {
  const shared = `const id = fragment('Id', 'User', () => fields({ id: true }));
    const other = fragment('Other', 'User', () => fields({ 'id: login': true }));
    const both = fragment('Both', 'User', () => fields({ friend: { ...id, ...other } }));
    const above = fragment('Above', 'User', { friend: { ...both } });
    const ping = fragment('Ping', 'User', () => fields({ friend: { ...pong, ...id } }));
    const pong = fragment('Pong', 'User', () => fields({ ...ping }));
    const toPing = fragment('ToPing', 'User', () => fields({ friend: { ...ping } }));`;

  test('a fragment does not look into its lazy spreads', () => {
    expect(strict.errors(`${shared} query({ viewer: { id: true, ...id, friend: { ...other } } })`)).toEqual([]);
  });

  test('the arguments of fields in a fragment that has arguments are left to the printer', () => {
    const code = `const sized = ${lazy(`{ avatar: { $: { size: $('size') } } }`, `{ args: { size: { type: 'Int', default: 1 } } }`)};
      query({ viewer: { avatar: { $: { size: 1 } }, ...sized } })`;
    expect(strict.errors(code)).toEqual([]);
  });

  testErrors(strict, shared, [
    [`query({ viewer: { 'id: login': true, ...id } })`, `'id: login'`, 'The key id stands for both login and id in Id'],
    [`query({ viewer: { ...id, ...other } })`, 'viewer', 'The key id stands for both'],
    [`query({ viewer: { ...both } })`, /viewer/, /The key id stands for both (?=.*id in Id)(?=.*login in Other)/],
    [`query({ viewer: { ...above } })`, /viewer/, 'The key id stands for both'],
    [`query({ viewer: { ...toPing } })`, /viewer/, /spread each other in a cycle: (Ping, Pong|Pong, Ping)"/],
    [`query({ viewer: ${lazy(`{ id: true, '...': { 'id: login': true } }`)} })`, /id/, 'The key id stands for both'],
  ]);
});

describe('the editor', () => {
  const offered = (code) => editor.completions(code).map(({ name }) => name);

  test.each([`{ ¦ }`, `{ id: true, lo¦ }`, `{ posts: { ¦ } }`, `{ posts: { $: { ¦ } } }`, `{ '... on Actor': { ¦ } }`])(
    'completes %s as in a plain fragment',
    (selection) => {
      const expected = offered(`fragment('A', 'User', ${selection})`);
      expect(expected.length).toBeGreaterThan(3);
      expect(expected.length).toBeLessThan(30);
      expect(offered(lazy(selection, `{ variables: { size: 'Int' } }`))).toEqual(expected);
    },
  );

  test('completes the options', () => {
    expect(offered(lazy('{ id: true }', '{ ¦ }'))).toEqual(['args', 'variables']);
    expect(offered(lazy('{ id: true }', `{ variables: { a: '¦' } }`))).toContain('DateTime');
    expect(offered(`fragment('A', 'User', { avatar: { $: { size: $('side') } } }, { args: { ¦ } })`)).toEqual(['side']);
  });

  test('completes the arguments of withArgs', () => {
    const sized = lazy(`{ avatar: { $: { size: $('side') } } }`, `{ args: { side: 'Int' } }`);
    expect(offered(`withArgs(${sized}, { ¦ })`)).toEqual(['side']);
  });

  test('describes a key', () => {
    expect(editor.hover(lazy('{ friend: { lo¦gin: true } }')).description).toBe('The name to sign in with.');
  });
});
