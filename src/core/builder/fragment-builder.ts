// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { FragmentFor } from '../operation/masked-fragment.js';
import type { Piece } from '../operation/piece.js';
import type { SomeContext } from '../schema/constraints.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { FragmentSite } from '../validate/check-fragments.js';
import type { DeclaredLater } from '../validate/check-variables.js';
import type { Reported } from '../validate/keys.js';
import type { Checked, Expected, NewName, TypeName } from './parameters.js';

export interface FragmentBuilder<C extends SomeContext> {
  /** Makes a named fragment, to spread into selections. */
  <Name extends string, On extends string, const Selected>(
    name: NewName<Name>,
    type: TypeName<C, On>,
    selection: Checked<FragmentSite<C, On>, Selected, DeclaredLater>,
  ): { readonly [Key in `...${Name}`]: FragmentFor<C, On, Selected> };
}

type PieceSite<C extends SomeContext, On extends string> = Block<NamedScope<C, On>, 'FIELD' | 'INLINE_FRAGMENT', On>;

/**
 * What `select` returns: the piece, or the selection with a mark if it is wrong. A declaration file names it like this.
 * Through a conditional, tsc would infer `Selected` from the place where the piece stands, as in `{ viewer: select(…) }`.
 */
export type SelectionOf<C extends SomeContext, On extends string, Selected> = {
  readonly right: Piece<C, On, Selected>;
  readonly wrong: Selected & Reported;
}[{} extends Expected<PieceSite<C, On>, Selected, DeclaredLater> ? 'right' : 'wrong'];

export interface SelectionBuilder<C extends SomeContext> {
  /** Checks a piece of a selection, and returns it with its literal type. */
  <On extends string, const Selected>(
    type: TypeName<C, On>,
    selection: Checked<PieceSite<C, On>, Selected, DeclaredLater>,
  ): SelectionOf<C, On, Selected>;
}

/**
 * The `Context` of a builder, from the type of its `fragment`. tsc takes a `Context` that is written out for another
 * type than the builder's own, and then does all of its work twice.
 */
export type ContextOf<MakesFragment> = MakesFragment extends FragmentBuilder<infer C> ? C : never;
