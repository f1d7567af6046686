import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { createSchema, createYoga } from 'graphql-yoga';
import { expect, test } from 'vitest';
import { project, ROOT, serve } from '../../support/project.js';
import { run } from './support.js';

const schema = createSchema({
  typeDefs:
    'scalar When interface Event { at: When! } type Launch implements Event { id: ID! at: When! } type Query { next: Event! }',
  resolvers: { Query: { next: () => ({ __typename: 'Launch', id: 1, at: '1969-07-16T13:32:00.000Z' }) } },
});

const node = (cwd, script, ...args) =>
  promisify(execFile)(process.execPath, [join(ROOT, 'node_modules', script), ...args], { cwd }).then(
    ({ stdout }) => stdout,
    ({ stdout, stderr }) => `It failed: ${stdout}${stderr}`,
  );

test.each([
  [['@apollo/client'], 'apollo', 'client.query({ query: next })'],
  [['@urql/core', '@urql/exchange-graphcache'], 'urql', 'client.query(next, {})'],
])(
  'the client that init writes for %s gives decoded scalars through a fragment on an interface',
  async (names, module, call) => {
    const paths = { shapeql: [join(ROOT, 'src/index.ts')], 'shapeql/*': [join(ROOT, 'src/integrations/*.ts')] };
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'preserve',
      target: 'es2022',
      types: [],
      paths,
    };
    const folder = project({
      'package.json': JSON.stringify({
        type: 'module',
        dependencies: Object.fromEntries(names.map((name) => [name, '*'])),
      }),
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    });
    for (const name of names) {
      mkdirSync(dirname(folder.path(`node_modules/${name}`)), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', name), folder.path(`node_modules/${name}`));
    }
    const url = await serve(createYoga({ schema, logging: false }));
    expect(await run(folder, ['init', '--schema', url])).toMatchObject({ status: 0, stderr: '' });
    await run(folder, ['generate']);

    const builder = folder.read('src/graphql.ts');
    folder.write(
      'src/graphql.ts',
      builder.replace('scalar<unknown>()', 'dateTime').replace(', scalar }', ', dateTime }'),
    );
    folder.write(
      'src/main.ts',
      `import { client } from './${module}';
    import { fragment, query } from './graphql';
    const next = query('Next', { next: { ...fragment('Time', 'Event', { at: true }), '... on Launch': { id: true } } });
    console.log((await ${call}).data?.next.at.getUTCFullYear().toString());`,
    );
    expect(await node(folder.cwd, 'typescript-7/bin/tsc')).toBe('');
    expect(await node(folder.cwd, 'tsx/dist/cli.mjs', 'src/main.ts')).toBe('1969\n');
  },
);
