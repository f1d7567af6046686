import type { IsUnmasking } from '../infer/masks.js';
import type { SomeContext, SomeFragment } from '../schema/constraints.js';
import type { TypeConditionKey, FragmentKey, OpenKey, OptionKey, Primitive } from '../validate/keys.js';
import type { AnyFragment, Fragment } from '../validate/markers.js';
import type { GenericTypes } from './fragment-types.js';

// The declaration of a masked fragment must not grow with the fragments that it spreads, yet Apollo's `Unmasked` needs
// their data at every depth. So the fragment's type has the whole selection, but a declaration file gets only an outline,
// in which each spread is a stub:
//
//     { id: true, '...Card': MaskedFragment<…> }  is declared as  { id: true, '...Card': FragmentStub<'User', {}> }

/**
 * The type of a builder's fragments. One on the subscription type is never outlined, because the check for a single
 * root field needs its whole selection.
 */
export type FragmentFor<C extends SomeContext, On extends string, Selected> =
  'masking' extends C['modes'] ?
    C['schema']['roots']['subscription'] extends On ?
      Fragment<C, On, Selected>
    : MaskedFragment<C, On, Outlined<Selected>>
  : Fragment<C, On, Selected>;

/**
 * A fragment of a builder with the option `masking`. It has the members of `Fragment`, but extending that would cost
 * more.
 *
 * @internal
 */
export interface MaskedFragment<in out Context, in out On extends string, in out Held> extends AnyFragment {
  readonly name: string;
  readonly on: On;
  readonly selection: BestKnown<Held>;
  /** Never present: it only carries the schema and scalars of the builder. */
  readonly context: Context;
  /** Never present. A `NamedFragment` lacks it, and so is not replaced by a stub. */
  readonly '~masked'?: true;
}

/**
 * `BestKnown` infers `Whole` from the type argument of this alias. The alias is not exported, so a declaration file has
 * to expand it, and only then is the outline computed. `in out` and `NoInfer` keep tsc from expanding `Outline` for a
 * type parameter. Without the tuple, `NoInfer` would stay around a union of selections and hide its members.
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

/**
 * What a declaration file keeps of a masked spread: its type condition, and the type that it expects of each variable.
 *
 * @internal
 */
export interface FragmentStub<out On, out VariableTypes> extends AnyFragment {
  readonly on: On;
  readonly variableTypes: VariableTypes;
}

/**
 * A selection with a stub for each masked spread. It is a mapped type, so it is computed only for a declaration file.
 * tsc writes `any` for a mapped type that is nested in itself ten times, so two of them alternate.
 *
 * @internal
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
      FragmentStub<
        Spread['on'],
        GenericTypes<Spread['context'], Spread['on'], Spread['selection'], never>['variableTypes']
      >
    : '~named' extends keyof Spread ? Spread
    : '~args' extends keyof Spread ? StatedStub<Spread>
    : Spread
  : Spread;

/** The stub of a fragment that states its variables. That of `withArgs` also keeps the variables among its values. */
type StatedStub<Spread extends SomeFragment> =
  '~masked' extends keyof FragmentFor<Spread['context'], Spread['on'], {}> ?
    FragmentStub<Spread['on'], Spread['variableTypes']> &
      (Spread['passed'] extends object ? { readonly passed: Spread['passed'] } : unknown)
  : Spread;
