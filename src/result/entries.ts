import type { Table } from '../schema/type-map.js';
import type { FieldName, FragmentKey, Off, OptionKey, ResponseKey } from '../selection/keys.js';
import type { Unconditional } from './parts.js';

/** One occurrence of a field under a response key. `Sure` is whether it is always in the answer. */
export interface Entry<out Key, out Name, out In, out Value, out Sure> {
  readonly key: Key;
  readonly name: Name;
  readonly scope: In;
  readonly value: Value;
  readonly sure: Sure;
}

/** The fields of some parts: `{ 'me: viewer': …, id: flag }` gives `Entry<'me', 'viewer', …> | Entry<'id', 'id', …>`. */
export type Entries<Parts extends Table> = Parts extends unknown ? KeyEntry<Parts, keyof Parts['selection']> : never;

type KeyEntry<Of extends Table, Key extends PropertyKey> =
  Key extends OptionKey | FragmentKey ? never
  : Key extends '*' ?
    StarEntry<Of, Exclude<Of['scope']['starred'], ResponseKey<keyof Of['selection']>>, Of['selection'][Key]>
  : FieldEntry<Of, ResponseKey<Key>, FieldName<Key>, Of['selection'][Key]>;

type StarEntry<Of extends Table, Name, Value> = Name extends unknown ? FieldEntry<Of, Name, Name, Value> : never;

type FieldEntry<Of extends Table, Key, Name, Value> =
  unknown extends Value ? Entry<Key, Name, Of['scope'], Value, false>
  : [Value] extends [Off] ? never
  : Entry<
      KeyIn<Of['scope']['context']['form'], Key, Value>,
      Name,
      Of['scope'],
      Exclude<Value, Off>,
      [Of['presence'], Value] extends ['always', true | Unconditional] ? true : false
    >;

/** On the wire, the answers of `$each` have numbered keys. */
type KeyIn<Form, Key, Value> =
  Form extends 'value' ? Key
  : Value extends { $each: object } ? `${Key & string}_${number}`
  : Value extends Off ? never
  : Key;
