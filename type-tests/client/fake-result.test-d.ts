import type { GraphQLSchema } from 'graphql';
import {
  $,
  type AnySpread,
  createBuilder,
  dateTime,
  type FragmentOf,
  maskFragment,
  type ResultOf,
  type Selection,
} from 'shapeql';
import { fakeResult, mockTransport } from 'shapeql/testing';
import { expectType } from 'tsd';
import { schema } from '../../test/client/support/schema.generated.js';
import { schema as feed } from '../../test/client/feed/schema.generated.js';
import { issue } from './operations.js';

declare const server: GraphQLSchema;

expectType<ResultOf<typeof issue>>(fakeResult(server, issue));
mockTransport({ schema: server, seed: 1 }).on(issue, { data: fakeResult(server, issue, { variables: { id: 1 } }) });
fakeResult(server, issue, { seed: 1, overrides: { issue: { openedAt: new Date() } } });
fakeResult(server, issue, { overrides: { issue: null } });
// @ts-expect-error
fakeResult(server, issue, { overrides: { issue: { openedAt: '2024-01-01' } } });
// @ts-expect-error
fakeResult(server, issue, { overrides: { issue: { openedAt: {} } } });
// @ts-expect-error
fakeResult(server, issue, { overrides: { issue: { title: null } } });
// @ts-expect-error
fakeResult(server, issue, { overrides: { issue: { title: 'A', titel: 'A' } } });
// @ts-expect-error
fakeResult(server, issue, { variables: { id: 'one' } });

const { query, fragment } = createBuilder(schema, { scalars: { DateTime: dateTime } });
const note = fragment('Note', 'Note', { text: true, reminders: true });
const entries = query({ received: true, entries: { at: true, ...note, '... on Payment': { cents: true } } });
const batch = query({ 'hellos: hello': { $each: [{ name: $('name') }] } });

expectType<ResultOf<typeof note>>(fakeResult(server, note, { overrides: { reminders: [[new Date(), null]] } }));
fakeResult(server, entries, {
  overrides: { received: { a: 1 }, entries: [{ __typename: 'Note', text: 'a' }, {}, null] },
});
fakeResult(server, batch, { overrides: { hellos: ['a'] } });
// @ts-expect-error
fakeResult(server, entries, { overrides: { entries: [{ __typename: 'Payment', text: 'a' }] } });
// @ts-expect-error
fakeResult(server, entries, { overrides: { entries: [{ __typename: 'Bill' }] } });

const masking = createBuilder(feed, { scalars: { DateTime: dateTime }, masking: true });
const byline = masking.fragment('Byline', 'Author', { name: true, joined: true });
const dated = masking.fragment('Dated', 'Post', { at: true });
const teaser = masking.fragment('Teaser', 'Post', { tags: true, author: { ...byline } });
const page = masking.query({ post: { id: true, ...teaser, ...dated } });

maskFragment(teaser, fakeResult(server, teaser, { overrides: { author: { name: 'Ann' } } }));
fakeResult(server, page, { overrides: { post: { id: 1, at: new Date(), tags: [], author: { name: 'Ann' } } } });
// @ts-expect-error
fakeResult(server, page, { overrides: { post: { author: { name: 1 } } } });
// @ts-expect-error
fakeResult(server, page, { overrides: { post: { id: 1, titel: 'A' } } });

// A helper for stories may be generic in a fragment, or in its selection.
const storyOf = <Source extends AnySpread>(source: Source) => maskFragment(source, fakeResult(server, source));
expectType<FragmentOf<typeof teaser>>(storyOf(teaser));

export function postStory<const Selected extends Selection<typeof feed, 'Post'>>(selection: Selected) {
  const post = masking.fragment('Story', 'Post', selection);
  return maskFragment(post, fakeResult(server, post));
}
