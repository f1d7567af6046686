import {
  $,
  type AnyDefinition,
  createBuilder,
  type FragmentOf,
  type TypedDocument,
  toDocument,
  type WireResultOf,
  type WireVariablesOf,
} from 'shapeql';
import { expectAssignable, expectType } from 'tsd';
import * as plain from './forum.js';
import { scalars, schema } from './forum.js';

const { query, fragment, fields } = createBuilder(schema, { scalars, masking: true, decodedDocuments: true });

/** What another client infers from a document. */
declare function typesOf<Result, Variables>(document: TypedDocument<Result, Variables>): [Result, Variables];

// Other clients get decoded scalars, in the shape of the response.
const posts = { $: { filter: { since: $('since') } }, id: true } as const;
const me = query({ viewer: { joined: true, posts, follows: { $each: [{ login: 'a' }] } } });
type Me<DateTime> = { viewer: { joined: DateTime; posts: { id: string }[]; [key: `follows_${number}`]: boolean } };
expectType<[Me<Date>, { since?: Date | null }]>(typesOf(me));
expectType<[Me<Date>, { since?: Date | null }]>(typesOf(toDocument(me)));

// The wire types stay raw.
expectType<Me<string>>({} as WireResultOf<typeof me>);
expectType<{ since?: string | null }>({} as WireVariablesOf<typeof me>);

// Their data fits the same prop as that of shapeql's client.
const card = fragment('Card', 'User', { joined: true, posts });
const lazy = fragment('Lazy', 'User', () => fields({ joined: true, ...card }), { variables: { since: 'DateTime' } });
const [page] = typesOf(query({ viewer: { ...card, ...lazy } }));
expectAssignable<FragmentOf<typeof card> & FragmentOf<typeof lazy>>(page.viewer);
expectType<Date>(typesOf(toDocument(card))[0].joined);
expectType<Date>(typesOf(toDocument(lazy))[0].joined);
expectType<{ since?: Date | null }>(typesOf(toDocument(card))[1]);
expectType<{ since?: Date | null }>(typesOf(toDocument(lazy))[1]);

// Without the option, a document has the wire types, in a generic function too.
expectType<string>(typesOf(toDocument(plain.fragment('Open', 'User', { joined: true })))[0].joined);
export const wireDocument = <Source extends AnyDefinition>(
  source: Source,
): TypedDocument<WireResultOf<Source>, WireVariablesOf<Source>> => toDocument(source);
