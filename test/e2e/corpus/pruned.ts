// Checks that every operation prints the same from a map pruned for it alone as from the whole one.
// Usage: tsx test/e2e/corpus/pruned.ts FOLDER..., where each folder has schema.graphql and operations.graphql.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Kind, parse } from 'graphql';
import { pruneModule } from '../../../src/tools/analysis/prune/prune-map.js';
import { applicationsOf, evaluate } from './converted.js';

const folders = process.argv.slice(2);
if (!folders.length) throw new Error('Name one or more corpus folders');

for (const folder of folders) {
  const documents = join(folder, 'operations.graphql');
  const { definitions } = parse(readFileSync(documents, 'utf8'));
  const expected = definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION).length;
  const { code, applications } = await applicationsOf(join(folder, 'schema.graphql'), documents);
  const whole = evaluate(code);
  let same = 0;
  let size = 0;
  for (const { name, source } of applications) {
    try {
      const pruned = evaluate(pruneModule(code, [source]));
      const [before, after] = [whole, pruned].map((generated) => String(evaluate(source, generated)[name]));
      if (before !== after) throw new Error(`it prints\n${after}\nin place of\n${before}`);
      same++;
      size += pruned.schema.runtime.length / whole.schema.runtime.length;
    } catch (error) {
      console.error(`${basename(folder)}, ${name}: ${error.message}`);
    }
  }
  const share = ((100 * size) / same).toFixed(1);
  console.log(
    `${basename(folder)}: ${same} of ${expected} operations print the same, from ${share}% of the map on average`,
  );
  if (same !== expected) process.exitCode = 1;
}
