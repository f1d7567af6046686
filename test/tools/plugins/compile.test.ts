import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compile } from '../../../dist/bundler.js';
import { manifest, run } from './application.js';
import { BOOKSHOP, MAP, PRINTER, writeBookshop } from './bookshop.js';
import { bundlers, readBundle } from './bundlers.js';

const CALLS = ['request()', 'year("1999")', 'isYear()', 'gathered()', 'later()', 'indented()'];

const FRAGMENTS = 'fragment Dates on Book{printed}fragment Card on Book{title ...Dates}';

const WITH_A_FLAG = {
  'main.js': `${BOOKSHOP['main.js']}
    const flagged = (pages) => query('Flagged', { books: { pages, ...card } });
    export const withPages = () => [String(flagged(true)), decode(flagged(true), { books: [{ printed: '1' }] })];`,
};

/** Neither webpack nor Rspack drops code unless it minifies. */
const shaken = { minimize: true };

describe.each(Object.entries(bundlers))('%s', (_, build) => {
  test('compiles every static selection, and bundles neither the printer nor the map', async () => {
    const root = writeBookshop();
    const out = join(root, 'out');
    await build(root, out, compile, { leftOver: 'error' }, shaken);

    const [crash, cause, ...results] = run(out, 'crash()', 'cause()', ...CALLS);
    expect(results).toEqual(run(root, ...CALLS));
    expect(results.slice(1, 5)).toEqual([
      { number: 1999 },
      true,
      { books: [{ title: ['a', 'b'] }] },
      `query Later{books{...Card}}${FRAGMENTS}`,
    ]);
    expect(crash).toMatch(/main\.js:13:/);
    expect(cause).toMatch(/builder\.js:8:/);

    const text = readBundle(out);
    expect(text.match(/fragment (Card|Dates)/g).sort()).toEqual(['fragment Card', 'fragment Dates']);
    expect(text).not.toMatch(/Unused/);
    expect(text).not.toMatch(PRINTER);
    expect(text).not.toMatch(MAP);
  });

  test('leaves the rest to run time, on a pruned map, where it can spread compiled fragments', async () => {
    const root = writeBookshop(WITH_A_FLAG);
    const out = join(root, 'out');
    await build(root, out, compile);
    expect(run(out, 'withPages()')).toEqual([
      [`query Flagged{books{pages ...Card}}${FRAGMENTS}`, { books: [{ printed: { number: 1 } }] }],
    ]);
    expect(readBundle(out)).toContain('query Shelf');
    expect(readBundle(out)).toMatch(PRINTER);
    expect(readBundle(out)).toMatch(MAP);
    expect(readBundle(out)).not.toContain('secretCode');
  });

  test('compiles an installed package that gets its builder from another', async () => {
    const root = writeBookshop({
      'node_modules/api/package.json': manifest({ name: 'api', dependencies: { shapeql: '*', cards: '*' } }),
      'node_modules/api/schema.js': BOOKSHOP['schema.js'],
      'node_modules/api/index.js': `import { createBuilder } from 'shapeql';
        import { schema } from './schema.js';
        export const { query } = createBuilder(schema);`,
      'node_modules/cards/package.json': manifest({ name: 'cards', dependencies: { api: '*' } }),
      'node_modules/cards/index.js': `import { query } from 'api';
        export const fixed = query({ books: { shelfMark: true } });
        export const flagged = (blurb) => query({ books: { blurb } });`,
      'main.js': "import { fixed, flagged } from 'cards'; export const texts = () => [fixed, flagged(true)].join(' ');",
    });
    const out = join(root, 'out');
    await build(root, out, compile);
    expect(run(out, 'texts()')).toEqual(['query{books{shelfMark}} query{books{blurb}}']);
    expect(readBundle(out)).toContain('query{books{shelfMark}}');
  });

  test('can refuse what is left over, with its location and the reason', async () => {
    const root = writeBookshop(WITH_A_FLAG);
    await expect(build(root, join(root, 'out'), compile, { leftOver: 'error' })).rejects.toThrow(
      /main\.js:15:32 is left to run time[\s\S]*main\.js:15:\d+: .*pages/,
    );
  });
});

test('an option that is wrong is refused at once', () => {
  expect(() => compile.vite({ leftOver: true })).toThrow('must be "allow", "warn" or "error"');
  expect(() => compile.rspack({ leftover: 'error' })).toThrow('There is no option "leftover"');
  expect(() => compile.rollup({ keep: 'title' })).toThrow('must be a list of names');
});
