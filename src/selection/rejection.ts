import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { IsSeveral } from '../schema/references.js';
import type { Table } from '../schema/type-map.js';
import type { At, Fault, Root } from './findings.js';
import type { DirectiveKey, FragmentKey } from './keys.js';

// The types that a wrong value is held against. tsc prints their names and arguments, so the sentence comes first.

/** No selection is assignable to this, and the editor offers none of the keys of a type that can be called. */
export type Unfit = (never: never) => never;

/** Any value. Unlike `unknown`, it has keys at every depth, without which the editor would not complete there. */
export type Anything = { readonly [key: string]: Anything } | {} | null | undefined;

export interface Mistake<out Sentence> extends Unfit {
  readonly [key: string]: Anything;
  readonly '~sentence'?: Sentence & Anything;
}

/** A fault in an object, inside which the editor should still complete. */
export type ObjectFault<Path, Sentence> = Fault<Path, Sentence, Mistake<Sentence>>;

/** A key that its object may not have. `Whole` has the keys that it may. */
export type UnknownKey<Path, Key, Sentence, Whole> = Fault<At<Path, Key>, Sentence, Mistake<Sentence>, Whole>;

/** Asks for the keys that an object lacks, so that the error starts with them. */
export type Missing<Sentence, Keys> = {
  [Key in (Keys & string) | symbol as Key extends symbol ? string : Key]: Key extends symbol ? Anything
  : Mistake<Sentence>;
};

type OtherKey = '__typename' | '*' | '$' | '$each' | `${string}: ${string}` | FragmentKey | DirectiveKey;

/** Has the right keys, so that tsc finds the wrong one and suggests a spelling. */
type Keyed<Sentence, Keys> = Unfit & { [Key in Keys & string]?: Anything } & { '~sentence'?: Sentence };

export type FieldsOf<Sentence, Schema extends Table, Name extends string> = Keyed<
  Sentence,
  keyof Schema['types'][Name]['leaves'] | keyof Schema['types'][Name]['fields'] | OtherKey
>;

export type InputsOf<Sentence, Names> = Keyed<Sentence, Names>;

/** Has the values of an enum, so that tsc suggests a spelling. */
export type ValuesOf<Sentence, Schema extends Table, Name extends string> = Mistake<Sentence> | Schema['enums'][Name];

/** Leads tsc on to the values that are wrong. As an intersection it would use up tsc's depth twice as fast. */
type MistakeAt<Sentence, Inner> = {
  [Key in keyof (Inner & Record<string, Sentence>)]: Key extends keyof Inner ? Inner[Key] : Anything;
};

/** A fault, and the keys that still lead to it: `['viewer', ['posts', null]]`. */
interface Routed<out Route, out Of> {
  readonly route: Route;
  readonly fault: Of;
}

type RouteOf<Path, Rest = null> = Path extends At<infer Parent, infer Key> ? RouteOf<Parent, [Key, Rest]> : Rest;

type Under<Faults, Key> = Faults extends Routed<[Key, infer Rest], infer Of> ? Routed<Rest, Of> : never;

type FirstKey<Faults> = Faults extends Routed<[infer Key extends PropertyKey, unknown], unknown> ? Key : never;

/** The target that the one fault of an object has for the object as a whole. */
type WholeTarget<Faults> =
  true extends IsSeveral<Faults> ? never
  : Faults extends Routed<[unknown, null], { whole: infer Whole }> ? Whole
  : never;

/** tsc reports the innermost faults, so those of an object itself wait until it has no others. */
type Target<Faults> =
  Last<Faults> extends Routed<unknown, Fault<unknown, infer Sentence, infer Own, unknown>> ?
    [FirstKey<Faults>] extends [never] ? Own
    : [WholeTarget<Faults>] extends [never] ?
      MistakeAt<Sentence, { [Key in FirstKey<Faults>]: Target<Under<Faults, Key>> }>
    : WholeTarget<Faults>
  : never;

/** It fails even where the wrong value is `any`. */
type Rejected<Sentence, Inner> = Inner & Mistake<Sentence>;

type SeveralTarget<Faults> =
  Target<Faults extends { path: infer Path } ? Routed<RouteOf<Path>, Faults> : never> extends infer Inner ?
    Inner extends string | Unfit ?
      Inner
    : Rejected<Last<Faults> extends { sentence: infer Sentence } ? Sentence : never, Inner>
  : never;

/** The fast path, for one fault: from its path's end out to the selection. */
type Nested<Path extends Table, Sentence, Inner> =
  Path extends Root ? Inner
  : Path['parent'] extends Root ? Rejected<Sentence, Record<Path['key'], Inner>>
  : Nested<Path['parent'], Sentence, MistakeAt<Sentence, Record<Path['key'], Inner>>>;

type OnlyTarget<Only extends Table> =
  [Only['whole']] extends [never] ? Nested<Only['path'], Only['sentence'], Only['target']>
  : Nested<Only['path']['parent'], Only['sentence'], Only['whole']>;

/** A type that the selection fails at each of its faults, and nowhere else. */
export type Rejection<Faults extends Table> =
  true extends IsSeveral<Faults> ? SeveralTarget<Faults> : OnlyTarget<Faults>;
