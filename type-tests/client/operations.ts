import { $, createBuilder, dateTime, scalar } from 'shapeql';
import { schema } from './schema.generated.js';

const { query, mutation, subscription } = createBuilder(schema, {
  scalars: { DateTime: dateTime, Upload: scalar<Blob>() },
});

export const now = query('Now', { now: true });
export const count = query('Count', { count: { $: { state: $('state') } } });
export const issue = query('Issue', { issue: { $: { id: $('id'), since: $('since') }, title: true, openedAt: true } });
export const attach = mutation('Attach', { attach: { $: { file: $('file') } } });
export const changed = subscription('Changed', { changed: { $: { state: $('state') }, openedAt: true } });

export type Issue = { issue: { title: string; openedAt: Date } | null };
export type WireIssue = { issue: { title: string; openedAt: string } | null };
