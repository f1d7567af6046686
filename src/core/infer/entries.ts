import type { SomeScope, SomeSelection } from '../schema/constraints.js';
import type { Table } from '../schema/type-map.js';
import type { FieldName, FragmentKey, Off, OptionKey, ResponseKey } from '../validate/keys.js';
import type { ObjectParts } from './collect-parts.js';
import type { DirectiveGuards, Perhaps, Unguarded } from './guards.js';
import type { Revealed } from './hidden.js';
import type { SomeParts } from './parts.js';

/** A union of `Entry`s. */
export type SomeEntries = Table;

/** One occurrence of a field under a response key. `In` is the scope in which it is written. */
export interface Entry<out Key, out Name, out In, out Value, out Guards> {
  readonly key: Key;
  readonly name: Name;
  readonly scope: In;
  readonly value: Value;
  readonly guards: Guards;
}

/** The fields of some parts: `{ 'me: viewer': …, id: flag }` gives `Entry<'me', 'viewer', …> | Entry<'id', 'id', …>`. */
export type Entries<All extends SomeParts> = All extends unknown ? KeyEntry<All, keyof All['selection']> : never;

type KeyEntry<Of extends SomeParts, Key extends PropertyKey> =
  Key extends OptionKey | FragmentKey ? never
  : Key extends '*' ? StarEntry<Of, Of['scope']['starred'], Of['selection']>
  : FieldEntry<Of, ResponseKey<Key>, FieldName<Key>, Of['selection'][Key]>;

/** `'*'` leaves out a field that has a key of its own. If that key may be missing, the field may be printed. */
type StarEntry<Of extends SomeParts, Name, Selected extends SomeSelection> =
  Name extends ResponseKey<keyof Selected> ?
    {} extends Pick<Selected, Extract<keyof Selected, Name | `${Name & string}: ${string}`>> ?
      FieldEntry<Of, Name, Name, Of['erased'] & (Selected['*'] | false)>
    : never
  : FieldEntry<Of, Name, Name, Selected['*']>;

type FieldEntry<Of extends SomeParts, Key, Name, Value extends SomeSelection> =
  unknown extends Value ? Entry<Key, Name, Of['scope'], Value, Of['guards'] | Perhaps<Key, true>>
  : Value | false extends Off ? never
  : Value | true extends true | Unguarded ? Entry<KeyIn<Of, Key, Value>, Name, Of['scope'], Value, Of['guards']>
  : Entry<KeyIn<Of, Key, Value>, Name, Of['scope'], Exclude<Value, Off>, Of['guards'] | OwnGuards<Key, Value>>;

type OwnGuards<Key, Value extends SomeSelection> =
  | (Extract<Value, Off> extends never ? never : Perhaps<Key, Exclude<Value, Off>>)
  | DirectiveGuards<Key, Exclude<Value, Off>>;

/** On the wire, the answers of `$each` have numbered keys. */
type KeyIn<Of extends SomeParts, Key, Value> =
  Of['scope']['context']['form'] extends 'value' ? Key
  : Value extends { $each: object } ? `${Key & string}_${number}`
  : Value extends Off ? never
  : Key;

/**
 * The entries of one selection object, with those of all that it spreads, whether or not that is masked. Without the
 * conditional, TypeScript 5.4 expands this where it is declared, and gives up.
 */
export type AllEntries<In extends SomeScope, Selected extends SomeSelection> =
  ObjectParts<In, Selected, '*', 'always'> extends infer All extends SomeParts ? Entries<In['erased'] & Revealed<All>>
  : never;
