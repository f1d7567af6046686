// Lazy fragments, fragment arguments, `hasFragment` and `refetchable`, in compiled and pruned builds.
import { join } from 'node:path';
import { buildSchema } from 'graphql';
import { rollup } from 'rollup';
import { describe, expect, test } from 'vitest';
import { compile, prune } from '../../../dist/bundler.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { manifest, run, writeProject } from './application.js';
import { MAP, PRINTER } from './bookshop.js';
import { bundlers, resolvePackages, readBundle } from './bundlers.js';

const SDL = `scalar Moment
  input Crop { width: Int since: Moment }
  interface Node { id: ID! }
  interface Actor { avatar(size: Int, crop: Crop): String joined: Moment }
  union Unmentioned = Spam
  type User implements Node & Actor { id: ID! avatar(size: Int, crop: Crop): String joined: Moment login: String }
  type Bot implements Actor { avatar(size: Int, crop: Crop): String joined: Moment }
  type Spam implements Node { id: ID! avatar: String }
  type Query { node(id: ID!): Node viewer: User }`;

const FILES = {
  'package.json': manifest(),
  'schema.js': emitJavaScript(buildSchema(SDL)).code,
  'builder.js': `import { createBuilder, dateTime } from 'shapeql';
    import { schema } from './schema.js';
    export const { query, fragment, fields } = createBuilder(schema, { scalars: { Moment: dateTime } });`,
  'fragments.js': `import { $, withArgs } from 'shapeql';
    import { fields, fragment } from './builder.js';
    export const profile = fragment('Profile', 'User', () => fields({ login: true, ...withArgs(avatar, { size: $('width') }) }), {
      args: { width: { type: 'Int!', default: 80 } },
    });
    export const avatar = fragment(
      'Avatar',
      'Actor',
      () => fields({ joined: true, avatar: { $: { size: $('size'), crop: $('crop') } } }),
      { args: { size: { type: 'Int', default: 40 }, crop: 'Crop' } },
    );`,
};

const IMPORTS = `import { $, decode, hasFragment, print, refetchable, toRequest, withArgs } from 'shapeql';
  import { fields, fragment, query } from './builder.js';
  import { avatar, profile } from './fragments.js';
  const rows = ['User', 'Bot', 'Spam'].map((__typename) => ({ __typename, avatar: 'a', joined: '2020-01-01' }));`;

const STATIC = `${IMPORTS}
  const small = withArgs(avatar, { size: 16, crop: { width: 3 } });
  const more = refetchable(profile, 'More');
  export const results = () => ({
    page: String(query('Page', { viewer: { ...small }, 'other: viewer': { ...profile } })),
    alone: [print(small), print(avatar), print(withArgs(withArgs(avatar, { size: 1 }), {}))],
    sized: [7, 8].map((size) => print(withArgs(profile, { width: size }))),
    decoded: decode(small, rows[0]).joined instanceof Date,
    refetch: toRequest(more, { id: '1', width: 2 }),
    guarded: rows.map((row) => hasFragment(avatar, row)),
  });`;

/** Builds `main.js`, and checks that `results()` is what it is with no build. */
async function buildAndCompare(build, files, plugins, options?) {
  const root = writeProject({ ...FILES, ...files });
  const out = join(root, 'out');
  const outcome = await build(root, out, plugins, options, { minimize: true });
  const [results] = run(root, 'results()');
  expect(results).toBeTypeOf('object');
  expect(run(out, 'results()')).toEqual([results]);
  return { results, text: readBundle(out), warnings: outcome?.warnings?.map(({ text }) => text) };
}

const inEsbuild = (main, options?, files = {}) =>
  buildAndCompare(bundlers.esbuild, { 'main.js': `${IMPORTS}\n${main}`, ...files }, compile, options);

test.each(Object.entries(bundlers))('%s compiles all of it, and bundles no map', async (_, build) => {
  const { results, text } = await buildAndCompare(build, { 'main.js': STATIC }, compile, { leftOver: 'error' });
  expect(results.page).toContain('avatar(size:16,crop:{width:3})');
  expect(results.refetch.query).toContain('query More($id:ID!,$width:Int!=80)');
  expect(results).toMatchObject({ decoded: true, guarded: [true, true, false] });
  expect(text).not.toMatch(MAP);
});

test('a pruned map has what they need', async () => {
  const main = STATIC.replace("{ id: '1', width: 2 }", '{ width: 2 }');
  const { text } = await buildAndCompare(bundlers.esbuild, { 'main.js': main }, prune);
  expect(text).not.toContain('Unmentioned');
});

test('values that are all known need none of the printer', async () => {
  const { text } = await inEsbuild(`const small = withArgs(avatar, { size: 16 });
    export const results = () => [print(small), String(refetchable(profile, 'More')), hasFragment(small, rows[1])];`);
  expect(text).not.toMatch(PRINTER);
});

test('a query that is left to run time can give arguments to compiled fragments', async () => {
  const { results } = await inEsbuild(
    `const small = withArgs(avatar, { size: $('size') });
    const make = (login, width) => query({ viewer: { login, ...small }, 'other: viewer': { ...withArgs(profile, { width }) } });
    const outer = (login) => fragment('Outer', 'User', () => fields({ login, ...small }), { args: { size: 'Int!' } });
    export const results = () => [String(make(true, 5)), String(query({ viewer: { ...withArgs(outer(true), { size: 9 }) } }))];`,
    {},
    { 'fragments.js': FILES['fragments.js'].replace("{ type: 'Int', default: 40 }", "'Int'") },
  );
  expect(results).toEqual([expect.stringContaining('avatar(size:5)'), expect.stringContaining('avatar(size:9)')]);
});

describe('hasFragment', () => {
  test.each([
    ['a parameter', 'const guard = (given, row) => hasFragment(given, row);'],
    ['another name', 'const { hasFragment: guard } = { hasFragment };'],
    ['a namespace', "import * as api from 'shapeql'; const guard = (given, row) => api.hasFragment(given, row);"],
    ['a re-export', "import { guard } from './guard.js';"],
  ])('knows the members of an interface through %s', async (_, code) => {
    const { results, text } = await inEsbuild(
      `${code} export const results = () => rows.map((row) => guard(avatar, row));`,
      { leftOver: 'error' },
      { 'guard.js': "import { hasFragment } from 'shapeql'; export { hasFragment as guard };" },
    );
    expect(results).toEqual([true, true, false]);
    expect(text).not.toMatch(/Unmentioned|Query o/);
  });

  test("works in a component's markup", async () => {
    const root = writeProject({
      ...FILES,
      'main.svelte': `<script>${IMPORTS}</script>\n<p>{rows.map((row) => hasFragment(avatar, row))}</p>`,
    });
    const components = {
      name: 'components',
      transform: (code, id) =>
        id.endsWith('.svelte') ?
          code.replace(/<\/?script>/g, '').replace(/<p>\{(.*)\}<\/p>/, 'export const results = () => $1;')
        : null,
    };
    const plugins = [resolvePackages(root), components, compile.rollup({ leftOver: 'error' })];
    const build = await rollup({ input: join(root, 'main.svelte'), plugins });
    await build.write({ file: join(root, 'out/main.js') });
    expect(run(join(root, 'out'), 'results()')).toEqual([[true, true, false]]);
  });

  test('fails the build if its fragment is not known and two schemas disagree', async () => {
    const other = emitJavaScript(buildSchema(SDL.replace('Bot implements Actor', 'Bot'))).code;
    const building = inEsbuild('export const guard = (given) => hasFragment(given, {});', {}, { 'other.js': other });
    await expect(building).rejects.toThrow('Bot belongs to Actor in one schema and not in another');
  });
});

test('refetchable fails the build where it would throw, and runs on a fragment that is left over', async () => {
  for (const code of ["(given) => refetchable(given, 'More')", '(name) => refetchable(profile, name)']) {
    await expect(inEsbuild(`export const make = ${code};`)).rejects.toThrow(
      /would fail in the compiled build\.\s+\S*main\.js:5:\d+: refetchable cannot run on a compiled fragment/,
    );
  }
  await inEsbuild(`const flagged = fragment('Flagged', 'User', { login: !globalThis.isHidden });
    export const results = () => [String(refetchable(flagged, 'More'))];`);
});

test('withArgs gets a warning where it would print an input object with no schema', async () => {
  const { warnings } = await inEsbuild(`export const cropped = (width) => withArgs(avatar, { crop: { width } });
    export const sized = (size) => withArgs(avatar, { size });
    export const results = () => [print(sized(3))];`);
  expect(warnings).toEqual([expect.stringMatching(/main\.js:5:\d+: A compiled fragment cannot print a Crop/)]);
});
