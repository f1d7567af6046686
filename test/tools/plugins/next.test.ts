import { expect, test } from 'vitest';
import loader from '../../../src/tools/plugins/compile/loader.js';
import { withShapeql } from '../../../src/tools/plugins/next.js';

const [rule] = withShapeql({}).turbopack.rules['*'];

const listKeys = (condition) =>
  Object.entries(condition).flatMap(([key, value]) =>
    ['all', 'any', 'not'].includes(key) ?
      [value].flat().flatMap((part) => (part === 'foreign' ? [] : listKeys(part)))
    : key,
  );

test("Turbopack's rule has only the conditions that Next.js 16.0 knows", () => {
  expect(new Set(listKeys(rule.condition))).toEqual(new Set(['path', 'content']));
});

test('so it is the loader that leaves alone a file imported with a query', async () => {
  const code = "import { createBuilder } from 'shapeql';\ncreateBuilder().query('Me', { me: true });";
  const output = await new Promise((resolve) => {
    const callback = (error, text) => resolve(error ?? text);
    const getOptions = () => rule.loaders[0].options;
    const context = { resourcePath: '/app/me.ts', resourceQuery: '?raw', loaders: [], getOptions };
    loader.call({ ...context, callback, async: () => callback }, code);
  });
  expect(output).toBe(code);
});
