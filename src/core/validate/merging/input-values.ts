import type { Indexes, Primitive } from '../keys.js';
import type { EnumValue, Marker, RawValue, Variable } from '../markers.js';

/**
 * `true` if two input values may be printed alike, and `never` if they are sure to differ. What tsc cannot tell is left
 * to the printer.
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

/** One pair of the members of two unions is enough. */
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

/** What both may leave out needs no closer look, which ends the recursion in a recursive input type. */
type DifferingKeys<First, Second, Key> =
  Key extends unknown ?
    [undefined, undefined] extends [InputAt<First, Key>, InputAt<Second, Key>] ? never
    : true extends MayMatch<InputAt<First, Key>, InputAt<Second, Key>> ? never
    : Key
  : never;

/** An index signature does not say that a key is there. */
type InputAt<Of, Key> = Key extends keyof Of ? Of[Key] | (string extends keyof Of ? undefined : never) : undefined;
