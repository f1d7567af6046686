import * as graphql from 'graphql';
import { expect, test } from 'vitest';
import { raw } from '../../src/dynamic/index.js';
import { toRequest } from '../../src/index.js';
import { checked, DAY, dated, refusal, run, schemaless, typed } from '../core/print/support.js';

const echo = (args) => typed.query({ echo: { $: args } });

test.each([
  ['input', '{ state: OPEN, flag: true # why\n text: null }', '{state:OPEN,flag:true,text:null}'],
  ['input', '{list: {int: -1}, texts: "a"}', '{list:{int:-1},texts:"a"}'],
  ['text', '"""\n  a "b"\n"""', '"a \\"b\\""'],
  ['text', '"\\u{1F600} $a"', '"😀 $a"'],
  ['float', '1.50E3', '1.50E3'],
  ['id', '123456789012345678901234567890', '123456789012345678901234567890'],
  ['json', '[A, {__proto__: 0.10000000000000000001}]', '[A,{__proto__:0.10000000000000000001}]'],
])('%s: %s', (argument, text, printed) => {
  expect(checked(echo({ [argument]: raw(text) }))).toBe(`query{echo(${argument}:${printed})}`);
});

test('its variables are declared by their positions', () => {
  const filter = raw('{ any: [{ text: $prefix, limit: $limit }], states: [$state] }');
  expect(checked(typed.query({ viewer: { issues: { $: { filter }, id: true } } }))).toContain(
    'query($prefix:String,$limit:Int,$state:State!)',
  );
});

test('with no schema its variables need a type', () => {
  const selection = { echo: { $: { input: raw('{ text: $prefix }') } } };
  expect(refusal(() => schemaless.query(selection)).path).toBe('echo.$.input.text');
  const operation = schemaless.query(selection, { variables: { prefix: { type: 'String' } } });
  expect(run(operation, { prefix: 'a' })).toEqual({ echo: { input: { text: 'a' } } });
});

test('it stands inside plain values, and as a default', () => {
  const operation = typed.query(
    { echo: { $: { input: { list: [raw('{ int: $n }')] } } } },
    { variables: { n: { default: raw('3') } } },
  );
  expect(run(operation)).toEqual({ echo: { input: { list: [{ int: 3 }] } } });
});

test('no codec runs on its text, but one does on its variables', () => {
  const filter = raw('{ since: "yesterday", not: { since: $since } }');
  const operation = dated.query({ viewer: { issues: { $: { filter }, id: true } } });
  expect(checked(operation)).toContain('since:"yesterday"');
  expect(toRequest(operation, { since: new Date(DAY) }).variables).toEqual({ since: DAY });
});

test.each(['', '{a: }', '{a: 1', '1 2', '1) { viewer { id } }', '"open', '01', '$'])(
  'broken text is refused: %s',
  (text) => {
    const error = refusal(() => raw(text));
    expect(error.message).toContain('The raw text is not one GraphQL value. Syntax Error');
    expect(error.cause).toBeInstanceOf(graphql.GraphQLError);
  },
);

test.each([
  ['input', '{txt: ""}', 'echo.$.input.txt: Anything has no field "txt". Did you mean "text"?'],
  ['input', '{list: [null]}', 'echo.$.input.list[0]: This is null. Give a value of type Anything! instead.'],
  ['input', '{int: 1, int: 2}', 'echo.$.input: The field "int" is given twice. Remove one.'],
  ['state', '"OPEN"', 'echo.$.state: This is a string. Give a value of type State instead.'],
  ['text', 'OPEN', 'echo.$.text: This is an enum. Give a value of type String instead.'],
  ['text', '1', 'echo.$.text: This is a number. Give a value of type String instead.'],
  ['int', '1.0', 'echo.$.int: This is a number. Give a value of type Int instead.'],
  ['int', '2147483648', 'echo.$.int: This is a number. Give a value of type Int instead.'],
  ['int', '[1]', 'echo.$.int: This is an array. Give a value of type Int instead.'],
])('text that does not fit is refused: %s: %s', (argument, text, message) => {
  expect(refusal(() => echo({ [argument]: raw(text) })).message).toBe(message);
});

test('deep text and what is not text are refused', () => {
  expect(refusal(() => raw('['.repeat(100_000))).message).toContain('nested deeper than 200 levels');
  expect(refusal(() => raw({ a: 1 })).message).toBe('raw takes GraphQL text. Pass it a string.');
});

test('it does not survive JSON', () => {
  const json = JSON.parse(JSON.stringify(raw('$secret')));
  expect(checked(echo({ json }))).toBe('query{echo(json:{text:"$secret"})}');
});
