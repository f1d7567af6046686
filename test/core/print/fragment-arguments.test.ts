import { describe, expect, test } from 'vitest';
import { createFragment, createFragmentWithArgs, getPrinted } from '../../../src/core/operation/content.js';
import { isCopyOf } from '../../../src/core/print/lowering.js';
import { createChain, merge, raw } from '../../../src/dynamic/index.js';
import { $, createBuilder, decode, print, refetchable, toDocument, withArgs } from '../../../src/index.js';
import { checked, DAY, dated, refusal, run, schema, schemaless, typed } from './support.js';

const { query, fragment, fields } = typed;
const SIZED = { avatar: { $: { size: $('size') } } };
const pic = fragment('Pic', 'User', () => fields(SIZED), { args: { size: { type: 'Int', default: 40 } } });
const optional = fragment('Optional', 'User', SIZED, { args: { size: 'Int' } });
const required = fragment('Required', 'User', SIZED, { args: { size: 'Int!' } });
const echoing = ($, args, builder = typed) => builder.fragment('Echo', 'Query', { echo: { $ } }, { args });

const text = (viewer, options?) => checked(query({ viewer }, options));
const message = (viewer, options?) => refusal(() => query({ viewer }, options)).message;
const body = (definition) => toDocument(definition).loc.source.body;
const compile = (source) => createFragment(JSON.parse(JSON.stringify(getPrinted(source))));

describe('copies', () => {
  test('a bare spread gets the defaults under the plain name, as do the same values', () => {
    const expected = 'query{viewer{...Pic}}fragment Pic on User{avatar(size:40)}';
    for (const values of [{}, { size: 40 }, { size: undefined }]) expect(text(withArgs(pic, values))).toBe(expected);
    expect(text(pic)).toBe(expected);
  });

  test('each set of values gets one copy, under a name that never changes', () => {
    const small = withArgs(pic, { size: 16 });
    expect(text({ ...small, friend: { ...pic, friend: withArgs(pic, { size: 16 }) } })).toBe(
      'query{viewer{...Pic_129tvnh friend{...Pic friend{...Pic_129tvnh}}}}' +
        'fragment Pic_129tvnh on User{avatar(size:16)}fragment Pic on User{avatar(size:40)}',
    );
    expect([isCopyOf('Pic_129tvnh', 'Pic'), isCopyOf('Pic', 'Pic'), isCopyOf('Pic_big', 'Pic')]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('the order of arguments changes nothing, and that of the keys in a value is kept', () => {
    const build = (args, values) => checked(query(withArgs(echoing({ int: $('a'), input: $('b') }, args), values)));
    expect(build({ a: {}, b: {} }, { a: 1, b: { text: $('t'), int: $('i') } })).toBe(
      build({ b: {}, a: {} }, { b: { text: $('t'), int: $('i') }, a: 1 }),
    );
    expect(build({ a: {}, b: {} }, { b: { text: 'x', int: 1 } })).toContain('{text:"x",int:1}');
  });

  test('values are checked and encoded as literals are', () => {
    const args = { state: 'State', date: { type: 'Date', default: new Date(DAY) } };
    const echo = echoing({ state: $('state'), date: $('date') }, args, dated);
    expect(checked(dated.query(withArgs(echo, { state: 'OPEN' })))).toContain(`{echo(state:OPEN,date:"${DAY}")}`);
    expect(checked(dated.query(withArgs(echo, { state: raw('CLOSED') })))).toContain('state:CLOSED');
    expect(message(withArgs(pic, { size: '1' }))).toBe(
      'viewer["...Pic"].$.size: This is a string. Give a value of type Int instead.',
    );
  });

  test('strings stay as they are, whatever they look like', () => {
    const strings = ['$__a', 'a:$__a', '(,)', '{,a,,}', '...Echo', '$1 $& \\" "', 'x:$__b'];
    const echo = echoing({ json: { fixed: strings, given: $('a'), absent: $('b') } }, { a: 'JSON', b: 'JSON' });
    expect(run(query(withArgs(echo, { a: strings }))).echo.json).toEqual({ fixed: strings, given: strings });
  });

  test('an argument with no value is left out, and is null in a list', () => {
    const echo = echoing(
      { int: $('n'), text: 'a', input: { int: $('n'), texts: [[$('t'), 'b']], text: $('t') } },
      { n: {}, t: {} },
    );
    expect(checked(query(echo))).toContain('{echo(text:"a",input:{texts:[[null,"b"]]})}');
    expect(text(optional)).toContain('{avatar}');
    expect(text(withArgs(optional, { size: null }))).toContain('{avatar(size:null)}');
  });

  test('codecs and $each work below a copy', () => {
    const inner = dated.fragment(
      'Inner',
      'User',
      { joined: true, avatar: { $each: [{ size: $('n') }, { size: 2 }] } },
      { args: { n: 'Int' } },
    );
    const outer = dated.fragment('Outer', 'User', { friend: withArgs(inner, { n: $('m') }) }, { args: { m: 'Int' } });
    const operation = dated.query({ viewer: withArgs(outer, { m: 1 }) });
    expect(run(operation).viewer.friend).toEqual({ joined: new Date(DAY), avatar: ['1.png', '2.png'] });
    expect(JSON.stringify(getPrinted(operation))).not.toContain('$__');
  });

  test('work with no schema, in merge and in a chain', () => {
    const loose = schemaless.fragment('Pic', 'User', SIZED, { args: { size: { type: 'Int', default: 40 } } });
    const expected = text(withArgs(pic, { size: $('n') }));
    expect(String(schemaless.query({ viewer: withArgs(loose, { size: $('n') }) }))).toBe(
      expected.replace('{...', '{__typename ...'),
    );
    expect(text(merge(withArgs(pic, { size: $('n') }), {}))).toBe(expected);
    expect(
      String(
        createChain(typed)
          .query()
          .field('viewer')
          .select(withArgs(pic, { size: $('n') })),
      ),
    ).toBe(expected);
  });

  test('a second withArgs adds to the first', () => {
    const echo = withArgs(echoing({ int: $('a'), text: $('b') }, { a: {}, b: {} }), { a: 1, b: 'x' });
    expect(run(query(withArgs(echo, { b: 'y' }))).echo).toEqual({ int: 1, text: 'y' });
  });

  test('fragments that pass an argument down two ways, 40 deep, take no exponential time', () => {
    let chain = optional;
    for (let level = 0; level < 40; level++) {
      const friend = withArgs(chain, { size: $('size') });
      chain = fragment(`F${level}`, 'User', { friend, 'other: friend': friend }, { args: { size: 'Int' } });
    }
    expect(String(query({ viewer: withArgs(chain, { size: 1 }) })).match(/fragment /g)).toHaveLength(41);
  });
});

describe('scope', () => {
  test("an argument hides the operation's variable, even with no value", () => {
    const operation = query({ viewer: { ...SIZED, friend: optional } });
    expect(run(operation, { size: 3 }).viewer).toEqual({ avatar: '3.png', friend: { avatar: 'undefined.png' } });
  });

  test("in a fragment below, the name is the operation's again, unless the value is passed down", () => {
    const below = {
      'a: friend': fragment('Below', 'User', SIZED),
      'b: friend': withArgs(optional, { size: $('size') }),
    };
    const outer = fragment('Outer', 'User', () => fields(below), { args: { size: 'Int' }, variables: { size: 'Int' } });
    expect(run(query({ viewer: withArgs(outer, { size: 1 }) }), { size: 2 }).viewer).toEqual({
      a: { avatar: '2.png' },
      b: { avatar: '1.png' },
    });
  });

  test('two arguments may be swapped on the way down', () => {
    const args = { a: 'Int', b: 'Int' };
    const inner = echoing({ json: { pair: [$('a'), $('b')] } }, args);
    const outer = fragment('Outer', 'Query', withArgs(inner, { a: $('b'), b: $('a') }), { args });
    expect(run(query(withArgs(outer, { a: 1, b: $('a') })), { a: 2 }).echo.json.pair).toEqual([2, 1]);
  });
});

describe('a variable as a value', () => {
  test("has the argument's type", () => {
    expect(text(withArgs(optional, { size: $('n') }))).toMatch(/^query\(\$n:Int\)/);
    expect(text(withArgs(required, { size: $('n') }))).toMatch(/^query\(\$n:Int!\)/);
  });

  test("must be sent or have a default if the argument has one, since the fragment's default would be lost", () => {
    const spread = withArgs(pic, { size: $('n') });
    expect(text(spread)).toMatch(/^query\(\$n:Int!\)/);
    expect(text(spread, { variables: { n: { type: 'Int', default: 8 } } })).toMatch(/^query\(\$n:Int=8\)/);
    expect(message(spread, { variables: { n: 'Int' } })).toContain('$n is declared as Int and used as Int!.');
    expect(message(fragment('Outer', 'User', spread, { args: { n: 'Int' } }))).toContain(
      '$n is declared as Int and used as Int!.',
    );
  });
});

describe('refuses', () => {
  const paged = (first) =>
    fragment('Paged', 'User', { issues: { $: { first: $('first') }, id: true } }, { args: { first } });
  const declaring = (args) => fragment('Card', 'User', SIZED, { args });

  test.each([
    [required, 'viewer["...Required"]: Required needs the argument "size" of type Int!. Give it with withArgs.'],
    [withArgs(pic, { szie: 1 }), 'viewer["...Pic"].$.szie: Pic has no argument "szie". Did you mean "size"?'],
    [withArgs(fragment('Id', 'User', { id: true }), { a: 1 }), 'viewer["...Id"].$.a: Id has no argument "a".'],
    [withArgs(pic, 1), 'viewer["...Pic"].$: This is a number. Give an object instead.'],
    [withArgs(required, { size: null }), 'This is null. Give a value of type Int! instead.'],
    [withArgs(paged('Int'), { first: null }), 'This is null. Give a value of type Int! instead.'],
    [paged({ type: 'Int', default: null }), 'args.first.default: This is null. Give a value of type Int! instead.'],
    [
      withArgs(fragment('Outer', 'User', withArgs(paged('Int'), { first: $('n') }), { args: { n: 'Int' } }), {
        n: null,
      }),
      'This is null.',
    ],
    [declaring({ size: 'String' }), 'viewer["...Card"].avatar.$.size: $size is declared as String and used as Int.'],
    [declaring({ size: { default: $('size') } }), 'A declaration cannot use $size. Give a constant.'],
    [declaring({ size: { '@tag': true } }), 'viewer["...Card"].args.size: An argument has no key "@tag".'],
    [declaring({ size: 'Int', 'a b': 'Int' }), '"a b" is not a valid argument name.'],
    [declaring([]), 'viewer["...Card"].args: This is an array. Give a plain object instead.'],
    [{ ...pic, ...withArgs(pic, { size: 1 }) }, '"Pic" is spread twice with different arguments.'],
    [
      { ...pic, '...': withArgs(pic, { size: 1 }) },
      'The key "avatar" stands for avatar with two different sets of arguments.',
    ],
  ])('a wrong spread or declaration (%#)', (viewer, expected) => {
    expect(message(viewer)).toContain(expected);
  });

  test('what is not one fragment', () => {
    expect(refusal(() => withArgs({ ...pic, ...optional }, {})).message).toBe(
      'withArgs takes one fragment, as fragment() returned it.',
    );
    expect(refusal(() => withArgs(undefined, {})).message).toContain('do two modules import each other?');
  });

  test('but not fields that agree once the values are put in', () => {
    expect(run(query({ viewer: { avatar: { $: { size: 1 } }, ...withArgs(pic, { size: 1 }) } })).viewer).toEqual({
      avatar: '1.png',
    });
    const outer = fragment('Outer', 'User', withArgs(optional, { size: $('n') }), { args: { n: 'Int' } });
    expect(text({ ...withArgs(outer, { n: 40 }), ...pic, ...withArgs(pic, { size: 40 }) })).toContain('...Pic');
    expect(message({ ...withArgs(outer, { n: 41 }), ...pic })).toContain('two different sets of arguments');
  });
});

describe('standing alone', () => {
  test('a fragment has its values under its own name', () => {
    expect(body(pic)).toBe('fragment Pic on User{avatar(size:40)}');
    expect(body(withArgs(pic, { size: 16 }))).toBe('fragment Pic on User{avatar(size:16)}');
    expect(print(withArgs(pic, { size: $('n') }))).toBe('fragment Pic on User {\n  avatar(size: $n)\n}');
    expect(body(required)).toBe('fragment Required on User{avatar(size:$size)}');
  });

  test('equal values give the same document', () => {
    expect(toDocument(withArgs(pic, { size: 16 }))).toBe(toDocument(withArgs(pic, { size: 16 })));
    expect(toDocument(withArgs(pic, { size: 16 }))).not.toBe(toDocument(withArgs(pic, { size: 17 })));
  });

  test('it decodes', () => {
    const card = dated.fragment('Card', 'User', { ...SIZED, joined: true }, { args: { size: 'Int!' } });
    for (const source of [card, withArgs(card, { size: 1 })])
      expect(decode(source, { joined: DAY })).toEqual({ joined: new Date(DAY) });
  });
});

describe('a compiled fragment', () => {
  const args = { states: { type: '[State!]', default: ['OPEN'] }, filter: 'Filter', size: 'Int!' };
  const selection = {
    issues: { $: { states: $('states'), filter: $('filter') }, id: true },
    friend: withArgs(pic, { size: $('size') }),
  };
  const source = fragment('Card', 'User', selection, { args });

  test('gives an operation the text of its source', () => {
    const values = { states: ['CLOSED'], filter: { text: $('text') }, size: 3 };
    expect(text(withArgs(compile(source), values))).toBe(text(withArgs(source, values)));
    expect(text(compile(pic))).toBe(text(pic));
    expect(message({ ...withArgs(compile(source), values), friend: pic })).toContain('"friend.avatar"');
  });

  test('prints leaves and variables by itself, and says that it cannot print more', () => {
    const values = { states: ['CLOSED'], filter: $('filter'), size: 3 };
    expect(body(withArgs(compile(source), values))).toBe(body(withArgs(source, values)));
    expect(refusal(() => body(withArgs(compile(source), { filter: {}, size: 1 }))).message).toContain(
      'cannot print a Filter',
    );
  });

  test('may have its values compiled too', () => {
    const values = { filter: { text: 'a' }, size: $('n') };
    const compiled = createFragmentWithArgs(getPrinted(withArgs(source, values)), values);
    expect(body(compiled)).toBe(body(withArgs(source, values)));
    const inside = (spread) => withArgs(fragment('Outer', 'User', spread, { args: { n: 'Int!' } }), { n: 5 });
    expect(text(inside(compiled))).toBe(text(inside(withArgs(source, values))));
  });
});

describe('refetchable', () => {
  const issues = {
    $: { first: $('first'), states: $('states'), filter: { text: $('text') } },
    title: true,
    opened: true,
  };
  const options = { args: { first: { type: 'Int!', default: 2 }, states: '[State!]' }, variables: { text: 'String' } };
  const list = dated.fragment('List', 'User', () => dated.fields({ issues }), options);

  test('goes through node, with the id, the arguments and the variables', () => {
    const more = refetchable(list, 'More');
    expect(checked(more)).toMatch(
      /^query More\(\$id:ID!,\$first:Int!=2,\$states:\[State!],\$text:String\){node\(id:\$id\){__typename id \.\.\.List_\w{7}}}/,
    );
    expect(run(more, { id: 'u' }).node).toEqual({
      __typename: 'User',
      id: 'u',
      issues: [{ title: 'of 2', opened: new Date(DAY) }],
    });
    expect(run(more, { id: 'u', first: 5 }).node.issues[0].title).toBe('of 5');
    expect(run(more, { id: 'b' }).node).toEqual({ __typename: 'Bot', id: 'b' });
  });

  test('spreads a fragment on the query type at the root, and encodes its variables', () => {
    const echo = echoing(
      { id: $('id'), date: $('date'), int: $('n') },
      { id: {}, date: {}, n: { default: null } },
      dated,
    );
    const again = refetchable(echo, 'Again');
    expect(checked(again)).toMatch(/^query Again\(\$id:ID,\$date:Date,\$n:Int=null\){\.\.\.Echo_\w{7}}/);
    expect(run(again, { date: new Date(DAY) }).echo).toEqual({ date: DAY, int: null });
  });

  test('takes a fragment with no arguments, and one with no schema', () => {
    const expected = 'query Q($id:ID!){node(id:$id){__typename id ...Name}}fragment Name on Actor{login}';
    for (const builder of [typed, schemaless]) {
      expect(checked(refetchable(builder.fragment('Name', 'Actor', { login: true }), 'Q'))).toBe(expected);
    }
  });

  test.each([
    [fragment('F', 'Mutation', { __typename: true }), 'node(id:) gives a Node, and no Mutation is one.'],
    [fragment('F', 'User', { follows: { $: { login: $('id') } } }), 'two variables called $id.'],
    [fragment('F', 'User', { avatar: { $: { size: $('id') } } }, { args: { id: 'Int' } }), 'two variables called $id.'],
    [
      fragment('F', 'User', { ...SIZED, friend: fragment('G', 'User', SIZED) }, { args: { size: 'Int' } }),
      'two variables called $size.',
    ],
    [withArgs(pic, { size: 1 }), 'Pass the fragment without withArgs'],
    [compile(pic), 'It is compiled, and this call is not.'],
  ])('refuses what it cannot fetch (%#)', (source, expected) => {
    expect(refusal(() => refetchable(source, 'Q')).message).toContain(expected);
  });

  test('and withArgs give a variable its own type, whichever comes first', () => {
    const builds = [
      [(source) => refetchable(source, 'Q'), '$size:Int=40)'],
      [(source) => query({ viewer: withArgs(source, { size: $('size') }) }), '$size:Int!)'],
    ];
    for (const order of [builds, builds.toReversed()]) {
      const source = fragment('Pic', 'User', SIZED, { args: { size: { type: 'Int', default: 40 } } });
      for (const [build, definition] of order) expect(checked(build(source))).toContain(definition);
    }
  });

  test('needs the field node', () => {
    const { fragment } = createBuilder({ ...schema, runtime: schema.runtime.replace(/ node:\S+/, '') });
    expect(refusal(() => refetchable(fragment('F', 'User', { id: true }), 'Q')).message).toBe(
      'F cannot be refetched. It is not on the query type, and that has no field node(id:).',
    );
  });
});
