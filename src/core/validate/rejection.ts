import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeSchema, Table } from '../schema/constraints.js';
import type { Flat } from '../schema/flat.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { At, Root, SomeErrors, SomePath, ValidationError } from './findings.js';
import type { BesideError, DescribedNames } from './hovers.js';
import type { AliasKey, FragmentKey, KeysOfEach, OptionKey, ValueAt } from './keys.js';

// A type cannot raise an error, so validation gives a wrong value an expected type that it does not fit. tsc prints
// that type's name and arguments, which is why the message is always the first argument.

/** No selection is assignable to a function type, and the editor does not offer its keys as completions. */
export type Unassignable = (never: never) => never;

/**
 * Any value. Unlike `unknown`, it gives a contextual type at every depth, which the editor needs to offer completions.
 */
export type Anything = { readonly [key: string]: Anything } | {} | null | undefined;

/** The properties that every function has, such as `name` and `length`. A field may have one of these names. */
type FunctionKey = (keyof Function | keyof Object) & string;

/** A type that nothing fits, and that shows `Message` when tsc prints it. */
export interface Mistake<out Message> extends Unassignable, Partial<Record<FunctionKey, Anything>> {
  readonly [key: string]: Anything;
  readonly '~message'?: Message & Anything;
}

/** An error at an object. Completions still work inside the object. */
export type ObjectError<Path, Message> = ValidationError<Path, Message, Mistake<Message>>;

/** An error at an unknown key. `Whole` has the valid keys, from which tsc suggests a spelling. */
export type UnknownKey<Path, Key, Message, Whole> = ValidationError<At<Path, Key>, Message, Mistake<Message>, Whole>;

/** A placeholder for an object type that has all the written keys except the wrong one. */
export type OtherKeys = 'other keys';

/** An error at a key that must be removed. tsc reports it as an unknown key, and so does not print the long value. */
export type WrongKey<Path, Message> = ValidationError<Path, Message, Mistake<Message>, OtherKeys>;

/**
 * An error that belongs to no written key of an object, such as a wrong spread. It is reported at the key that holds
 * the object. At the top there is no such key, so the message is made a required property, and tsc names it first.
 */
export type SpreadError<Path, Message> = ValidationError<Path, Message, Missing<Message, Message>, OtherKeys>;

/** Requires the keys that an object lacks, so that tsc's message starts with them. */
export type Missing<Message, Keys> = {
  [Key in (Keys & string) | symbol as Key extends symbol ? string : Key]: Key extends symbol ? Anything
  : Mistake<Message>;
};

type OtherKey = '__typename' | '*' | AliasKey | FragmentKey | OptionKey;

/** An object type with the valid keys, so that tsc finds the wrong key and suggests a spelling. */
type Having<Message, Keys> = Unassignable & Keys & { '~message'?: Message };

type AnyUnder<Names> = { [Key in Names & string]?: Anything };

/** The keys `Names`, with the descriptions that they have in `Keys`. The constraint makes tsc carry those over. */
type DescribedUnder<Keys, Names extends keyof Keys> = { [Key in Names]?: BesideError<Keys[Key]> };

export type FieldsOf<Message, Schema extends SomeSchema, Name extends string> = Having<
  Message,
  Flat<EachBesideError<DescribedNames<Schema, Name>>, AnyUnder<OtherKey>>
>;

type EachBesideError<Keys> = { [Key in keyof Keys]?: BesideError<Keys[Key]> };

type Without<Message, Others, Keys extends SomeDescribed> = Having<Message, DescribedUnder<Keys, Others & string>>;

export type InputsOf<Message, Names> = Having<Message, AnyUnder<Names>>;

/** Has the values of an enum, so that tsc suggests a spelling. */
export type ValuesOf<Message, Schema extends SomeSchema, Name extends string> =
  Mistake<Message> | Schema['enums'][Name];

/**
 * An object on the way to an error, which accepts anything under its other keys. An intersection would do the same, but
 * would reach tsc's limit on nesting twice as fast.
 */
type MistakeAt<Message, Inner, Keys extends SomeDescribed, Written extends string> = {
  [Key in keyof (Inner & DescriptionsOnly<Keys, Written> & Record<string, Message>)]: Key extends keyof Inner ?
    Inner[Key]
  : BesideError<Keys[Key]>;
};

type DescriptionsOnly<Keys, Names extends keyof Keys> = { [Key in Names]?: unknown };

/** A `Described`, or `unknown` for a value that has no descriptions. */
type SomeDescribed = Table;

/** A path that starts with its outermost key, and ends in `never`. */
interface ReversedPath<out Key, out Rest> {
  readonly key: Key;
  readonly rest: Rest;
}

/** A `ReversedPath`. */
type SomeReversedPath = Table;

type Reverse<Path extends SomePath, Rest = never> =
  Path extends Root ? Rest : Reverse<Path['parent'], ReversedPath<Path['key'], Rest>>;

/** An error, with the part of its path that lies below the current object. */
interface PendingError<Remaining extends SomeReversedPath, Of extends SomeErrors> {
  readonly key: Remaining['key'];
  readonly rest: Remaining['rest'];
  readonly error: Of;
  /** The expected type of the current object, if this is its only error and is at one of its own keys. */
  readonly whole: [Remaining['rest']] extends [never] ? WholeFor<Remaining['key'], Of['whole']> : never;
}

/** tsc does not report a list index as an unknown key, nor a key that every function has. */
type WholeFor<Key, Whole> = Key extends `${number}` | FunctionKey ? never : Whole;

/** A union of `PendingError`s. */
type SomePendingErrors = Table;

type ToPending<Errors extends SomeErrors> =
  Errors extends unknown ? PendingError<Reverse<Errors['path']>, Errors> : never;

type Under<Errors extends SomePendingErrors, Key> =
  Errors extends unknown ?
    Key extends Errors['key'] ?
      PendingError<Errors['rest'], Errors['error']>
    : never
  : never;

/**
 * The expected type of the value `Given`, which has `Errors` at or below it. tsc reports the innermost errors, so an
 * error of the object itself shows once those below it are fixed. Each level is computed only when tsc reads it, which
 * keeps a deep error within the limit on nesting.
 */
type Target<Errors extends SomePendingErrors, Given, Keys extends SomeDescribed> =
  true extends IsSeveral<Errors> ? TargetBy<Errors, Given, Keys, Errors['erased'] & Last<Errors>, never>
  : TargetBy<Errors, Given, Keys, Errors, Errors['whole']>;

/** tsc cannot point at an item of an array whose length it does not know, so the whole array gets the error. */
type TargetBy<
  Errors extends SomePendingErrors,
  Given,
  Keys extends SomeDescribed,
  Chosen extends SomePendingErrors,
  Whole,
> =
  [Errors['key']] extends [never] ? Chosen['error']['target']
  : number extends Errors['key'] ? Mistake<Chosen['error']['message']>
  : [Whole] extends [never] ?
    MistakeAt<
      Chosen['error']['message'],
      { [Key in Errors['key']]: Target<Under<Errors, Key>, ValueAt<Given, Key>, Keys[Key]> },
      Keys,
      KeysOfObject<Given>
    >
  : Whole extends OtherKeys ? Without<Chosen['error']['message'], Exclude<KeysOfObject<Given>, Errors['key']>, Keys>
  : Whole;

type KeysOfObject<Given> = Given extends readonly unknown[] ? never : KeysOfEach<Given> & string;

/** The intersection makes the argument fail even if the wrong value is `any`. */
type Rejected<Message, Inner> = Inner & Mistake<Message>;

/** A type that `Given` fails to fit at each of its errors, and nowhere else. Its other keys have the descriptions of `Keys`. */
export type Rejection<Errors extends SomeErrors, Given, Keys = unknown> =
  Target<ToPending<Errors>, Given, Errors['erased'] & Keys> extends infer Inner ?
    Errors['path'] extends Root ? Inner
    : Inner extends Unassignable ? Inner
    : Rejected<Errors['message'], Inner>
  : never;
