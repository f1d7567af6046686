import type { SomeSelection } from '../../schema/constraints.js';
import type { Indexes, Off, OpenKey, Primitive, SureKeys } from '../keys.js';
import type { EnumValue, Marker, RawValue, Variable } from '../markers.js';

/** `true` if two selections of a field may print the same arguments, and `never` if they certainly do not. */
export type ArgumentsMayMatch<First extends SomeSelection, Second extends SomeSelection> = CallsMayMatch<
  ArgumentsOf<First>,
  ArgumentsOf<Second>
>;

/** Two `$each` lists are compared index by index, as their numbered aliases are, so one may be longer. */
type CallsMayMatch<First, Second> =
  First extends unknown ?
    Second extends unknown ?
      First | Second extends readonly unknown[] ?
        KeysMayMatch<First, Second, Indexes<First> & Indexes<Second>>
      : MayMatch<First, Second>
    : never
  : never;

/**
 * An object of arguments, a list of them for `$each`, or `unknown` if tsc cannot see them.
 *
 *     { $: { a: 1 }, $each: [{ b: 2 }] }  gives  [{ a: 1; b: 2 }]
 */
export type ArgumentsOf<Value extends SomeSelection> =
  Value extends Off ? never
  : Value extends true ? {}
  : OpenKey extends keyof Value ? OpenArguments<Value>
  : Value extends { $each: infer Entries extends readonly unknown[] } ? EachArguments<SharedArguments<Value>, Entries>
  : SharedArguments<Value>;

type OpenArguments<Value extends SomeSelection> = '$' extends SureKeys<Value> ? SharedArguments<Value> : unknown;

type SharedArguments<Value extends SomeSelection> = '$' extends keyof Value ? OrNone<Value['$']> : {};

type OrNone<Given> = Given extends undefined ? {} : Given;

type EachArguments<Shared, Entries> = {
  [Index in keyof Entries]: Omit<Shared, keyof Entries[Index]> & Entries[Index];
};

/**
 * `true` if two input values may be printed alike, and `never` if they certainly differ. The printer decides the cases
 * that tsc cannot.
 *
 *     16 and number  give  true
 *     16 and 32      give  never
 */
export type MayMatch<First, Second> =
  unknown extends First | Second ? true
  : [First, Second] extends [Second, First] ? true
  : MembersMayMatch<Unmarked<First>, Unmarked<Second>>;

/** `enumValue('OPEN')` is printed as `'OPEN'` is. */
type Unmarked<Value> = Value extends EnumValue<infer Name> ? Name : Value;

/** Two unions may match if any pair of their members may. */
type MembersMayMatch<First, Second> =
  First extends RawValue ? true
  : Second extends RawValue ? true
  : [First, Second] extends [Variable<infer Name>, Variable<infer Other>] ? Overlap<Name, Other>
  : First | Second extends Primitive ? Overlap<First, Second>
  : First extends Primitive | Marker ? never
  : Second extends Primitive | Marker ? never
  : First | Second extends readonly unknown[] ? ListsMayMatch<First, Second>
  : [Extract<First | Second, readonly unknown[]>] extends [never] ?
    KeysMayMatch<First, Second, keyof First | keyof Second>
  : never;

/** A member of a TypeScript enum is assignable to its value, though their intersection is `never`. */
type Overlap<First, Second> =
  [(First & Second) | Extract<First, Second> | Extract<Second, First>] extends [never] ? never : true;

/** A list of unknown length has no indexes, and so may match any other. */
type ListsMayMatch<First, Second> =
  true extends Overlap<InputAt<First, 'length'>, InputAt<Second, 'length'>> ?
    KeysMayMatch<First, Second, Indexes<First> & Indexes<Second>>
  : never;

export type KeysMayMatch<First, Second, Keys> = [DifferingKeys<First, Second, Keys>] extends [never] ? true : never;

/** A key that is optional on both sides may match. That also ends the recursion in a recursive input type. */
type DifferingKeys<First, Second, Key> =
  Key extends unknown ?
    [undefined, undefined] extends [InputAt<First, Key>, InputAt<Second, Key>] ? never
    : true extends MayMatch<InputAt<First, Key>, InputAt<Second, Key>> ? never
    : Key
  : never;

/** The value under a key. With an index signature the key may be missing. */
type InputAt<Of, Key> = Key extends keyof Of ? Of[Key] | (string extends keyof Of ? undefined : never) : undefined;
