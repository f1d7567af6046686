// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { AnySpread, Piece } from '../operation/fragment-types.js';
import type { FragmentFor } from '../operation/masked-fragment.js';
import type { ResultOf, VariablesOf } from '../operation/operation.js';
import type { SomeContext, SomeParent, SomeValue } from '../schema/constraints.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { FragmentRoot } from '../validate/check-fragments.js';
import type { ApplyOptions, CheckFragmentOptions, FragmentOptionCompletions } from '../validate/check-options.js';
import type { DeclaredLater } from '../validate/check-variables.js';
import type { HiddenUses, Root, SomeErrors, UsesIn } from '../validate/findings.js';
import type { FragmentWithOptions, LazyFragment } from '../validate/fragments.js';
import type { Exactly, Inferring, OnceKnown, Stages } from '../validate/generic.js';
import type { Reported, SpreadKey } from '../validate/keys.js';
import type { MissingFields } from '../validate/messages.js';
import type { Anything, Mistake, OtherKeys } from '../validate/rejection.js';
import type {
  Checked,
  CompletionsAt,
  Decisive,
  Expected,
  ExpectedOf,
  Findings,
  NewName,
  RejectionIfAny,
  ResultCertainty,
  TypeName,
  Written,
} from './parameters.js';

/**
 * The type of a builder's `fragment`.
 *
 * @internal
 */
export interface FragmentBuilder<in out C extends SomeContext> {
  /**
   * Makes a named fragment, to spread into selections. If the selection is `() => fields({ … })`, the fragment is lazy:
   * tsc checks it only in its own file, and it lists the operation's variables that it uses.
   *
   * @example
   * const byline = fragment('Byline', 'Actor', { login: true });
   * const avatar = fragment('Avatar', 'Actor', () => fields({ avatarUrl: { $: { size: $('size') } } }), {
   *   args: { size: { type: 'Int', default: 40 } },
   * });
   */
  <Name extends string, On extends string, const Selected, const Options = unknown, Seen = unknown, Callable = unknown>(
    name: NewName<Name>,
    type: TypeName<C, On>,
    selection: InferringKind<
      Selected,
      Probe<Seen, Callable>,
      SelectionParameters<FragmentRoot<C, On>, Name, Selected, Options>[KindOfSelection<Seen, Callable>]
    >,
    options?: Inferring<Options, OptionsParameters<C, On, Selected, Options>[KindOfSelection<Seen, Callable>]>,
  ): DefinedFragment<
    SpreadKey<Name>,
    unknown extends Callable ?
      unknown extends Options ?
        FragmentFor<C, On, Selected>
      : FragmentWithOptions<FragmentFor<C, On, Selected>, C['erased'] & Options>
    : LazyFragment<C, On, Selected, C['erased'] & Options>
  >;
}

/** What `fragment` returns. The conditional type, which tsc resolves here, keeps this alias out of hovers. */
type DefinedFragment<Key extends string, Value> =
  unknown extends unknown ?
    FragmentDefinition<
      { result: ResultOf<Spreading<Key, Value>>; variables: VariablesOf<Spreading<Key, Value>> },
      Key,
      Value
    >
  : never;

/**
 * A hover shows `_Types` first, and only then does tsc compute them. The alias is not exported, so a declaration file
 * has the object type alone.
 */
type FragmentDefinition<_Types, Key extends string, Value> = { readonly [Each in Key]: Value };

type Spreading<Key extends string, Value> = Extract<Record<Key, Value>, AnySpread>;

/**
 * Tells the kinds of selection apart by inference. A conditional type would wait for a selection that is a type
 * parameter. `Seen` is inferred from any argument, even while the editor asks for completions, and `Callable` only from
 * a function.
 */
interface Probe<Seen, Callable> {
  readonly valueOf: Seen;
  readonly [Symbol.hasInstance]?: Callable;
}

/** `Inferring`, which also infers to `Probed`. */
type InferringKind<Given, Probed, Expected> =
  [Given, 'is'] extends [never, 'never'] ?
    [Given] extends [never] ?
      Given
    : Probed
  : Expected;

/** Until tsc has inferred the arguments, it knows only that this is a string. */
type KindOfSelection<Seen, Callable> =
  (
    unknown extends Seen ? 'unseen'
    : unknown extends Callable ? 'plain'
    : 'lazy'
  ) extends infer Kind extends string ?
    Kind
  : never;

/** The type of the selection parameter for each kind. tsc computes only the member that it looks up. */
interface SelectionParameters<in out Parent extends SomeParent, in out Name, in out Selected, in out Options> {
  readonly [kind: string]: Written<Selected>;
  /** tsc looks here for a contextual signature before it infers from a function. It also serves `any`. */
  readonly unseen: {};
  readonly plain: Stages<
    unknown extends Options ? Expected<Parent, Selected, DeclaredLater>
    : ExpectedWithOptions<Parent, Selected, Parent['erased'] & Options, never>,
    Written<Selected>
  >[ResultCertainty<Findings<Parent, Parent['erased'] & Selected, DeclaredLater>>];
  readonly lazy: AnyFunction | ReturnsFields<Name, Parent['name'], Options>;
}

/** The same for the options. The usual ones of a lazy fragment need no check here, since `fields` checks its list. */
interface OptionsParameters<in out C extends SomeContext, in out On extends string, in out Selected, in out Options> {
  readonly [kind: string]: Written<Options>;
  readonly plain: OnceKnown<
    FindingsInFragment<C, On, Selected>,
    ExpectedFragmentOptions<C, FindingsInFragment<C, On, Selected>, Options, false>,
    Written<Options>
  >;
  readonly lazy: keyof Options extends 'variables' ?
    C['erased'] & Options extends ShortList ?
      Anything
    : ExpectedFragmentOptions<C, HiddenUses, Options, true>
  : ExpectedFragmentOptions<C, HiddenUses, Options, true>;
}

/** Options that list each variable by its type alone. */
interface ShortList {
  readonly variables: Record<string, string>;
}

type ExpectedFragmentOptions<C extends SomeContext, Found, Options, IsLazy> =
  unknown extends Options ? FragmentOptionCompletions<C, UsesIn<Found>>
  : RejectionIfAny<C['erased'] & CheckFragmentOptions<C, Found, C['erased'] & Options, IsLazy>, Options>;

type FindingsInFragment<C extends SomeContext, On extends string, Selected> = Findings<
  FragmentRoot<C, On>,
  C['erased'] & Selected,
  DeclaredLater
>;

/** `LazyName` is the name of a lazy fragment, and `never` for any other. */
type ExpectedWithOptions<Parent extends SomeParent, Selected, Options extends SomeValue, LazyName extends string> =
  unknown extends Selected ? CompletionsAt<Parent>
  : ExpectedOf<Parent, Selected, FindingsWithOptions<Parent, Selected, Options, LazyName>, DeclaredLater>;

/** The `infer` keeps tsc from working on findings that depend on a type parameter. */
type FindingsWithOptions<Parent extends SomeParent, Selected, Options extends SomeValue, LazyName extends string> =
  Decisive<Findings<Parent, Parent['erased'] & Selected, DeclaredLater>, Selected> extends infer Found ?
    ApplyOptions<Parent['scope']['context'], Found, Options, LazyName>
  : never;

/** Any function. It has no signature, so tsc does not compute the return type of the argument to compare with it. */
interface AnyFunction {
  readonly [Symbol.hasInstance]: unknown;
}

/**
 * The contextual type of a lazy fragment's function, from which `fields` infers its first three type arguments. No
 * function has the key `~never`, so tsc rules this type out before it would compare return types.
 */
interface ReturnsFields<in out Name, in out On, in out Options> {
  (): LazyFields<Name, On, Options, undefined>;
  readonly '~never': never;
}

/**
 * What `fields` returns. `Plain` is the fragment that its selection would make if it were not lazy. tsc infers from one
 * use of this alias to another by their arguments alone. Testing `Name` keeps it a union, and so an alias, until then.
 */
type LazyFields<Name, _On, _Options, Plain> =
  | { readonly '~fields': Plain }
  | ([Name] extends [never] ? never
    : Plain extends undefined ? ReportsMissingFields<Name>
    : never);

/**
 * Makes `() => ({ … })` an error at its definition. The call of `fragment` cannot check the function's return type,
 * since every file that imports the fragment would then check the body. But tsc reads this contextual type when it checks
 * a returned object, and then reports the circular property by its name, which is the message.
 */
interface ReportsMissingFields<in out Name> {
  readonly [key: string]: WithoutFields<Name>[MissingFields];
}

type WithoutFields<Name> = {
  [Message in MissingFields]: Name extends string ? WithoutFields<Name>[Message] : never;
};

/**
 * The type of a builder's `fields`.
 *
 * @internal
 */
export interface FieldsBuilder<in out C extends SomeContext> {
  /**
   * Checks the selection of a lazy fragment. The function that is given to `fragment` must return this call.
   *
   * @example
   * const byline = fragment('Byline', 'Actor', () => fields({ login: true }));
   */
  <Name, On extends string, Options, const Selected>(
    this: FieldsParameters<C, Name, On, Options, Selected>['this'],
    selection: Inferring<Selected, FieldsParameters<C, Name, On, Options, Selected>['selection']>,
  ): LazyFields<Name, On, Options, FragmentFor<C, On, Selected>>;
}

/**
 * tsc computes the constraint of this once for each call, as the contextual type of the selection. The lookup keeps that
 * cheap, since it depends on `Selected` alone.
 */
type FieldsParameters<C extends SomeContext, Name, On extends string, Options, Selected> = OnceKnown<
  Selected,
  KnownFields<C, Name, On, Options, Selected>,
  { checked: UnknownFields<Selected> }
>['checked'];

interface UnknownFields<in out Selected> {
  readonly this: unknown;
  readonly selection: Written<Selected>;
}

interface KnownFields<
  in out C extends SomeContext,
  in out Name,
  in out On extends string,
  in out Options,
  in out Selected,
> {
  readonly of: Exactly<[C, Name, On, Options, Selected]>;
  readonly checked: Stages<
    CheckedFields<FragmentRoot<C, On>, Name, C['erased'] & Options, Selected>,
    UnknownFields<Selected>
  >[ResultCertainty<FindingsInFragment<C, On, Selected>>];
}

interface CheckedFields<
  in out Parent extends SomeParent,
  in out Name,
  in out Options extends SomeValue,
  in out Selected,
> {
  readonly of: Exactly<[Parent, Name, Options, Selected]>;
  /**
   * The message of an error that belongs to no key, such as a wrong list of variables. As the type of `this` it is
   * printed alone, where an error in the argument would print the whole selection first.
   */
  readonly this: unknown extends Selected ? unknown
  : RootMessage<Parent['erased'] & FindingsWithOptions<Parent, Selected, Options, Name & string>>;
  readonly selection: unknown extends Name ?
    Mistake<'Return fields from the function of a lazy fragment: () => fields({ … })'>
  : ExpectedWithOptions<Parent, Selected, Options, Name & string>;
}

type RootMessage<Found, Errors extends SomeErrors = Extract<Found, { path: Root; whole: OtherKeys }>> =
  [Errors['whole']] extends [never] ? unknown : Errors['message'];

type PieceRoot<C extends SomeContext, On extends string> = Block<NamedScope<C, On>, 'FIELD' | 'INLINE_FRAGMENT', On>;

/**
 * What `select` returns: the selection as a `Piece`, or marked as `Reported` if it has an error. Declaration files
 * write this name. It is a lookup because, through a conditional type, tsc would infer `Selected` from the place where
 * the call stands, as in `{ viewer: select(…) }`.
 *
 * @internal
 */
export type SelectionOf<C extends SomeContext, On extends string, Selected> = {
  readonly right: Piece<C, On, Selected>;
  readonly wrong: Selected & Reported;
}[{} extends Expected<PieceRoot<C, On>, Selected, DeclaredLater> ? 'right' : 'wrong'];

/**
 * The type of a builder's `select`.
 *
 * @internal
 */
export interface SelectionBuilder<in out C extends SomeContext> {
  /**
   * Checks a part of a selection, and returns it with its literal type. Unlike a fragment, it is printed in place.
   *
   * @example
   * const names = select('User', { login: true, name: true });
   * const me = query({ viewer: { ...names, id: true } });
   */
  <On extends string, const Selected>(
    type: TypeName<C, On>,
    selection: Checked<PieceRoot<C, On>, Selected, DeclaredLater>,
  ): SelectionOf<C, On, Selected>;
}

/**
 * The `Context` of a builder, from the type of its `fragment`. If the `Context` is written out instead, tsc treats it
 * as a different type from the builder's, and does all its work twice.
 *
 * @example
 * type GitHub = ContextOf<typeof fragment>;
 */
export type ContextOf<MakesFragment> = MakesFragment extends FragmentBuilder<infer C> ? C : never;
