import type { SomeField, SomeScope } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { Entries } from './entries.js';
import type { EntriesObject } from './entries-object.js';
import type { HiddenTwins, MaskedIn } from './hidden.js';
import type { References } from './masks.js';
import type { MergedField } from './merged-field.js';
import type { PremisesIn, SomeParts } from './parts.js';
import type { FieldResult } from './result.js';

/**
 * One object of a result, for the object types `Objects`, from the parts that apply to them. Plain parts are merged by
 * their keys, which is much cheaper than by entries.
 */
export type MergedObject<
  In extends SomeScope,
  Objects,
  Applied extends SomeParts,
  Keys extends keyof In['definitions'] = Applied['names'],
> =
  Applied['plain'] extends true ?
    {
      [Key in Keys]: Key extends '__typename' ? Objects
      : unknown extends In['values'][Key] ? PlainField<In, Key, In['erased'] & PartsWith<Applied, Key>>
      : In['values'][Key];
    }
  : true extends Applied['masked'] ?
    MaskedObject<In, Objects, In['erased'] & Exclude<Applied, { masked: true }>, In['erased'] & MaskedIn<Applied>>
  : EntriesObject<In, Objects, In['erased'] & Entries<Applied>, In['erased'] & PremisesIn<Applied>>;

/** An object of which some parts are `Masked`. Their fields matter only if they may bring an object that is `Shown`. */
type MaskedObject<
  In extends SomeScope,
  Objects,
  Shown extends SomeParts,
  Masked extends SomeParts,
  Twins = HiddenTwins<Masked['name'] extends string ? Shown['holders'] : Entries<Shown>['key'], Objects, Masked>,
> =
  [Twins] extends [never] ? MergedObject<In, Objects, Shown> & References<Objects, Masked, Shown>
  : EntriesObject<In, Objects, In['erased'] & Entries<Shown>, In['erased'] & PremisesIn<Shown>, In['erased'] & Twins> &
      References<Objects, Masked, Shown>;

type PartsWith<Each extends SomeParts, Key> =
  Each extends unknown ?
    Key extends Each['names'] ?
      Each
    : never
  : never;

/** A field that is selected once, and has the type that it has where it is written, needs no entries. */
type PlainField<
  In extends SomeScope,
  Key extends PropertyKey,
  Holders extends SomeParts,
  Field extends SomeField = In['fields'][Key],
> =
  Field['reference'] | IsSeveral<Holders['selection'][Key]> extends Holders['scope']['fields'][Key]['reference'] ?
    FieldResult<Field, Holders['selection'][Key]>
  : MergedField<In, In['erased'] & Extract<Entries<Holders>, { key: Key }>>;
