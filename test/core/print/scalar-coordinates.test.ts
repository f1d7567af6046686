import { describe, expect, test } from 'vitest';
import { createFragment, getPrinted } from '../../../src/core/operation/content.js';
import {
  $,
  createBuilder,
  dateTime,
  decode,
  encode,
  refetchable,
  scalar,
  toRequest,
  withArgs,
} from '../../../src/index.js';
import { respond, checked, DAY, refusal, run, schema, typed } from './support.js';

/** A codec whose values are `{ boxed: wire }`. */
const boxed = () => scalar({ decode: (wire) => ({ boxed: wire }), encode: (value) => value.boxed });
const build = (scalars) => createBuilder(schema, { scalars });

test("an enum's codec runs in both directions, and the server sees the enum", () => {
  const State = scalar({ decode: (name) => ['OPEN', 'CLOSED'].indexOf(name), encode: (n) => ['OPEN', 'CLOSED'][n] });
  const select = (closed) => ({
    viewer: { issues: { $: { states: [closed, $('state')], filter: $('filter') }, state: true } },
  });
  const operation = build({ State }).query(select(1));
  expect(checked(operation)).toBe(String(typed.query(select('CLOSED'))));
  const variables = { state: 0, filter: { states: [1] } };
  expect(toRequest(operation, variables).variables).toEqual({ state: 'OPEN', filter: { states: ['CLOSED'] } });
  expect(run(operation, variables).viewer.issues).toEqual([{ state: 1 }, { state: 0 }]);
});

describe.each(['State', 'Issue.state'])('a value that the codec of %s does not know', (key) => {
  const throwing = (name) => (name === 'OPEN' ? 0 : expect.unreachable());
  const data = { viewer: { joined: DAY, issues: [{ state: 'OPEN' }, { state: 'FROZEN' }] } };
  function select(decode, futureProof) {
    const scalars = { [key]: scalar({ decode, encode: (index) => ['OPEN'][index] }), Date: dateTime };
    return createBuilder(schema, { scalars, futureProof }).query({ viewer: { joined: true, issues: { state: true } } });
  }

  test.each([throwing, (name) => ({ OPEN: 0 })[name]])(
    'is kept with futureProof, and encoded as it came (%#)',
    (codec) => {
      const operation = select(codec, true);
      expect(decode(operation, data).viewer.issues).toEqual([{ state: 0 }, { state: 'FROZEN' }]);
      expect(encode(operation, decode(operation, data))).toEqual(data);
      expect(refusal(() => decode(operation, { viewer: { joined: 'never' } })).path).toBe('viewer.joined');
    },
  );

  test('is an error without it', () => {
    expect(refusal(() => decode(select(throwing, false), data)).path).toBe('viewer.issues[1].state');
  });
});

describe("a field's coordinate", () => {
  test('converts that field alone, through aliases, lists and fragments', () => {
    const { query, fragment } = build({ 'User.login': boxed(), 'Query.calendar': boxed() });
    const card = fragment('Card', 'User', { 'handle: login': true, id: true });
    const operation = query({ viewer: card, actor: { login: true }, calendar: true });
    expect(run(operation)).toEqual({
      viewer: { handle: { boxed: 'ada' }, id: 'u' },
      actor: { login: 'robot' },
      calendar: [[{ boxed: DAY }, null], null],
    });
    expect(encode(operation, run(operation))).toEqual(respond(operation));
  });

  test("replaces its type's codec, even if it has none itself", () => {
    const { query } = build({
      Date: dateTime,
      'User.joined': scalar(),
      'Issue.opened': boxed(),
      'Bot.built': undefined,
    });
    expect(
      run(query({ viewer: { joined: true, issues: { opened: true } }, actor: { '... on Bot': { built: true } } })),
    ).toEqual({
      viewer: { joined: DAY, issues: [{ opened: { boxed: DAY } }] },
      actor: { __typename: 'Bot', built: new Date(DAY) },
    });
  });

  test('cannot merge with the same field of an interface, unless both have one codec', () => {
    const viewer = { login: true, '... on Actor': { login: true } };
    expect(refusal(() => build({ 'User.login': boxed() }).query({ viewer })).message).toBe(
      'viewer: The key "login" stands for the scalars User.login and String. Give one of them an alias.',
    );
    const shared = boxed();
    expect(run(build({ 'User.login': shared, 'Actor.login': shared }).query({ viewer })).viewer.login).toEqual({
      boxed: 'ada',
    });
  });
});

describe('the coordinate of an argument or an input field', () => {
  const scalars = {
    'Query.echo(text:)': boxed(),
    'Anything.texts': boxed(),
    'Anything.json': boxed(),
    'Key.id': boxed(),
  };
  const { query, fragment, fields } = build(scalars);
  const a = { boxed: 'a' };

  test('encodes literals, and changes nothing in the text', () => {
    const select = (value) => ({
      echo: { $: { text: value, json: 'j', input: { text: 't', texts: [[value, null]], nested: { json: value } } } },
      user: { $: { by: { id: value } }, id: true },
    });
    expect(checked(query(select(a)))).toBe(String(typed.query(select('a'))));
  });

  test('encodes variables that stand there, inside a list there, or around it', () => {
    const input = { texts: [$('row')], nested: $('nested') };
    const operation = query(
      { echo: { $: { text: $('text'), json: $('json'), input } } },
      { variables: { text: { default: a } } },
    );
    expect(checked(operation)).toContain('($text:String="a",$json:JSON,$row:[String],$nested:Anything)');
    const variables = { text: { boxed: 'b' }, json: a, row: [a], nested: { text: 't', list: [{ json: a }] } };
    expect(run(operation, variables).echo).toEqual({
      text: 'b',
      json: a,
      input: { texts: [['a']], nested: { text: 't', list: [{ json: 'a' }] } },
    });
  });

  test('reaches through fragments, compiled or not', () => {
    const plain = fragment('Plain', 'Query', { echo: { $: { text: $('text') } } });
    for (const operation of [query(plain), query(createFragment(getPrinted(plain))), refetchable(plain, 'Again')]) {
      expect(run(operation, { text: a }).echo).toEqual({ text: 'a' });
    }
  });

  test("needs a fragment's argument to declare its type, whose scalar then applies", () => {
    const own = (text) => fragment('Own', 'Query', { echo: { $: { text: $('text') } } }, { args: { text } });
    expect(refusal(() => query(own({}))).message).toBe(
      '["...Own"].args.text: This is used at Query.echo(text:), which has its own scalar. Declare its type.',
    );
    expect(run(query(withArgs(own('String'), { text: 'plain' }))).echo).toEqual({ text: 'plain' });
  });

  test('does not apply to a variable whose type is declared or listed', () => {
    const echo = { echo: { $: { text: $('text') } } };
    const options = { variables: { text: 'String' } };
    for (const operation of [query(echo, options), query(fragment('Lazy', 'Query', () => fields(echo), options))]) {
      expect(run(operation, { text: 'plain' }).echo).toEqual({ text: 'plain' });
    }
  });

  test('cannot share a variable with an input of another codec', () => {
    expect(refusal(() => query({ echo: { $: { text: $('t'), input: { text: $('t') } } } })).message).toBe(
      'echo.$.input.text: $t is used as Query.echo(text:) and as String. Use two variables.',
    );
  });
});
