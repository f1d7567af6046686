import { describe, expect, test } from 'vitest';
import { createChain } from '../../src/dynamic/index.js';
import { $ } from '../../src/index.js';
import { checked, DAY, dated, refusal, run, schema, typed } from '../core/print/support.js';

const { query } = createChain(typed);
const viewer = () => query().field('viewer');
const text = (chain) => checked(chain.build());

describe('adding', () => {
  test('leaves by name, alias, path and star', () => {
    expect(text(viewer().select('id', 'who: login', false, undefined, 'friend.id', 'friend.friend.name', 'id'))).toBe(
      'query{viewer{id who:login friend{id friend{name}}}}',
    );
    expect(text(query().select('actor.*'))).toBe('query{actor{login}}');
  });

  test('nested fields, with parent and root', () => {
    const chain = viewer().field('friend').select('id').parent().select('login').root().select('calendar');
    expect(text(chain)).toBe('query{viewer{friend{id} login} calendar}');
  });

  test('a field twice merges it, unless one gets an alias', () => {
    const chain = viewer();
    chain.field('issues', { first: 1 }).select('id');
    chain.field('issues', { first: 1 }).select('title');
    chain.field('issues', { first: 2 }).select('state').alias('more');
    expect(text(chain)).toBe('query{viewer{issues(first:1){id title} more:issues(first:2){state}}}');
  });

  test('plain selections, whose fields can be changed afterwards with no effect on them', () => {
    const part = { viewer: { issues: { $: { first: 1 }, id: true, title: true } } };
    const before = structuredClone(part);
    const chain = query().select(part, { viewer: { login: true, issues: { state: true } } });
    chain.get('viewer.issues').addArgs({ first: 2 }).remove('title');
    expect(text(chain)).toBe('query{viewer{issues(first:2){id state} login}}');
    expect(part).toEqual(before);
  });

  test('a plain selection prints as it does alone', () => {
    const selection = {
      '@live': true,
      viewer: { '*': true, name: false, friend: {}, avatar: { $each: [{ size: 1 }] }, issues: { $: {}, id: false } },
      actor: {
        ...typed.fragment('Name', 'Actor', { login: true }),
        '... on Bot': false,
        '...': [{ '@skip': { if: $('a') }, login: { '@tag': [true, true] } }, false, { '... on User': { id: true } }],
      },
    };
    expect(text(query().select(selection))).toBe(String(typed.query(selection)));
  });

  test('a condition stays with its own fields', () => {
    const chain = viewer().select({ friend: { '@skip': { if: true }, id: true } }, 'friend.login');
    expect(run(chain.build())).toEqual({ viewer: { friend: { login: 'ada' } } });
  });

  test('branches, groups and directives', () => {
    const actor = query().directive('live').field('actor');
    actor
      .on('Bot')
      .directive('include', { if: $('bots') })
      .select('id');
    actor.group().directive('skip', { if: false }).field('login').directive('tag').directive('tag', { name: 'a' });
    expect(text(actor)).toBe(
      'query($bots:Boolean!)@live{actor{__typename ...on Bot@include(if:$bots){id} ...@skip(if:false){login@tag@tag(name:"a")}}}',
    );
  });

  test('fragments, in any order, of which only those that are spread are printed', () => {
    const chain = viewer().group().directive('unmask').spread('Card');
    chain.fragment('Card', 'User').spread('Name').parent().fragment('Name', 'Actor').select('login');
    chain.fragment('Card', 'User').select('id');
    chain.fragment('Unused', 'User').select('id');
    expect(text(chain)).toBe(
      'query{viewer{...Card@unmask}}fragment Name on Actor{login}fragment Card on User{...Name id}',
    );
  });

  test('20,000 aliases', () => {
    const chain = viewer();
    for (let size = 0; size < 20_000; size++) chain.select({ [`a${size}: avatar`]: { $: { size } } });
    expect(String(chain).match(/avatar/g)).toHaveLength(20_000);
  });
});

describe('changing', () => {
  const base = () =>
    query().select({
      viewer: { id: true, 'pic: avatar': { $: { size: 1 } }, login: true },
      actor: { login: true, '... on Bot': { id: true, login: true } },
    });

  test('arguments are set and added', () => {
    const issues = viewer().field('issues', { first: 1 }).select('id');
    expect(text(issues.addArgs({ states: ['OPEN'] }))).toContain('issues(first:1,states:[OPEN])');
    expect(text(issues.addArgs({ first: undefined }))).toContain('issues(states:[OPEN])');
    expect(text(issues.setArgs({ first: 2 }))).toContain('issues(first:2)');
  });

  test('an alias and a directive are replaced and taken off', () => {
    const id = viewer().field('a: id').directive('tag');
    expect(text(id.alias('b'))).toBe('query{viewer{b:id@tag}}');
    expect(text(id.alias(undefined).removeDirective('tag'))).toBe('query{viewer{id}}');
  });

  test('find goes by response key, and into branches', () => {
    expect(base().find('viewer.pic').toSelection()).toEqual({ $: { size: 1 } });
    expect(base().find('viewer.avatar')).toBeUndefined();
    expect(base().find('actor.id').parent().toSelection()).toEqual({ id: true, login: true });
    expect(base().remove('viewer').find('viewer.id')).toBeUndefined();
  });

  test('remove takes every occurrence, and a removed field can come back', () => {
    const chain = base().remove('viewer').remove('actor.login');
    expect(text(chain)).toBe('query{actor{__typename ...on Bot{id}}}');
    expect(text(chain.select('viewer.name'))).toContain('viewer{name}');
  });

  test("remove makes an exception to '*'", () => {
    expect(text(query().field('repository', { owner: 'o', name: 'n' }).select('*').remove('pushed'))).toContain(
      '{id name}',
    );
  });

  test('a field that loses its last leaf stays valid, also with no schema', () => {
    expect(text(createChain().query().field('search', { text: '' }).select('a').remove('a'))).toBe(
      'query{search(text:""){__typename}}',
    );
  });

  test('replace keeps the position, and the field if the new part is refused', () => {
    const chain = base()
      .remove('actor')
      .replace('viewer.pic', 'name', { 'pic: avatar': { $: { size: 2 } } });
    expect(text(chain)).toBe('query{viewer{id name pic:avatar(size:2) login}}');
    refusal(() => chain.replace('viewer.id', 'a b'));
    expect(text(chain)).toBe('query{viewer{id name pic:avatar(size:2) login}}');
  });

  test('a clone and a built operation do not follow later changes', () => {
    const original = viewer()
      .spread('Card')
      .fragment('Card', 'User')
      .field('avatar', { size: $('size') });
    const built = original.build();
    const copy = original.clone().name('Copy').variable('size', 'Int!');
    copy.fragment('Card', 'User').select('id');
    copy.get('viewer').select('login');
    expect(text(original)).toBe(String(built));
    expect(text(copy)).toBe(
      'query Copy($size:Int!){viewer{...Card login}}fragment Card on User{avatar(size:$size) id}',
    );
  });
});

test("the builder's codecs run", () => {
  expect(run(createChain(dated).query().select('viewer.joined').build())).toEqual({
    viewer: { joined: new Date(DAY) },
  });
});

test('a subscription can be built', () => {
  expect(text(createChain().subscription('Feed').select('opened.id'))).toBe('subscription Feed{opened{id}}');
});

test('names such as __proto__ are names like any other', () => {
  const chain = createChain().query().variable('__proto__', 'Int').select('constructor.__proto__');
  chain.field('__proto__', JSON.parse('{ "__proto__": 1 }')).addArgs({ b: $('__proto__') });
  expect(String(chain)).toBe('query($__proto__:Int){constructor{__proto__} __proto__(__proto__:1,b:$__proto__)}');
});

describe('refuses', () => {
  const loop = {};
  loop.friend = loop;

  test.each([
    ['viewer.lgoin: User has no field "lgoin". Did you mean "login"?', () => viewer().select('lgoin').build()],
    ['viewer: This field is of type User. Select its fields in an object.', () => viewer().build()],
    [
      'viewer: "@skip" is not a valid field name. Use letters, digits and _, and start with no digit.',
      () => viewer().select('@skip'),
    ],
    [
      'viewer: "" is not a valid field name. Use letters, digits and _, and start with no digit.',
      () => viewer().select('...Card'),
    ],
    [
      'viewer: "$" is not a valid field name. Use letters, digits and _, and start with no digit.',
      () => viewer().field('$'),
    ],
    [
      'viewer: "b: c" is not a valid field name. Use letters, digits and _, and start with no digit.',
      () => viewer().field('a: b: c'),
    ],
    [
      'viewer: "a b" is not a valid alias name. Use letters, digits and _, and start with no digit.',
      () => viewer().alias('a b'),
    ],
    [
      'viewer: "@skip" is not a valid directive name. Use letters, digits and _, and start with no digit.',
      () => viewer().directive('@skip'),
    ],
    [
      'viewer: "A B" is not a valid type name. Use letters, digits and _, and start with no digit.',
      () => viewer().on('A B'),
    ],
    [
      'viewer: " on User" is not a valid fragment name. Use letters, digits and _, and start with no digit.',
      () => viewer().spread(' on User'),
    ],
    [
      '"$a" is not a valid variable name. Use letters, digits and _, and start with no digit.',
      () => viewer().variable('$a', 'Int'),
    ],
    ['viewer: This is an array. Give a plain object instead.', () => viewer().select(['id'])],
    ['viewer.$: This is undefined. Give a plain object instead.', () => viewer().setArgs()],
    ['viewer.$each: This is null. Give an array instead.', () => viewer().each().build()],
    ['viewer["...Card"]: This is an object. Give a fragment instead.', () => viewer().select({ '...Card': {} })],
    [
      'viewer: The selection has no field "logn". Did you mean "login"?',
      () => query().select('viewer.login').remove('viewer.logn'),
    ],
    ['The selection has no field "nothing".', () => query().get('nothing.id')],
    ['The root has no parent to go up to.', () => query().parent()],
    [
      'viewer["...Crad"]: The chain has no fragment "Crad". Did you mean "Card"?',
      () => viewer().spread('Crad').fragment('Card', 'User').build(),
    ],
    [
      '["...A"]: Two different fragments are named "A". Rename one of them.',
      () => query().fragment('A', 'User').fragment('A', 'Bot'),
    ],
    [
      'viewer["...A"]["...A"]: Fragments cannot form a cycle, and these do: A > A. Take out one of the spreads.',
      () => viewer().spread('A').fragment('A', 'User').spread('A').build(),
    ],
    ['viewer.friend: This object contains itself. Break the cycle.', () => viewer().select(loop)],
    [
      'viewer.avatar.$.size: Two different values are given here. Give one of the fields an alias.',
      () => viewer().field('avatar', { size: 1 }).parent().field('avatar', { size: 2 }).build(),
    ],
    ['This is not a builder. Pass what createBuilder returned.', () => createChain(schema)],
  ])('%s', (message, action) => {
    expect(refusal(action).message).toBe(message);
  });

  test('nesting past the limit', () => {
    expect(refusal(() => viewer().select('friend.'.repeat(100_000))).message).toContain(
      'nested deeper than 200 levels',
    );
  });
});
