import type { IsSeveral } from '../schema/references.js';
import type { Table } from '../schema/type-map.js';
import type { Entries } from './entries.js';
import type { EntriesObject, MergedField } from './entries-object.js';
import type { FieldResult } from './result.js';

/**
 * One object of a result, for the object types `Objects`, from the parts that apply to them. Plain parts are merged by
 * their keys, which is much cheaper than by entries.
 */
export type MergedObject<
  In extends Table,
  Objects,
  Applied extends Table,
  Keys extends keyof In['definitions'] = Applied['names'],
> =
  Applied['plain'] extends true ?
    {
      [Key in Keys]: Key extends '__typename' ? Objects
      : Key extends In['leaves'] ? In['values'][Key]
      : PlainField<In, Key, In['erased'] & Holding<Applied, Key>>;
    }
  : EntriesObject<In, Objects, In['erased'] & Entries<Applied>>;

type Holding<Part extends Table, Key> =
  Part extends unknown ?
    Key extends Part['names'] ?
      Part
    : never
  : never;

/** A field that the type itself defines, and that is selected once, needs no entries. */
type PlainField<In extends Table, Key extends PropertyKey, Holders extends Table> =
  [In['has'][Key], IsSeveral<Holders['selection'][Key]>] extends [true, never] ?
    FieldResult<In['fields'][Key], Holders['selection'][Key]>
  : MergedField<In, In['erased'] & Extract<Entries<Holders>, { key: Key }>>;
