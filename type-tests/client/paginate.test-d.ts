import { $, createBuilder, type ResultOf, type Selection, type VariablesOf } from 'shapeql';
import { createClient, incrementalTransport, paginate, withTrustedDocuments } from 'shapeql/client';
import { expectType } from 'tsd';
import { type Schema, schema } from '../../test/client/feed/schema.generated.js';

const { query } = createBuilder(schema);
const transport = withTrustedDocuments(incrementalTransport({ url: '/' }), { format: 'documentId' });
const client = createClient({ transport, subscriptions: transport });

const next = { hasNextPage: true, endCursor: true } as const;
const previous = { hasPreviousPage: true, startCursor: true } as const;
const forward = query({
  archive: { $: { first: $('first'), after: $('after') }, nodes: { id: true }, pageInfo: next },
});
const backward = query({ archive: { $: { before: $('before') }, pageInfo: previous } });
const renamed = query({ archive: { $: { before: $('at') }, pageInfo: { ...next, ...previous } } });
const halfInfo = query({ archive: { $: { after: $('after') }, pageInfo: { hasNextPage: true } } });
const noInfo = query({ archive: { $: { after: $('after') }, nodes: { id: true } } });
const noCursor = query({ archive: { pageInfo: next } });

export async function loop() {
  for await (const page of paginate(client, forward, { first: 3 }, { connection: (data) => data.archive })) {
    expectType<number[]>(page.nodes.map((node) => node.id));
    expectType<string | null>(page.pageInfo.endCursor);
  }
}

paginate(client, backward, {}, { connection: (data) => data.archive, cursor: 'before', timeout: 1000 });
paginate(client, backward, {}, { connection: (data) => data.archive, direction: 'backward' });
paginate(client, renamed, {}, { connection: (data) => data.archive, cursor: 'at' });
paginate(client, renamed, { at: 'a' }, { connection: (data) => data.archive, cursor: 'at', direction: 'backward' });

const connection = (data: ResultOf<typeof forward>) => data.archive;
export const passedOn = (variables: VariablesOf<typeof forward>) =>
  paginate(client, forward, variables, { connection });

// @ts-expect-error
paginate(client, noCursor, {}, { connection: (data) => data.archive });
// @ts-expect-error
paginate(client, renamed, {}, { connection: (data) => data.archive });
// @ts-expect-error
paginate(client, forward, {}, { connection, cursor: 'aftr' });
// @ts-expect-error
paginate(client, forward, {}, { connection, cursor: 'first' });
// @ts-expect-error
paginate(client, halfInfo, {}, { connection: (data) => data.archive });
// @ts-expect-error
paginate(client, noInfo, {}, { connection: (data) => data.archive });
// @ts-expect-error
paginate(client, forward, {}, { connection, cursor: 'after', direction: 'backward' });
// @ts-expect-error
paginate(client, forward, {}, { connection: (data) => data.archive?.nodes });
// @ts-expect-error
paginate(client, forward, { first: '3' }, { connection });
// @ts-expect-error
paginate(client, forward, { frist: 3 }, { connection });
// @ts-expect-error
paginate(client, noCursor, {}, { connection: (data) => data.archive, direction: 'backward' });

// A function that is generic in what it selects of each node.
type PostSelection = Selection<Schema, 'Post'>;

function pagesOf<const Selected extends PostSelection>(nodes: Selected) {
  const operation = query({ archive: { $: { first: $('first'), after: $('after') }, nodes, pageInfo: next } });
  return paginate(client, operation, { first: 3 }, { connection: (data) => data.archive });
}

async function* nodesOf<const Selected extends PostSelection>(nodes: Selected) {
  const operation = query({ archive: { $: { before: $('at') }, nodes, pageInfo: previous } });
  const pages = paginate(
    client,
    operation,
    {},
    { connection: (data) => data.archive, cursor: 'at', direction: 'backward' },
  );
  for await (const page of pages) yield* page.nodes;
}

export async function genericLoops() {
  for await (const page of pagesOf({ id: true })) expectType<{ id: number }[]>(page.nodes);
  for await (const node of nodesOf({ id: true })) expectType<{ id: number }>(node);
}

export function withNoInfo<const Selected extends PostSelection>(nodes: Selected) {
  const operation = query({ archive: { $: { after: $('after') }, nodes } });
  // @ts-expect-error
  paginate(client, operation, {}, { connection: (data) => data.archive });
}
