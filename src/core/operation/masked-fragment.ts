import type { IsUnmasking } from '../infer/masks.js';
import type { SomeContext, SomeFragment } from '../schema/constraints.js';
import type { TypeConditionKey, FragmentKey, OpenKey, OptionKey, Primitive } from '../validate/keys.js';
import type { AnyFragment, Fragment } from '../validate/markers.js';
import type { GenericTypes } from './fragment-types.js';

// A masked fragment's declaration must not grow with what it spreads, yet Apollo's `Unmasked` needs the data at every
// depth. So its type holds both the whole selection and an outline, in which each spread is a stub, and a declaration
// file gets only the outline:
//
//     { id: true, '...Card': MaskedFragment<…> }  is declared as  { id: true, '...Card': FragmentStub<'User', {}> }

/** The type of the fragments of a builder. The check of a subscription's one root field needs the whole selection. */
export type FragmentFor<C extends SomeContext, On extends string, Selected> =
  'masking' extends C['modes'] ?
    C['schema']['roots']['subscription'] extends On ?
      Fragment<C, On, Selected>
    : MaskedFragment<C, On, Outlined<Selected>>
  : Fragment<C, On, Selected>;

/** A fragment of a builder that has the option `masking`. It is a `Fragment`, but as its base that would cost more. */
export interface MaskedFragment<in out Context, in out On extends string, in out Held> extends AnyFragment {
  readonly name: string;
  readonly on: On;
  readonly selection: BestKnown<Held>;
  /** Never present: it only carries the schema and scalars of the builder. */
  readonly context: Context;
  /** Never present: it tells this from a fragment whose type has a name, which needs no stub. */
  readonly '~masked'?: true;
}

/**
 * tsc infers `Whole` from the argument of this alias. The alias is not exported, so a declaration file has to spell it
 * out, and only then is the outline made. The annotation and `NoInfer` keep tsc from expanding `Outline` in general.
 * Without the tuple, `NoInfer` would stay around a union of selections, and hide its members.
 */
type Outlined<in out Whole> = { readonly outline: NoInfer<[Outline<Whole>]> };

/** The whole selection, or its outline if it comes from a declaration file. */
type BestKnown<Held> =
  Held extends Outlined<infer Whole> ?
    unknown extends Whole ?
      OutlineIn<Held>
    : Whole
  : OutlineIn<Held>;

type OutlineIn<Held> = Held extends { outline: [infer Stubbed] } ? Stubbed : never;

/** All that a declaration file says of a masked spread: its type, and what its positions ask of each variable. */
export interface FragmentStub<out On, out Demanded> extends AnyFragment {
  readonly on: On;
  readonly demands: Demanded;
}

/**
 * A selection with a stub for each masked spread. It is a mapped type, so only a declaration file pays for it. That
 * writes `any` for a mapped type that is nested in itself ten times, so two of them take turns.
 */
export type Outline<Selected, Turn = 'even'> =
  Selected extends Primitive ? Selected
  : OpenKey extends keyof Selected ? Selected
  : Turn extends 'even' ? { [Key in keyof Selected]: OutlineAt<Selected, Key, 'odd'> }
  : { [Key in keyof Selected]: OutlineAt<Selected, Key, 'even'> };

type OutlineAt<Selected, Key extends keyof Selected, Turn> =
  Key extends OptionKey ? Selected[Key]
  : Key extends '...' | TypeConditionKey ? Outline<Selected[Key], Turn>
  : Key extends FragmentKey ?
    IsUnmasking<Selected> extends true ?
      Selected[Key]
    : Stub<Selected[Key]>
  : Outline<Selected[Key], Turn>;

type Stub<Spread> =
  Spread extends SomeFragment ?
    '~masked' extends keyof Spread ?
      FragmentStub<Spread['on'], GenericTypes<Spread['context'], Spread['on'], Spread['selection'], never>['demands']>
    : Spread
  : Spread;
