import type { GraphQLSchema } from 'graphql';
import { $, createBuilder, dateTime, type FragmentOf, maskFragment, withArgs } from 'shapeql';
import { fakeResult, mockTransport } from 'shapeql/testing';
import { expectAssignable, expectError } from 'tsd';
import { schema } from '../../test/integrations/diary/schema.generated.js';

declare const server: GraphQLSchema;
const { query, subscription, fragment, fields } = createBuilder(schema, {
  scalars: { DateTime: dateTime },
  masking: true,
});

const photo = fragment('Photo', 'Entry', () => fields({ photo: { $: { size: $('size') } } }), {
  args: { size: { type: 'Int!', default: 40 } },
});
const row = fragment('Row', 'Entry', () => fields({ at: true, ...withArgs(photo, { size: 16 }) }));
const page = query({ entry: { $: { id: 1 }, id: true, ...row } });
const moved = subscription({ moved: { $: { since: $('since') }, ...row } });

// A mock takes whole data, or a result whose masks are filled.
const mock = mockTransport();
const whole = { at: new Date(), photo: 'a.png' };
mock.on(page, { data: { entry: { id: '1', ...whole } } });
mock.once(page, () => ({ data: { entry: { id: '1', ...maskFragment(row, whole) } } }));
mock.on(page, { data: fakeResult(server, page) });
mock.onSubscribe(moved, [{ data: { moved: whole } }]);
expectError(mock.on(page, { data: { entry: { id: '1' } } }));
expectError(mock.on(page, { data: { entry: { id: '1', at: new Date() } } }));

// Overrides reach behind the masks of lazy fragments.
fakeResult(server, page, { overrides: { entry: { at: new Date(), photo: 'a.png' } } });
expectError(fakeResult(server, page, { overrides: { entry: { photo: 1 } } }));
expectAssignable<FragmentOf<typeof photo>>(maskFragment(photo, fakeResult(server, withArgs(photo, { size: 16 }))));
