import type { SomeSelection } from '../../schema/constraints.js';
import type { Indexes, OpenKey, Primitive, SureKeys } from '../keys.js';
import type { EnumValue, Marker, RawValue, Variable } from '../markers.js';

/**
 * What a field's value gives as arguments: an object, a list of them for `$each`, or `unknown` if tsc cannot see them.
 *
 *     { $: { a: 1 }, $each: [{ b: 2 }] }  gives  [{ a: 1; b: 2 }]
 */
export type ArgumentsOf<Value extends SomeSelection> =
  unknown extends Value ? unknown
  : Value extends Primitive ?
    Value extends true ?
      {}
    : never
  : OpenKey extends keyof Value ?
    '$' extends SureKeys<Value> ?
      Shared<Value>
    : unknown
  : Value extends { $each: infer Entries extends readonly unknown[] } ? Batch<Shared<Value>, Entries>
  : Shared<Value>;

type Shared<Value extends SomeSelection> = '$' extends keyof Value ? OrNone<Value['$']> : {};

type OrNone<Given> = Given extends undefined ? {} : Given;

type Batch<Common, Entries> = { [Index in keyof Entries]: Omit<Common, keyof Entries[Index]> & Entries[Index] };

/**
 * Whether two input values may be printed alike. It is `never` only if they are sure to differ: `16` and `number` may
 * be the same, and are left to the printer.
 */
export type MayMatch<First, Second> =
  unknown extends First | Second ? true
  : [First, Second] extends [Second, First] ? true
  : AlternativesMatch<Printed<First>, Printed<Second>>;

type Printed<Value> = Value extends EnumValue<infer Name> ? Name : Value;

type AlternativesMatch<First, Second> =
  First extends RawValue ? true
  : Second extends RawValue ? true
  : First extends Primitive ?
    Second extends Primitive ?
      Overlap<First, Second>
    : never
  : Second extends Primitive ? never
  : First extends Variable<infer Name> ?
    Second extends Variable<infer Other> ?
      Overlap<Name, Other>
    : never
  : Second extends Marker ? never
  : First extends readonly unknown[] ?
    Second extends readonly unknown[] ?
      ListsMatch<First, Second>
    : never
  : Second extends readonly unknown[] ? never
  : KeysMatch<First, Second, keyof First | keyof Second>;

type Overlap<First, Second> = [First & Second] extends [never] ? never : true;

type ListsMatch<First extends readonly unknown[], Second extends readonly unknown[]> =
  [First['length'] & Second['length']] extends [never] ? never
  : number extends First['length'] | Second['length'] ? true
  : KeysMatch<First, Second, Indexes<First> & Indexes<Second>>;

type KeysMatch<First, Second, Keys> = [DifferingKeys<First, Second, Keys>] extends [never] ? true : never;

type DifferingKeys<First, Second, Key> =
  Key extends unknown ?
    [undefined, undefined] extends [ValueAt<First, Key>, ValueAt<Second, Key>] ? never
    : true extends MayMatch<ValueAt<First, Key>, ValueAt<Second, Key>> ? never
    : Key
  : never;

/** An index signature does not say that a key is there. */
type ValueAt<Of, Key> = Key extends keyof Of ? Of[Key] | (string extends keyof Of ? undefined : never) : undefined;
