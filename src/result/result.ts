import type { SomeField, SomeFragment, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { IsSeveral, Wrapped } from '../schema/references.js';
import type { FragmentKey, OpenKey, Primitive, SureKeys } from '../selection/keys.js';
import type { Branches } from './branches.js';
import type { ObjectParts } from './collect-parts.js';
import type { OpenResult, PossibleNames } from './open-result.js';
import type { ImpliedPart, PlainValue } from './parts.js';

/**
 * What a selection on a type gives. A union of selections gives a union of results. `Implied` is `'__typename'` if the
 * printer selects that unasked.
 *
 *     { login: true, status: { emoji: true } }  gives  { login: string; status: { emoji: string | null } | null }
 */
export type Result<In extends SomeScope, Selected extends SomeSelection, Implied = never> =
  Selected extends Primitive ? NoSelection<Selected>
  : keyof Selected extends In['plainKeys'] ? FieldsResult<In, Selected, Implied>
  : OpenKey extends keyof Selected ? OpenSelectionResult<In, Selected, Implied>
  : keyof Selected extends FragmentKey ? SpreadsResult<In, Selected, Implied>
  : PartsResult<In, Selected, Implied>;

/** An object that only spreads a fragment on its own type has that fragment's result, which tsc then need not compare. */
type SpreadsResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied,
  Held extends SomeFragment = Selected[keyof Selected],
> =
  [Held['on'], IsSeveral<Held>, In['context']['modes'] & 'masking'] extends [In['name'], never, never] ?
    Result<In, Held['selection'], Implied>
  : PartsResult<In, Selected, Implied>;

/** A field that lacks its selection is `unknown`. `any` takes every branch, and is left to the others. */
type NoSelection<Selected> = unknown extends Selected ? never : unknown;

/**
 * The fast path, for an object of nothing but fields. The constraint of `Keys` makes tsc carry each field's
 * description over.
 */
type FieldsResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied,
  Keys extends keyof In['definitions'] = (keyof Selected & In['names']) | (In['erased'] & Implied),
> =
  Selected[keyof Selected] extends PlainValue ?
    { [Key in Keys]: true extends Selected[Key] ? In['values'][Key] : FieldResult<In['fields'][Key], Selected[Key]> }
  : PartsResult<In, Selected, Implied>;

export type FieldResult<Field extends SomeField, Selected extends SomeSelection> =
  Field['isLeaf'] extends true ? Field['value']
  : Wrapped<Field['wrapping'], Result<Field['scope'], Selected, Field['implied']>>;

/** A root has no `__typename` unasked, so with the option `typename` it is no `OpenResult`. */
type OpenSelectionResult<In extends SomeScope, Selected extends SomeSelection, Implied> =
  [SureKeys<Selected>, In['names'], In['context']['modes'] & 'typename'] extends (
    [never, PossibleNames<In, Selected>, [Implied] extends [never] ? never : 'typename']
  ) ?
    string extends In['objects'] ?
      PartsResult<In, Selected, Implied>
    : OpenResult<In['context'], In['name']>
  : PartsResult<In, Selected, Implied>;

type PartsResult<In extends SomeScope, Selected extends SomeSelection, Implied> = Branches<
  In,
  In['erased'] & (ObjectParts<In, Selected, '*', 'always'> | ImpliedPart<In, Implied>)
>;
