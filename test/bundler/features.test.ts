import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { pruneFeatures } from '../../src/bundler/features.js';
import { readUsage } from '../../src/sources/prune/usage.js';
import { $ } from '../../src/index.js';
import { DAY, dated, typed } from '../printer/support.js';

describe('codecs', () => {
  test.each([
    "import { dateTime as moment } from 'shapeql'",
    'shapeql.bigInt',
    'scalar({ decode, encode })',
    'scalar(money)',
    'scalar<Money, string>(money)',
    'scalar<string>(), scalar(money)',
    "import { scalar as type } from 'shapeql'",
    "const { scalar: type } = require('shapeql')",
    'list.map(scalar)',
    '{ Money: { codec } }',
  ])('stay for %s', (source) => {
    expect(readUsage([source]).codecs).toBe(true);
  });

  test.each([
    "import { scalar } from 'shapeql'",
    "import {\n  scalar,\n  type ResultOf,\n} from 'shapeql'",
    '{ scalars: { URI: scalar() } }',
    '{ DateTime: scalar<string>(), JSON: scalar<Record<string, { a: 1; b: 2 }>>() }',
  ])('go for %s', (source) => {
    expect(readUsage([source]).codecs).toBe(false);
  });
});

test('$each stays if it is a word, or if a chain may call each', () => {
  expect(readUsage(['{ $each: list }']).each).toBe(true);
  expect(readUsage(["import 'shapeql/dynamic'", 'field.each(list)']).each).toBe(true);
  expect(readUsage(['// for each of them']).each).toBe(false);
});

const [{ text: core }] = buildSync({
  entryPoints: ['src/index.ts'],
  bundle: true,
  globalName: 'shapeql',
  write: false,
}).outputFiles;

const codeFor = (...keep) => pruneFeatures(core, readUsage([]), keep);
const coreFor = (...keep) => new Function(`${codeFor(...keep)}; return shapeql`)();

test('every switch is known, and setting it moves no other code', () => {
  expect(core).toContain('globalThis.SHAPEQL_NO_');
  expect(codeFor()).not.toMatch(/(globalThis\.|false\/\* )SHAPEQL_NO_/);
  expect(codeFor()).toHaveLength(core.length);
  expect(codeFor('$each', 'codecs', 'User.*')).toHaveLength(core.length);
});

test('an operation of another build is refused if it needs code that was pruned', () => {
  const batch = typed.query({ viewer: { avatar: { $each: [{ size: 1 }] } } });
  const answer = { viewer: { avatar_0: 'a', joined: DAY } };
  expect(() => coreFor().decode(batch, answer)).toThrow('add "$each"');
  expect(() => coreFor('codecs').decode(batch, answer)).toThrow('add "$each"');

  const joined = dated.query({ viewer: { joined: true }, echo: { $: { date: $('date') } } });
  expect(() => coreFor().decode(joined, answer)).toThrow('add "codecs"');
  expect(() => coreFor('$each').toRequest(joined, { date: new Date(DAY) })).toThrow('add "codecs"');
  expect(coreFor('$each').decode(joined, answer).viewer.joined).toEqual(new Date(DAY));
});
