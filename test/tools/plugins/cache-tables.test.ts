import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { compile } from '../../../dist/bundler.js';
import { extract } from '../../../dist/generator.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { manifest, run, writeProject } from './application.js';
import { PRINTER } from './bookshop.js';
import { bundlers, readBundle } from './bundlers.js';

const SDL = 'node_modules/@octokit/graphql-schema/schema.graphql';
const SCHEMA = emitJavaScript(buildSchema(readFileSync(SDL, 'utf8'), { assumeValid: true })).code;

const CLIENTS = ['@apollo/client/cache', '@urql/core', 'wonka'];

const FILES = {
  'package.json': manifest(),
  'schema.js': SCHEMA,
  'builder.js': `import { createBuilder, dateTime } from 'shapeql';
    import { schema } from './schema.js';
    export const builder = createBuilder(schema, { scalars: { DateTime: dateTime }, typename: true, decodedDocuments: true });
    export const { query } = builder;`,
  'page.js': `import { $ } from 'shapeql';
    import { query } from './builder.js';
    export const page = query('Page', {
      viewer: { issues: { $: { filterBy: $('filter') }, nodes: { '... on Closable': { closedAt: true } } } },
    });`,
  // Nothing imports it, as nothing imports a page of a framework's router.
  'routes/text.js': 'export const text = `{ viewer { status { expiresAt } } }`;',
  'main.js': `import { InMemoryCache } from '@apollo/client/cache';
    import { cacheOptions } from 'shapeql/apollo';
    import * as urql from 'shapeql/urql';
    import { builder } from './builder.js';
    const options = cacheOptions(builder, { resultCaching: false });
    export const tables = () => ({ ...options, forGraphcache: urql.possibleTypes(builder) });
    export async function readBack() {
      const { page: query } = await import('./page.js');
      const cache = new InMemoryCache(options);
      const nodes = [{ __typename: 'Issue', closedAt: '2024-02-29T00:00:00Z' }];
      const data = { viewer: { __typename: 'User', issues: { __typename: 'IssueConnection', nodes } } };
      const variables = { filter: { since: new Date(0) } };
      cache.writeQuery({ query, variables, data });
      const [{ closedAt }] = cache.readQuery({ query, variables }).viewer.issues.nodes;
      return [closedAt.getUTCFullYear(), typeof cache.serializeVariables(query, variables).filter.since];
    }`,
};

/** The clients are linked in, and left out of each bundle. */
function writeApplication(changes = {}) {
  const root = writeProject({ ...FILES, ...changes });
  for (const name of ['@apollo', '@urql', 'wonka'])
    symlinkSync(resolve('node_modules', name), join(root, 'node_modules', name), 'junction');
  return root;
}

async function buildWith(bundler, root, options) {
  const out = join(root, 'out');
  await bundlers[bundler](root, out, compile, options, { external: CLIENTS, minimize: true });
  return out;
}

test.each(Object.keys(bundlers))("%s bundles tables for what is selected, and not GitHub's schema", async (bundler) => {
  const out = await buildWith(bundler, writeApplication(), { leftOver: 'error' });
  const [result, { typePolicies, possibleTypes, inputObjects, forGraphcache }] = run(out, 'readBack()', 'tables()');
  expect(result).toEqual([2024, 'string']);
  expect(typePolicies.Issue.fields).toEqual({ closedAt: { scalar: 'DateTime' } });
  expect(typePolicies.UserStatus.fields).toEqual({ expiresAt: { scalar: 'DateTime' } });
  expect(inputObjects).toEqual({ IssueFilters: { fields: { since: 'DateTime' } } });
  expect([Object.keys(possibleTypes), Object.keys(forGraphcache)]).toEqual([['Closable'], ['Closable']]);
  expect(readBundle(out)).not.toMatch(PRINTER);
  expect(readBundle(out)).not.toMatch(/createdAt|Sponsor/);
});

test('a call that the plugin cannot see is reported, and works on the pruned schema', async () => {
  const root = writeApplication({
    'main.js': FILES['main.js'].replace('cacheOptions(builder,', 'cacheOptions(globalThis.other ?? builder,'),
  });
  await expect(buildWith('esbuild', root, { leftOver: 'error' })).rejects.toThrow('Its tables cannot be made ahead');
  expect(run(await buildWith('esbuild', root), 'readBack()')).toEqual([[2024, 'string']]);
});

test("a coordinate with no codec turns off its type's codec, in the tables and in a compiled operation", async () => {
  const root = writeApplication({
    'builder.js': FILES['builder.js']
      .replace('dateTime } from', 'dateTime, scalar } from')
      .replace('DateTime: dateTime', "$&, 'User.createdAt': scalar()"),
    'main.js': `${FILES['main.js']}
      import { decode } from 'shapeql';
      const joined = builder.query({ viewer: { createdAt: true } });
      export const readJoined = () => decode(joined, { viewer: { createdAt: '2024' } }).viewer.createdAt;`,
  });
  const [joined, { typePolicies }] = run(
    await buildWith('esbuild', root, { leftOver: 'error' }),
    'readJoined()',
    'tables()',
  );
  expect([joined, typePolicies.User, typePolicies.Issue.fields.createdAt]).toEqual([
    '2024',
    undefined,
    { scalar: 'DateTime' },
  ]);
});

test('the calls do not keep extract from writing a manifest', async () => {
  const cwd = writeApplication();
  await extract({ cwd, sources: ['main.js', 'page.js', 'builder.js'], format: 'apollo', out: 'manifest.json' });
  expect(readFileSync(join(cwd, 'manifest.json'), 'utf8')).toContain('query Page');
});

describe('beside a compiled operation with a codec', () => {
  const BASE = `import { decode, toRequest } from 'shapeql';
    import { builder } from './builder.js';
    import { page } from './page.js';
    export const base = [page, decode, toRequest];`;

  async function measure(root, contents) {
    writeFileSync(join(root, 'main.js'), contents);
    const options = {
      absWorkingDir: root,
      entryPoints: ['main.js'],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    };
    const { outputFiles } = await esbuild.build({ ...options, external: CLIENTS, plugins: [compile.esbuild()] });
    const withoutTables = outputFiles[0].text.replace(/JSON\.parse\('[^']*'\)/g, '');
    return gzipSync(withoutTables, { level: 9 }).length;
  }

  test.each([
    ['apollo', 'cacheOptions', 'cacheOptions(builder)'],
    ['urql', 'possibleTypes, scalarsExchange', 'possibleTypes(builder), scalarsExchange'],
    [
      'tanstack',
      'infiniteQueryOptions, mutationOptions, queryOptions',
      'infiniteQueryOptions, mutationOptions, queryOptions',
    ],
  ])('shapeql/%s adds at most 1.5 kB beyond its tables', async (entry, names, uses) => {
    const root = writeApplication();
    const withEntry = `${BASE} import { ${names} } from 'shapeql/${entry}'; export const used = [${uses}];`;
    const added = (await measure(root, withEntry)) - (await measure(root, BASE));
    expect(added).toBeGreaterThan(0);
    expect(added).toBeLessThanOrEqual(1500);
  });
});
