import type { SomeSelection } from '../../schema/constraints.js';
import type { Indexes, Off, OpenKey, SureKeys } from '../keys.js';
import type { KeysMayMatch, MayMatch } from './input-values.js';

/** `true` if two values of a field may print the same arguments, and `never` if they are sure not to. */
export type ArgumentsMayMatch<First extends SomeSelection, Second extends SomeSelection> = CallsMayMatch<
  ArgumentsOf<First>,
  ArgumentsOf<Second>
>;

/** The entries of two batches meet under their numbered keys, so one batch may be the longer. */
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
  : Value extends { $each: infer Entries extends readonly unknown[] } ? BatchArguments<SharedArguments<Value>, Entries>
  : SharedArguments<Value>;

type OpenArguments<Value extends SomeSelection> = '$' extends SureKeys<Value> ? SharedArguments<Value> : unknown;

type SharedArguments<Value extends SomeSelection> = '$' extends keyof Value ? OrNone<Value['$']> : {};

type OrNone<Given> = Given extends undefined ? {} : Given;

type BatchArguments<Shared, Entries> = {
  [Index in keyof Entries]: Omit<Shared, keyof Entries[Index]> & Entries[Index];
};
