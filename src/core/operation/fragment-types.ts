import type { SpreadSelection } from '../infer/conditions.js';
import type { GenericResult } from '../infer/generic-result.js';
import type { FragmentData, FragmentName, ImpliedIn } from '../infer/masks.js';
import type { SomeContext, SomeFragment, SomeSelection } from '../schema/constraints.js';
import type { DocumentContext, WireContext, WithoutMasking } from '../schema/context.js';
import type { Flat } from '../schema/flat.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { FindingsOn } from '../validate/check-fragments.js';
import type { FragmentVariables, RequiredArguments } from '../validate/fragments.js';
import type { Exactly, OnceKnown } from '../validate/generic.js';
import type { FragmentKey } from '../validate/keys.js';
import type { AnyFragment, Fragment } from '../validate/markers.js';
import type { Variables, VariableTypesIn } from '../validate/variables.js';

/**
 * Any result of `fragment`, as the constraint of a type parameter.
 *
 * @example
 * const read = <Source extends AnySpread>(source: Source, data: FragmentOf<Source>) => readFragment(source, data);
 */
export type AnySpread = { readonly [key: FragmentKey]: AnyFragment };

/**
 * The result and variable types of a piece, a fragment, or an object that spreads several fragments. Without `NoInfer`,
 * when one generic function calls another, tsc may try to infer from the result of every possible fragment.
 */
export type FragmentTypes<Source extends SomeSelection> = NoInfer<
  Source extends Piece<infer C, infer On, {}> ?
    unknown extends C ?
      SpreadTypes<Source, Extract<Source[keyof Source], { context: unknown }>>
    : TypesOnEach<Source['erased'] & C, On, Source>
  : never
>;

/** The result of `{ ...card, ...mail }` shows the fields of both, as the result of one fragment shows its own. */
type SpreadTypes<Source extends SomeSelection, Held extends SomeFragment> =
  Held['on'] extends never ? UnknownTypes
  : true extends IsSeveral<keyof Source> ?
    TypesOnEach<Held['context'], Narrowest<Held['context'], Held['on']>, Source & { '@unmask': true }>
  : OwnTypes<Held, FragmentName<keyof Source>>;

type OwnTypes<Held extends SomeFragment, Name> =
  Held extends unknown ?
    Held['variableTypes'] extends object ?
      StatedTypes<Held['context'], Held, Name>
    : GenericTypes<Held['context'], Held['on'], Held['selection'], Name>
  : never;

/** The types of a fragment that is lazy or has options. Its variables do not open a lazy one. */
interface StatedTypes<in out C extends SomeContext, in out Held extends SomeFragment, in out Name> {
  readonly of: Exactly<[C, Held, Name]>;
  readonly opened: GenericTypes<C, Held['on'], SpreadSelection<Held>, Name>;
  readonly result: this['opened']['result'];
  readonly variables: OwnVariables<C, Held>;
  readonly wireResult: this['opened']['wireResult'];
  readonly wireVariables: OwnVariables<WireContext<C>, Held>;
  readonly documentResult: this['opened']['documentResult'];
  readonly documentVariables: OwnVariables<DocumentContext<C>, Held>;
  readonly wholeResult: this['opened']['wholeResult'];
  readonly wholeWireResult: this['opened']['wholeWireResult'];
}

/** The variables in a fragment's own document. There an optional argument has its default, and so is no variable. */
type OwnVariables<C extends SomeContext, Held extends SomeFragment> = FragmentVariables<
  C,
  {
    readonly on: Held['on'];
    readonly context: Held['context'];
    readonly selection: Held['selection'];
    readonly variableTypes: Held['variableTypes'];
    readonly passed: Held['passed'];
    readonly '~args': Pick<Held['~args'], RequiredArguments<Held>>;
  }
>;

type TypesOnEach<C extends SomeContext, On, Selected extends SomeSelection> =
  On extends string ? GenericTypes<C, On, Selected, never> : never;

/** The types that cover none of the others: `'Node' | 'Post' | 'Photo'` gives `'Post' | 'Photo'`. */
type Narrowest<C extends SomeContext, On extends string> =
  [Exclude<On, Wider<C, On>>] extends [never] ? On : Exclude<On, Wider<C, On>>;

type Wider<C extends SomeContext, On extends string> =
  On extends unknown ? Exclude<NamedScope<C, On>['covering'], On> : never;

/**
 * The result and variable types of a selection on the type `On`. While the selection depends on a type parameter, this
 * alias stays unexpanded, so a declaration file can name it, and tsc reads it as `TypesSoFar`.
 *
 * @internal
 */
export type GenericTypes<C extends SomeContext, On extends string, Selected extends SomeSelection, Name> = OnceKnown<
  FindingsOn<C, On, Selected>,
  SelectionTypes<C, On, Selected, Name>,
  TypesSoFar<C, On, Selected>
>;

/** Lets a generic function read the fields that it selected itself. */
interface TypesSoFar<in out C extends SomeContext, in out On extends string, in out Selected> extends UnknownTypes {
  readonly result: GenericResult<C, On, Selected, ImpliedIn<NamedScope<C, On>>>;
  readonly wireResult: GenericResult<WireContext<C>, On, Selected, ImpliedIn<NamedScope<C, On>>>;
  readonly documentResult: GenericResult<DocumentContext<C>, On, Selected, ImpliedIn<NamedScope<C, On>>>;
}

/**
 * `Name` is `never` for a selection that is not a fragment. The parameters are marked `in out` so that tsc does not
 * expand the members to compute their variance.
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
  readonly documentResult: FragmentData<NamedScope<DocumentContext<C>, On>, Name, Selected>;
  readonly documentVariables: Variables<DocumentContext<C>, FindingsOn<C, On, Selected>, {}>;
  readonly wholeResult: FragmentData<NamedScope<WithoutMasking<C>, On>, Name, Selected>;
  readonly wholeWireResult: FragmentData<NamedScope<WithoutMasking<WireContext<C>>, On>, Name, Selected>;
  /** The type that the selection expects of each variable. A `FragmentStub` keeps only this. */
  readonly variableTypes: VariableTypesIn<FindingsOn<C, On, Selected>>;
}

/** The types of a plain object, which does not say what type it selects from. */
interface UnknownTypes {
  readonly result: unknown;
  readonly variables: unknown;
  readonly wireResult: unknown;
  readonly wireVariables: unknown;
  readonly documentResult: unknown;
  readonly documentVariables: unknown;
  readonly wholeResult: unknown;
  readonly wholeWireResult: unknown;
  readonly variableTypes: unknown;
}

/**
 * What `select` returns: a copy of `Selected`, with no key added. tsc remembers the type arguments of an alias even if
 * the alias does not use them, so `ResultOf` can infer the builder and the type from here.
 *
 * @internal
 */
export type Piece<_Context, _On, Selected> = { [Key in keyof Selected]: Selected[Key] };

/** Any piece, as the constraint of a type parameter. */
export type AnyPiece = { readonly [key: string]: unknown };

/**
 * The base of a named type for a fragment. Declaration files then refer to that name, and do not repeat the fragment's
 * selection wherever it is spread.
 *
 * Write the key with `keyof`, as below. That makes tsc check the definition before any parent. Otherwise it may check
 * it in the middle of a parent, and a chain of such fragments exceeds the limit on nesting.
 *
 * @example
 * const definition = fragment('Card', 'User', { name: true });
 * export interface CardFragment extends NamedFragment<typeof definition> {}
 * export const card: Record<keyof typeof definition, CardFragment> = definition;
 */
export interface NamedFragment<Source extends AnySpread>
  extends
    Fragment<Held<Source>['context'], Held<Source>['on'], Held<Source>['selection']>,
    Flat<Pick<Held<Source>, keyof Held<Source> & ('variableTypes' | '~args')>> {
  /** Never present: a declaration file writes a named fragment's name, and no stub. */
  readonly '~named'?: true;
}

type Held<Source extends AnySpread> = Extract<Source[keyof Source], SomeFragment>;
