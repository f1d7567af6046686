import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project, ROOT, SHOP, serveSchema } from '../../support/project.js';
import { preload, run } from './support.js';

const asModule = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

/** Gives the command another module wherever it imports `graphql`. */
function withGraphql(specifier) {
  const hook = `export const resolve = (name, context, next) =>
    next(name === 'graphql' ? ${JSON.stringify(specifier)} : name, context);`;
  return preload(`import { register } from 'node:module'; register(${JSON.stringify(asModule(hook))});`);
}

const UNDER_17 = withGraphql('graphql-17');

const corners = (name) => readFileSync(join(ROOT, 'test/fixtures/corners', name), 'utf8');

test('the hook swaps the version', () => {
  const args = [...UNDER_17, '--input-type=module', '--eval', "console.log((await import('graphql')).version)"];
  expect(spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' }).stdout).toMatch(/^17\./);
});

test('graphql 16 and 17 give the same files and the same messages', async () => {
  const url = await serveSchema(SHOP);
  const files = {
    'shapeql.config.mjs': `export default { endpoints: {
      corners: { schema: 'corners.graphql', documents: 'operations.graphql', out: 'corners.ts' },
      shop: { schema: ['${url}', 'more.graphql'], documents: 'shop.graphql', out: 'shop.js' },
      brokenSchema: { schema: 'broken.graphql', out: 'a.ts' },
      brokenDocument: { schema: 'corners.graphql', documents: 'typo.graphql', out: 'b.ts' },
    } };`,
    'corners.graphql': corners('schema.graphql'),
    'operations.graphql': corners('operations.graphql'),
    'more.graphql': 'extend type Shop @key { at(n: Int! = "x"): AWSDate }',
    'shop.graphql': `query Q($n: Int, $o: Order = NAME) @tag(name: "a") {
      at(n: $n) search(order: $o, extra: { a: [1e400] }) { ... on Tea { name } ... on Pot { name } ...Unused }
    } fragment Unused on Item { id } fragment Spare on Item { id }`,
    'broken.graphql': 'type Query { a }',
    'typo.graphql': 'query Q { boook }',
  };

  async function resultsUnder(node) {
    const folder = project(files);
    const outcome = await run(folder, ['generate'], { node });
    return { ...outcome, files: Object.fromEntries(folder.list().map((name) => [name, folder.read(name)])) };
  }

  const [under16, under17] = await Promise.all([resultsUnder([]), resultsUnder(UNDER_17)]);
  expect(under16.stdout.match(/^Wrote /gm)).toHaveLength(5);
  expect(under16.stderr.match(/^\[broken/gm)).toHaveLength(2);
  expect(under17).toEqual(under16);
});

test.each([
  [asModule("export const version = '15.8.0';"), '15.8.0 is installed'],
  ['no-such-package', 'none is installed'],
])('without a graphql that it can use, the command says so', async (specifier, found) => {
  expect(await run(project({}), ['init'], { node: withGraphql(specifier) })).toMatchObject({
    status: 1,
    stderr: `shapeql needs graphql 16 or 17, and ${found}. Run "npm install graphql@16".\n`,
  });
});
