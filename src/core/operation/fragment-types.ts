import type { FragmentData, FragmentName, ImpliedIn } from '../infer/masks.js';
import type { SomeContext, SomeFragment, SomeSelection } from '../schema/constraints.js';
import type { Context, WireContext } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { FragmentSite } from '../validate/check-fragments.js';
import type { CheckSelection } from '../validate/check-selection.js';
import type { UsesInside } from '../validate/check-value.js';
import type { HiddenUses, Root, SomeUses, UsesIn } from '../validate/findings.js';
import type { Exactly, OnceKnown } from '../validate/generic.js';
import type { FragmentKey } from '../validate/keys.js';
import type { AnyFragment, Fragment } from '../validate/markers.js';
import type { Variables } from '../validate/variables.js';
import type { GenericResult } from './generic-result.js';

/** Whatever `fragment` returns, as the constraint of a type parameter. */
export type AnySpread = { readonly [key: FragmentKey]: AnyFragment };

/**
 * The types that an operation carries, for a piece, a fragment, or an object that spreads several. Without `NoInfer`, tsc
 * may infer to the result of every possible fragment, when one generic function calls another.
 */
export type FragmentTypes<Source extends SomeSelection> = NoInfer<
  Source extends Piece<infer C, infer On, {}> ?
    unknown extends C ?
      SpreadTypes<Source, Extract<Source[keyof Source], { context: unknown }>>
    : TypesOnEach<Source['erased'] & C, On, Source>
  : never
>;

/** The result of a fragment with the fields of all that it spreads, as a cache holds it. */
export type WholeResultOf<Source extends AnySpread> = FragmentTypes<Source>['wholeResult'];

/** The same where no codec has run. */
export type WholeWireResultOf<Source extends AnySpread> = FragmentTypes<Source>['wholeWireResult'];

/** Several fragments give their fields, as one does, so they count as unmasked. */
type SpreadTypes<Source extends SomeSelection, Held extends SomeFragment> =
  Held['on'] extends never ? UnknownTypes
  : true extends IsSeveral<keyof Source> ?
    TypesOnEach<Held['context'], Narrowest<Held['context'], Held['on']>, Source & { '@unmask': true }>
  : OwnTypes<Held, FragmentName<keyof Source>>;

type OwnTypes<Held extends SomeFragment, Name> =
  Held extends unknown ? GenericTypes<Held['context'], Held['on'], Held['selection'], Name> : never;

type TypesOnEach<C extends SomeContext, On, Selected extends SomeSelection> =
  On extends string ? GenericTypes<C, On, Selected, never> : never;

/** The types that cover none of the others: `'Node' | 'Post' | 'Photo'` gives `'Post' | 'Photo'`. */
type Narrowest<C extends SomeContext, On extends string> =
  [Exclude<On, Wider<C, On>>] extends [never] ? On : Exclude<On, Wider<C, On>>;

type Wider<C extends SomeContext, On extends string> =
  On extends unknown ? Exclude<NamedScope<C, On>['covering'], On> : never;

/**
 * The types of a selection on the type `On`, once it hangs on no type parameter. Until then they keep this name, which a
 * declaration file can write, and tsc reads them as `TypesSoFar`.
 */
export type GenericTypes<C extends SomeContext, On extends string, Selected extends SomeSelection, Name> = OnceKnown<
  FindingsOn<C, On, Selected>,
  SelectionTypes<C, On, Selected, Name>,
  TypesSoFar<C, On, Selected>
>;

/** A generic function reads the fields that it selected itself. */
interface TypesSoFar<in out C extends SomeContext, in out On extends string, in out Selected> extends UnknownTypes {
  readonly result: GenericResult<C, On, Selected, ImpliedIn<NamedScope<C, On>>>;
  readonly wireResult: GenericResult<WireContext<C>, On, Selected, ImpliedIn<NamedScope<C, On>>>;
}

/**
 * `Name` is `never` for what is no fragment. The parameters are marked as invariant, so that tsc does not expand the
 * members to find that out.
 */
interface SelectionTypes<
  in out C extends SomeContext,
  in out On extends string,
  in out Selected extends SomeSelection,
  in out Name,
> {
  readonly of: Exactly<[C, On, Selected, Name]>;
  readonly result: FragmentData<NamedScope<C, On>, Name, Selected>;
  readonly variables: Variables<C, FindingsOn<C, On, Selected>, {}>;
  readonly wireResult: FragmentData<NamedScope<WireContext<C>, On>, Name, Selected>;
  readonly wireVariables: Variables<WireContext<C>, FindingsOn<C, On, Selected>, {}>;
  readonly wholeResult: FragmentData<NamedScope<WithoutMasking<C>, On>, Name, Selected>;
  readonly wholeWireResult: FragmentData<NamedScope<WithoutMasking<WireContext<C>>, On>, Name, Selected>;
  /** What its positions ask of each variable, which is all that a `FragmentStub` keeps of them. */
  readonly demands: DemandsIn<FindingsOn<C, On, Selected>>;
}

/** An object with no fragment in it does not say which type it selects from. */
interface UnknownTypes {
  readonly result: unknown;
  readonly variables: unknown;
  readonly wireResult: unknown;
  readonly wireVariables: unknown;
  readonly wholeResult: unknown;
  readonly wholeWireResult: unknown;
  readonly demands: unknown;
}

type WithoutMasking<C extends SomeContext> =
  'masking' extends C['modes'] ? Context<C['schema'], C['scalars'], C['form'], Exclude<C['modes'], 'masking'>> : C;

export type FindingsOn<C extends SomeContext, On extends string, Selected extends SomeSelection> =
  C['schema'] extends undefined ? UsesInside<Selected, Root> : CheckSelection<FragmentSite<C, On>, Selected, Root>;

/** An index signature stands for variables that the types cannot see. */
type DemandsIn<Findings> =
  [UsesIn<Findings>] extends [infer Uses extends SomeUses] ?
    { [Each in Uses as Each['name']]: Each['demand'] } & (HiddenUses extends Findings ? Record<string, unknown>
    : unknown)
  : never;

/**
 * What `select` returns: a copy of `Selected`, with no key added. tsc remembers the arguments of an alias even if it
 * does not use them, and so `ResultOf` can read the builder and the type from here.
 */
export type Piece<_Context, _On, Selected> = { [Key in keyof Selected]: Selected[Key] };

/** Any piece, as the constraint of a type parameter. */
export type AnyPiece = { readonly [key: string]: unknown };

/**
 * The base of a name for a fragment's type. The declarations of what spreads the fragment then hold that name, where
 * they would repeat its selection.
 *
 *     const definition = fragment('Card', 'User', { name: true });
 *     export interface CardFragment extends NamedFragment<typeof definition> {}
 *     export const card: Record<keyof typeof definition, CardFragment> = definition;
 *
 * `keyof` has tsc check the definition as soon as it is spread. With the key written out, tsc may check it in the middle
 * of its parent's check, and a chain of such fragments passes the limit on nesting.
 */
export interface NamedFragment<Source extends AnySpread> extends Fragment<
  Held<Source>['context'],
  Held<Source>['on'],
  Held<Source>['selection']
> {}

type Held<Source extends AnySpread> = Extract<Source[keyof Source], SomeFragment>;
