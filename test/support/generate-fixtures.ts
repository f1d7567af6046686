// Writes `schema.generated.ts` beside each `schema.graphql` that tests and examples use.
import { globSync } from 'tinyglobby';
import { generate } from '../../src/commands/index.js';

for (const schema of globSync('{test,type-tests,examples}/**/schema.graphql', { ignore: '**/node_modules' })) {
  await generate({ schema, out: schema.replace(/graphql$/, 'generated.ts') });
}
await generate({
  schema: 'node_modules/@octokit/graphql-schema/schema.graphql',
  out: 'test/fixtures/github.generated.ts',
});
for (const client of ['apollo', 'urql'] as const) {
  await generate({
    schema: 'test/caches/schema.graphql',
    clientSchema: 'test/caches/local-fields.graphql',
    clientDirectives: client,
    out: `test/caches/${client}.generated.ts`,
  });
}
