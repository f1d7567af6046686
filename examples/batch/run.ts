// Looks up any number of packages in one request: tsx examples/batch/run.ts [--downloads] [NAME...]
import { parseArgs } from 'node:util';
import { createBuilder, dateTime, print } from 'shapeql';
import { createClient } from 'shapeql/client';
import { serve } from '../serve.js';
import { schema } from './schema.generated.js';
import { registry } from './server.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { downloads: { type: 'boolean' } } });
const names = positionals.length ? positionals : ['anvil', 'hammer', 'tongs'];

const { query } = createBuilder(schema, { scalars: { DateTime: dateTime } });

const lookUp = query('LookUp', {
  'packages: package': {
    $each: names.map((name) => ({ name })),
    version: true,
    published: true,
    'weekly: downloads': values.downloads && { $: { days: 7 } },
  },
});
console.log(`${print(lookUp)}\n`);

const server = await serve(registry);
try {
  // ({ version: string; published: Date; weekly?: number } | null)[], in the order of the names
  const { packages } = await createClient({ url: server.url }).request(lookUp);
  for (const [index, found] of packages.entries()) {
    const weekly = found?.weekly === undefined ? '' : `, ${found.weekly} downloads a week`;
    const summary = found ? `${found.version} of ${found.published.getUTCFullYear()}${weekly}` : 'not found';
    console.log(`${names[index]}: ${summary}`);
  }
} finally {
  server.stop();
}
