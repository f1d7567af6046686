// How the time to merge a streamed list grows with its items. The method is in docs/internals/performance.md.
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createClient, incrementalTransport } from '../../src/client/index.js';
import { median } from '../report/figures.js';

const SIZES = [10_000, 100_000];
/** Each size is repeated up to this many items, so that all samples are of one length. */
const ITEMS_A_SAMPLE = 100_000;
const CHUNK_BYTES = 16_384;

const rounds = Number(parseArgs({ options: { rounds: { type: 'string', default: '5' } } }).values.rounds);

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

interface Format {
  /** What the first part has beside its data. */
  opening: object;
  /** How an entry says where its item goes. */
  address(index: number): object;
}

const FORMATS: Record<string, Format> = {
  'Older format': { opening: {}, address: (index) => ({ path: ['posts', index] }) },
  'Newer format': { opening: { pending: [{ id: '0', path: ['posts'] }] }, address: () => ({ id: '0' }) },
};

/** A multipart body that has a part for each item, in the chunks that a network would give. */
function chunksOf({ opening, address }: Format, size: number): Uint8Array[] {
  const later = Array.from({ length: size }, (_, index) => ({
    incremental: [{ ...address(index), items: [{ id: index, title: `Post ${index + 1e6}` }] }],
    hasNext: index < size - 1,
  }));
  const parts = [{ data: { posts: [] }, ...opening, hasNext: true }, ...later].map(
    (part) => `\r\ncontent-type: application/json\r\n\r\n${JSON.stringify(part)}\r\n---`,
  );
  const body = Buffer.from(`\r\n---${parts.join('')}--\r\n`);
  const starts = Array.from({ length: Math.ceil(body.length / CHUNK_BYTES) }, (_, index) => index * CHUNK_BYTES);
  return starts.map((start) => body.subarray(start, start + CHUNK_BYTES));
}

/** Gives the function that measures the milliseconds of one request. */
function sampler(format: Format, size: number): () => Promise<number> {
  const chunks = chunksOf(format, size);
  const headers = { 'content-type': 'multipart/mixed; boundary="-"' };
  const fetch = async () => new Response(ReadableStream.from(chunks), { headers });
  const client = createClient({ transport: incrementalTransport({ url: '/graphql', fetch }) });
  return async () => {
    const calls = ITEMS_A_SAMPLE / size;
    collectGarbage();
    const start = performance.now();
    for (let call = 0; call < calls; call++) {
      const { posts } = (await client.request('{ posts @stream { id title } }')) as { posts: { id: number }[] };
      if (posts.length !== size || posts.at(-1)?.id !== size - 1) throw new Error('The items were not merged');
    }
    return (performance.now() - start) / calls;
  };
}

console.log(`| Streamed items | ${SIZES.map((size) => size.toLocaleString('en')).join(' | ')} |`);
console.log('|---|--:|--:|');
for (const [name, format] of Object.entries(FORMATS)) {
  const columns = SIZES.map((size) => ({ sample: sampler(format, size), times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { sample, times } of columns) times.push(await sample());
  }
  const [few, many] = columns.map(({ times }) => median(times)) as [number, number];
  console.log(`| ${name}, ms | ${few.toFixed(0)} | ${many.toFixed(0)} (${(many / few).toFixed(1)} ×) |`);
}
