// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { FragmentFor } from '../operation/masked-fragment.js';
import type { Piece } from '../operation/fragment-types.js';
import type { SomeContext } from '../schema/constraints.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { FragmentRoot } from '../validate/check-fragments.js';
import type { DeclaredLater } from '../validate/check-variables.js';
import type { Reported, SpreadKey } from '../validate/keys.js';
import type { Checked, Expected, NewName, TypeName } from './parameters.js';

export interface FragmentBuilder<C extends SomeContext> {
  /** Makes a named fragment, to spread into selections. */
  <Name extends string, On extends string, const Selected>(
    name: NewName<Name>,
    type: TypeName<C, On>,
    selection: Checked<FragmentRoot<C, On>, Selected, DeclaredLater>,
  ): { readonly [Key in SpreadKey<Name>]: FragmentFor<C, On, Selected> };
}

type PieceRoot<C extends SomeContext, On extends string> = Block<NamedScope<C, On>, 'FIELD' | 'INLINE_FRAGMENT', On>;

/**
 * What `select` returns: the selection as a `Piece`, or marked as `Reported` if it has an error. Declaration files
 * write this name. It is a lookup because, through a conditional type, tsc would infer `Selected` from the place where
 * the call stands, as in `{ viewer: select(…) }`.
 */
export type SelectionOf<C extends SomeContext, On extends string, Selected> = {
  readonly right: Piece<C, On, Selected>;
  readonly wrong: Selected & Reported;
}[{} extends Expected<PieceRoot<C, On>, Selected, DeclaredLater> ? 'right' : 'wrong'];

export interface SelectionBuilder<C extends SomeContext> {
  /** Checks a part of a selection, and returns it with its literal type. */
  <On extends string, const Selected>(
    type: TypeName<C, On>,
    selection: Checked<PieceRoot<C, On>, Selected, DeclaredLater>,
  ): SelectionOf<C, On, Selected>;
}

/**
 * The `Context` of a builder, from the type of its `fragment`. If the `Context` is written out instead, tsc treats it
 * as a different type from the builder's, and does all its work twice.
 */
export type ContextOf<MakesFragment> = MakesFragment extends FragmentBuilder<infer C> ? C : never;
