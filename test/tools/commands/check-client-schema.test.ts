import { expect, test } from 'vitest';
import { check, generate } from '../../../src/tools/commands/index.js';
import { project } from '../../support/project.js';

test("check validates a retyped input against the server's type, which is what is sent", async () => {
  const { cwd, write } = project({
    'schema.graphql': 'scalar JSON input Seed { care: JSON } type Query { sow(seed: Seed): Int }',
    'local.graphql': 'scalar Care extend input Seed { care: Care }',
    'src/sow.ts': `import { $, createBuilder } from 'shapeql';
      import { schema } from './api.js';
      const { query } = createBuilder(schema);
      export const sow = query('Sow', { sow: { $: { seed: { care: $('care') } } } });`,
  });
  const options = { cwd, schema: 'schema.graphql', clientSchema: 'local.graphql' };
  await generate({ ...options, out: 'src/api.ts' });
  expect((await check({ ...options, sources: 'src' })).findings).toEqual([]);

  write('schema.graphql', 'scalar JSON input Seed { care: String } type Query { sow(seed: Seed): Int }');
  const { findings } = await check({ ...options, sources: 'src' });
  expect(findings.map(({ message }) => message)).toEqual([expect.stringMatching(/"JSON".*"String"/)]);
});
