// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { Piece } from '../operation/fragment-types.js';
import type { FragmentFor } from '../operation/masked-fragment.js';
import type { SomeContext, SomeSite, SomeValue } from '../schema/constraints.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { FragmentRoot } from '../validate/check-fragments.js';
import type { ApplyOptions, CheckFragmentOptions, FragmentOptionCompletions } from '../validate/check-options.js';
import type { DeclaredLater } from '../validate/check-variables.js';
import type { HiddenUses, Root, SomeErrors, UsesIn } from '../validate/findings.js';
import type { FragmentWithOptions, LazyFragment } from '../validate/fragments.js';
import type { OnceKnown, Stages } from '../validate/generic.js';
import type { Reported, SpreadKey } from '../validate/keys.js';
import type { MissingFields } from '../validate/messages.js';
import type { Mistake, OtherKeys } from '../validate/rejection.js';
import type {
  Checked,
  CompletionsAt,
  Decisive,
  Expected,
  ExpectedOf,
  Findings,
  NewName,
  Parameter,
  RejectionIfAny,
  ResultCertainty,
  TypeName,
  Written,
} from './parameters.js';

/** @internal */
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
    selection: FragmentParameter<
      Selected,
      Probe<Seen, Callable>,
      Findings<FragmentRoot<C, On>, C['erased'] & Selected, DeclaredLater>,
      unknown extends Callable ? ExpectedPlain<FragmentRoot<C, On>, Selected, Options, Seen>
      : AnyFunction | ReturnsFields<Name, On, Options>
    >,
    options?: unknown extends Callable ?
      FragmentOptions<C, Findings<FragmentRoot<C, On>, C['erased'] & Selected, DeclaredLater>, Options, false>
    : FragmentOptions<C, HiddenUses, Options, true>,
  ): unknown extends Callable ?
    unknown extends Options ?
      Spreadable<SpreadKey<Name>, FragmentFor<C, On, Selected>>
    : Spreadable<SpreadKey<Name>, FragmentWithOptions<FragmentFor<C, On, Selected>, C['erased'] & Options>>
  : Spreadable<SpreadKey<Name>, LazyFragment<C, On, Selected, C['erased'] & Options>>;
}

type Spreadable<Key extends string, Value> = { readonly [Each in Key]: Value };

/**
 * Tells the kinds of selection apart by inference. A conditional type would wait for a selection that is a type
 * parameter. `Seen` is inferred from any argument, even while the editor asks for completions, and `Callable` only from
 * a function.
 */
interface Probe<Seen, Callable> {
  readonly valueOf: Seen;
  readonly [Symbol.hasInstance]?: Callable;
}

/** A `Parameter` that also infers to `Probed`. */
type FragmentParameter<Given, Probed, Found, Expected> =
  [Given, 'is'] extends [never, 'never'] ?
    [Given] extends [never] ?
      Given
    : Probed
  : Stages<Expected, Written<Given>>[ResultCertainty<Found>];

/**
 * The type that a selection object must fit. tsc also computes it just before it infers from a function, to look for a
 * contextual signature. Nothing is `Seen` then, which saves building the completions.
 */
type ExpectedPlain<Parent extends SomeSite, Selected, Options, Seen> =
  unknown extends Seen & Selected ? {}
  : unknown extends Options ? Expected<Parent, Selected, DeclaredLater>
  : ExpectedWithOptions<Parent, Selected, Parent['erased'] & Options, never>;

/** `LazyName` is the name of a lazy fragment, and `never` for any other. */
type ExpectedWithOptions<Parent extends SomeSite, Selected, Options extends SomeValue, LazyName extends string> =
  unknown extends Selected ? CompletionsAt<Parent>
  : ExpectedOf<Parent, Selected, FindingsWithOptions<Parent, Selected, Options, LazyName>, DeclaredLater>;

/** The `infer` keeps tsc from working on findings that depend on a type parameter. */
type FindingsWithOptions<Parent extends SomeSite, Selected, Options extends SomeValue, LazyName extends string> =
  Decisive<Findings<Parent, Parent['erased'] & Selected, DeclaredLater>, Selected> extends infer Found ?
    ApplyOptions<Parent['scope']['context'], Found, Options, LazyName>
  : never;

type FragmentOptions<C extends SomeContext, Found, Options, IsLazy> = Parameter<
  Options,
  Exclude<Found, { finding: 'error' }> | Options,
  unknown extends Options ? FragmentOptionCompletions<C, UsesIn<Found>>
  : RejectionIfAny<C['erased'] & CheckFragmentOptions<C, Found, C['erased'] & Options, IsLazy>, Options>
>;

/**
 * The message of an error that belongs to no key, such as a wrong list of variables. As the type of `this` it is printed
 * alone, where an error in the argument would print the whole selection first.
 */
type RootMessage<Parent extends SomeSite, Selected, Options extends SomeValue, LazyName extends string> =
  unknown extends Selected ? unknown
  : MessageIfAny<
      Parent['erased'] &
        Extract<FindingsWithOptions<Parent, Selected, Options, LazyName>, { path: Root; whole: OtherKeys }>
    >;

type MessageIfAny<Errors extends SomeErrors> = [Errors['whole']] extends [never] ? unknown : Errors['message'];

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
  { readonly '~fields': Plain } | ([Name, Plain] extends [unknown, undefined] ? ReportsMissingFields<Name> : never);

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

/** @internal */
export interface FieldsBuilder<in out C extends SomeContext> {
  /**
   * Checks the selection of a lazy fragment. The function that is given to `fragment` must return this call.
   *
   * @example
   * const byline = fragment('Byline', 'Actor', () => fields({ login: true }));
   */
  <Name, On extends string, Options, const Selected>(
    this: OnceKnown<
      Findings<FragmentRoot<C, On>, C['erased'] & Selected, DeclaredLater>,
      RootMessage<FragmentRoot<C, On>, Selected, C['erased'] & Options, Name & string>,
      unknown
    >,
    selection: Parameter<
      Selected,
      Findings<FragmentRoot<C, On>, C['erased'] & Selected, DeclaredLater>,
      unknown extends Name ? Mistake<'Return fields from the function of a lazy fragment: () => fields({ … })'>
      : ExpectedWithOptions<FragmentRoot<C, On>, Selected, C['erased'] & Options, Name & string>
    >,
  ): LazyFields<Name, On, Options, FragmentFor<C, On, Selected>>;
}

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

/** @internal */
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
