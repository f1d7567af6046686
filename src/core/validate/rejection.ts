import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeSchema } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { Table } from '../schema/type-map.js';
import type { At, Fault, Root, SomeFaults, SomePath } from './findings.js';
import type { FragmentKey, KeysOfEach, OptionKey, ValueAt } from './keys.js';

// The types that a wrong value is held against. tsc prints their names and arguments, so the sentence comes first.

/** No selection is assignable to this, and the editor offers none of the keys of a type that can be called. */
export type Unfit = (never: never) => never;

/** Any value. Unlike `unknown`, it has keys at every depth, without which the editor would not complete there. */
export type Anything = { readonly [key: string]: Anything } | {} | null | undefined;

/** The keys that tsc finds in whatever can be called, such as `name` and `length`. A field may have such a name. */
type FunctionKey = (keyof Function | keyof Object) & string;

export interface Mistake<out Sentence> extends Unfit, Partial<Record<FunctionKey, Anything>> {
  readonly [key: string]: Anything;
  readonly '~sentence'?: Sentence & Anything;
}

/** A fault in an object, inside which the editor should still complete. */
export type ObjectFault<Path, Sentence> = Fault<Path, Sentence, Mistake<Sentence>>;

/** A key that its object may not have. `Whole` has the keys that it may. */
export type UnknownKey<Path, Key, Sentence, Whole> = Fault<At<Path, Key>, Sentence, Mistake<Sentence>, Whole>;

/** Stands for an object with all the keys that were written, but for the one at fault. */
type OtherKeys = 'other keys';

/** A key that must go. As with an unknown key, tsc's message leaves out the value, which may be long. */
export type WrongKey<Path, Sentence> = Fault<Path, Sentence, Mistake<Sentence>, OtherKeys>;

/**
 * A fault in an object that no key of its own can be blamed for, so the key that holds the object is. Where there is
 * none, asking for the sentence as a key puts it first.
 */
export type SpreadFault<Path, Sentence> = Fault<Path, Sentence, Missing<Sentence, Sentence>, OtherKeys>;

/** Asks for the keys that an object lacks, so that the error starts with them. */
export type Missing<Sentence, Keys> = {
  [Key in (Keys & string) | symbol as Key extends symbol ? string : Key]: Key extends symbol ? Anything
  : Mistake<Sentence>;
};

type OtherKey = '__typename' | '*' | `${string}: ${string}` | FragmentKey | OptionKey;

/** Has the right keys, so that tsc finds the wrong one and suggests a spelling. */
type Having<Sentence, Keys> = Unfit & { [Key in Keys & string]?: Anything } & { '~sentence'?: Sentence };

export type FieldsOf<Sentence, Schema extends SomeSchema, Name extends string> = Having<
  Sentence,
  keyof Schema['types'][Name]['leaves'] | keyof Schema['types'][Name]['fields'] | OtherKey
>;

type Without<Sentence, Others> = Having<Sentence, Others>;

export type InputsOf<Sentence, Names> = Having<Sentence, Names>;

/** Has the values of an enum, so that tsc suggests a spelling. */
export type ValuesOf<Sentence, Schema extends SomeSchema, Name extends string> =
  Mistake<Sentence> | Schema['enums'][Name];

/** Leads tsc on to the values that are wrong. As an intersection it would use up tsc's depth twice as fast. */
type MistakeAt<Sentence, Inner> = {
  [Key in keyof (Inner & Record<string, Sentence>)]: Key extends keyof Inner ? Inner[Key] : Anything;
};

/** The keys from an object down to a fault, outermost first. `never` ends it. */
interface Route<out Key, out Rest> {
  readonly key: Key;
  readonly rest: Rest;
}

/** A `Route`. */
type SomeRoute = Table;

type RouteOf<Path extends SomePath, Rest = never> =
  Path extends Root ? Rest : RouteOf<Path['parent'], Route<Path['key'], Rest>>;

/** A fault, as an object on the way to it sees it. */
interface Routed<Ahead extends SomeRoute, Of extends SomeFaults> {
  readonly key: Ahead['key'];
  readonly rest: Ahead['rest'];
  readonly fault: Of;
  /** What the object is held against if this is its one fault, and lies on one of its own keys. */
  readonly whole: [Ahead['rest']] extends [never] ? WholeFor<Ahead['key'], Of['whole']> : never;
}

/** tsc would not report an index of a list as an unknown key, nor a key that it finds in `Unfit`. */
type WholeFor<Key, Whole> = Key extends `${number}` | FunctionKey ? never : Whole;

/** A union of `Routed` faults. */
type SomeRouted = Table;

type Routes<Faults extends SomeFaults> = Faults extends unknown ? Routed<RouteOf<Faults['path']>, Faults> : never;

type Under<Faults extends SomeRouted, Key> =
  Faults extends unknown ?
    Key extends Faults['key'] ?
      Routed<Faults['rest'], Faults['fault']>
    : never
  : never;

/**
 * tsc reports the innermost faults, so those of an object itself wait until it has no others. Each level is made only
 * when tsc reads it, which keeps a deep fault within tsc's limit on nesting. `Given` is the value at this level.
 */
type Target<Faults extends SomeRouted, Given> =
  true extends IsSeveral<Faults> ? TargetBy<Faults, Given, Faults['erased'] & Last<Faults>, never>
  : TargetBy<Faults, Given, Faults, Faults['whole']>;

/** tsc cannot point at an item of a list whose length it does not know, so there the list is at fault. */
type TargetBy<Faults extends SomeRouted, Given, Chosen extends SomeRouted, Whole> =
  [Faults['key']] extends [never] ? Chosen['fault']['target']
  : number extends Faults['key'] ? Mistake<Chosen['fault']['sentence']>
  : [Whole] extends [never] ?
    MistakeAt<Chosen['fault']['sentence'], { [Key in Faults['key']]: Target<Under<Faults, Key>, ValueAt<Given, Key>> }>
  : Whole extends OtherKeys ? Without<Chosen['fault']['sentence'], Exclude<KeysOfEach<Given>, Faults['key']>>
  : Whole;

/** It fails even where the wrong value is `any`. */
type Rejected<Sentence, Inner> = Inner & Mistake<Sentence>;

/** A type that `Given` fails at each of its faults, and nowhere else. */
export type Rejection<Faults extends SomeFaults, Given> =
  Target<Routes<Faults>, Given> extends infer Inner ?
    Faults['path'] extends Root ? Inner
    : Inner extends Unfit ? Inner
    : Rejected<Faults['sentence'], Inner>
  : never;
