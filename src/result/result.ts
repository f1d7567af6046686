import type { Wrapped } from '../schema/references.js';
import type { Table } from '../schema/type-map.js';
import type { Primitive } from '../selection/keys.js';
import type { Branches } from './branches.js';
import type { AlternativeParts, PlainValue } from './parts.js';

/**
 * What a selection on a type gives. A union of selections gives a union of results.
 *
 *     { login: true, status: { emoji: true } }  gives  { login: string; status: { emoji: string | null } | null }
 */
export type Result<In extends Table, Selected extends Table> =
  Selected extends Primitive ? NoSelection<Selected>
  : keyof Selected extends In['plainKeys'] ? FieldsResult<In, Selected>
  : PartsResult<In, Selected>;

/** A field that lacks its selection is `unknown`. `any` takes every branch, and is left to the others. */
type NoSelection<Selected> = unknown extends Selected ? never : unknown;

/**
 * The fast path, for an object of nothing but fields. The constraint of `Keys` makes tsc carry each field's
 * description over.
 */
type FieldsResult<
  In extends Table,
  Selected extends Table,
  Keys extends keyof In['definitions'] = keyof Selected & In['names'],
> =
  Selected[keyof Selected] extends PlainValue ?
    { [Key in Keys]: Selected[Key] extends true ? In['values'][Key] : FieldResult<In['fields'][Key], Selected[Key]> }
  : PartsResult<In, Selected>;

export type FieldResult<Field extends Table, Selected extends Table> =
  Field['isLeaf'] extends true ? Field['value'] : Wrapped<Field['wrapping'], Result<Field['scope'], Selected>>;

type PartsResult<In extends Table, Selected extends Table> = Branches<
  In,
  In['erased'] & AlternativeParts<In, Selected, '*', 'always'>
>;
