import { describe, expect, test } from 'vitest';
import { run } from '../../cli/support.js';
import { application } from './application.js';

const IDS = 'const IDS = gql`query Ids { books { id } }`;';

describe('type arguments', () => {
  const head = `import { ApolloClient, gql } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { request } from './mine.js';
import type { A, B } from './types.js';
const client = new ApolloClient({});\n`;

  test.each([
    ['useQuery<A, B>(IDS, {})', 'useQuery(IDS, {})'],
    ['client.query<A, B>({ query: IDS })', 'client.query({ query: IDS })'],
  ])('go from %s, with their imports', async (before, after) => {
    const app = await application({ 'a.ts': `${head}${IDS}\nexport const use = () => ${before};` });
    await app.migrate();
    expect(app.read('a.ts')).toContain(after);
    expect(app.read('a.ts')).not.toContain('./types.js');
  });

  test.each([
    [IDS, 'request<A, B>(IDS)'],
    [IDS.replace(' =', ': DocumentNode ='), 'useQuery<A, B>(IDS)'],
    [IDS.replace('id }', 'gone }'), 'useQuery<A, B>(IDS)'],
  ])('stay where nothing would be inferred (%#)', async (tag, call) => {
    const app = await application({ 'a.ts': `${head}${tag}\nexport const use = () => ${call};` });
    await app.migrate();
    expect(app.read('a.ts')).toContain(call);
  });

  test('take the private types that only they used with them', async () => {
    const types = 'interface Row { id: string }\n\n/** Data. */\ninterface Data { books: Row[] }\n\ntype Kept = {};\n';
    const app = await application({
      'a.ts': `${head}${types}${IDS}\nexport const use = (a: Kept) => useQuery<Data, Kept>(IDS, a);`,
    });
    await app.migrate();
    expect(app.read('a.ts')).not.toMatch(/Row|Data/);
    expect(app.read('a.ts')).toContain('type Kept');
  });
});

describe("gql.tada's helpers", () => {
  const files = {
    'package.json': '{ "type": "module", "dependencies": { "gql.tada": "1" } }',
    'card/card.ts': `import { type FragmentOf, graphql, maskFragments, readFragment, type ResultOf } from 'gql.tada';
export const Card = graphql(\`fragment Card on Book { title }\`);
export const show = (book: FragmentOf<typeof Card>) => readFragment<typeof Card>(book).title;
export const fake = (book: ResultOf<typeof Card>) => maskFragments([Card], readFragment(Card, book));`,
    'page.ts': `import { graphql } from 'gql.tada';
import { Card } from './card/card.js';
export const Page = graphql(\`query Page { books { ...Card } }\`, [Card]);`,
  };

  test.each([[['.']], [['card', '.']]])('all go when %j are migrated in turn', async (folders) => {
    const app = await application(files);
    const results = [];
    for (const folder of folders) results.push(await app.migrate({ files: folder }));
    expect(app.read('card/card.ts')).not.toContain('gql.tada');
    expect(app.read('card/card.ts')).toMatch(/maskFragment\((Card|cardFragment), readFragment\(Card, book\)\)/);
    const { show, fake } = app.run('card/card.ts');
    expect(show(fake({ title: 'Emma' }))).toBe('Emma');
    expect(results.at(-1)).toMatchObject({ blockers: [], removable: { packages: ['gql.tada'] } });
  });

  test('are named where they cannot go', async () => {
    const table = "import type { ResultOf } from 'gql.tada';\nexport type Column<D> = keyof ResultOf<D>;";
    const app = await application({ ...files, 'table.ts': table });
    expect(await app.migrate()).toMatchObject({
      blockers: [expect.stringMatching(/^table.ts: it still imports from gql.tada/)],
      removable: { packages: [] },
    });
  });
});

test("the summary says a cause once, and points Relay's users to the guide", async () => {
  const relay = (name) => `import { graphql } from 'react-relay';\ngraphql\`fragment ${name} on Book { id }\`;`;
  const manifest = '{ "dependencies": { "react-relay": "20" } }';
  const app = await application({ 'package.json': manifest, 'a.ts': relay('A'), 'b.ts': relay('B') });
  const { stdout } = await run(app, ['migrate', '.', '--schema', 'schema.graphql', '--builder', 'graphql.ts']);
  expect(stdout).toMatch(
    / {2}In 2 places: the compiler of Relay.*\n {4}a.ts:2:1\n {4}b.ts:2:1\n\nThis project uses Relay.*"From Relay"/,
  );
});
