// Writes `schema.generated.ts` beside each `schema.graphql` that tests, examples and docs use.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { globSync } from 'tinyglobby';
import { emitModule } from '../../src/generator/emit/index.js';

function generate(source, out) {
  const code = emitModule(buildSchema(readFileSync(source, 'utf8'), { assumeValidSDL: true }));
  if (!existsSync(out) || readFileSync(out, 'utf8') !== code) writeFileSync(out, code);
}

for (const source of globSync('{test,type-tests,examples,docs}/**/schema.graphql', { ignore: '**/node_modules' })) {
  generate(source, source.replace(/graphql$/, 'generated.ts'));
}
generate('node_modules/@octokit/graphql-schema/schema.graphql', 'test/fixtures/github.generated.ts');
