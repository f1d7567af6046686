// The generated modules that tests and examples import. They are not committed.
import { utimesSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { isOlderThan, lastChange } from './stale.js';

const GENERATOR = [
  'src/tools/{shared,schema}/**',
  'src/core/schema/**',
  'src/tools/commands/generate.ts',
  'test/support/fixtures.ts',
];

const FIXTURES = [
  ...globSync('{test,type-tests,examples}/**/schema.graphql', { ignore: '**/node_modules' }).map((schema) => ({
    schema,
    out: schema.replace(/graphql$/, 'generated.ts'),
  })),
  { schema: 'node_modules/@octokit/graphql-schema/schema.graphql', out: 'test/fixtures/github.generated.ts' },
  ...['apollo', 'urql'].map((client) => ({
    schema: 'test/integrations/schema.graphql',
    clientSchema: 'test/integrations/local-fields.graphql',
    clientDirectives: client,
    out: `test/integrations/${client}.generated.ts`,
  })),
];

/** Generates each module that is missing, or older than its schema or the generator. */
export async function setup() {
  for (const fixture of FIXTURES) {
    const inputs = [...GENERATOR, fixture.schema, fixture.clientSchema].filter(Boolean);
    if (!isOlderThan(fixture.out, lastChange(inputs))) continue;
    const { generate } = await import('../../src/tools/commands/index.js');
    await generate(fixture);
    // `generate` does not touch a file whose text is the same.
    utimesSync(fixture.out, new Date(), new Date());
  }
}
