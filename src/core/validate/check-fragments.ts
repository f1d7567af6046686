import type {
  SomeContext,
  SomeFragment,
  SomeList,
  SomeScope,
  SomeSelection,
  SomeParent,
  SomeValue,
} from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { UsesInside } from './check-inputs.js';
import type { CheckSelection } from './check-selection.js';
import type { CheckUses, DeclaredLater } from './check-variables.js';
import type {
  At,
  ErrorsIn,
  HiddenUses,
  LazySpread,
  Root,
  SomeFindings,
  Use,
  UsesIn,
  ValidationError,
} from './findings.js';
import type { RequiredArguments } from './fragments.js';
import type { Indexes, Off, TypeCondition } from './keys.js';
import type { AnyFragment } from './markers.js';
import type { Joined, Text, WrongCondition } from './messages.js';
import type { SpreadError, WrongKey } from './rejection.js';
import type { UsesFrom } from './variables.js';

/** Validates a `'... on Type'` key and its selection. */
export type CheckTypeCondition<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey, Path> =
  TypeConditionInfo<In, Key>['applies'] extends true ?
    CheckSelection<TypeConditionInfo<In, Key>['parent'], Selected[Key], Path>
  : WrongKey<Path, WrongCondition<In, TypeConditionInfo<In, Key>['on']>>;

interface TypeConditionInfo<In extends SomeScope, Key> {
  readonly on: TypeCondition<Key>;
  readonly applies: this['on'] extends In['conditions'] ? true : false;
  readonly parent: Block<NamedScope<In['context'], this['on']>, 'INLINE_FRAGMENT', Key>;
}

/** Validates the value of a `'...'` key: one selection, or a list of them. */
export type CheckInlineFragments<Parent extends SomeParent, Value extends SomeValue, Path> =
  unknown extends Value ? HiddenUses
  : Value extends readonly unknown[] ?
    number extends Value['length'] ?
      CheckSelection<Parent, Value[number], At<Path, number>>
    : CheckInlineFragmentAt<Parent, Value, Path, Indexes<Value>>
  : CheckSelection<Parent, Value, Path>;

type CheckInlineFragmentAt<Parent extends SomeParent, List extends SomeList, Path, Index extends PropertyKey> =
  Index extends unknown ? CheckSelection<Parent, List[Index], At<Path, Index>> : never;

/** Validates a spread. Its key is not written in the source, so its findings get the path of the enclosing object. */
export type CheckSpread<In extends SomeScope, Key extends string, Spread extends SomeFragment, Path> = AtSpread<
  In['erased'] & SpreadFindings<In, Key, Spread>,
  Path
>;

/** Stands for the findings of a fragment that states its variables in `variableTypes`, and whose selection is not read. */
interface StatedSpread<out Key, in out Spread> {
  readonly finding: 'stated';
  readonly key: Key;
  readonly stated: Spread;
}

/** It takes no path, so tsc computes it once for each type that a fragment is spread in. */
type SpreadFindings<In extends SomeScope, Key extends string, Spread extends SomeFragment> =
  unknown extends Spread ? HiddenUses
  : Spread extends Off ? never
  : Spread['on'] extends In['conditions'] ?
    unknown extends Spread['variableTypes'] ?
      FragmentFindings<In['context'], Spread>
    : StatedSpread<Key, Spread>
  : Spread extends AnyFragment ?
    [IsOwn<In['context'], Spread>, IsIn<In['context']['schema'], 'types', Spread['on']>] extends [true, false] ?
      HiddenUses
    : ValidationError<Root, `${Key} cannot apply: ${WrongCondition<In, Spread['on']>}`>
  : Spread extends Record<Key, AnyFragment> ?
    ValidationError<Root, `A fragment needs no key: spread it in place of '${Key}'`>
  : ValidationError<Root, `${Key} is not a fragment: write '... on Type', or spread the result of fragment()`>;

/** The findings of a spread whose fragment states its variables: a `FragmentStub`, or one of those in `fragments.ts`. */
export type StatedFindings<Key, Spread extends SomeFragment, Path> =
  | UsesFrom<Spread['variableTypes'], Path, true>
  | (unknown extends Spread['~lazy'] ? never : LazySpread<Key, Path>)
  | (Spread['passed'] extends object ? UsesFrom<Spread['passed'], Path>
    : unknown extends Spread['~args'] ? never
    : LacksValues<Key, RequiredArguments<Spread>, Path>);

type LacksValues<Key, Names, Path> =
  [Names] extends [never] ? never
  : SpreadError<Path, `${Text<Key>} needs a value for ${Joined<Names>}: spread withArgs(fragment, { … })`>;

/** Moves a fragment's findings to the object that spreads it. Looking up their members costs less than `infer`. */
export type AtSpread<Finding extends SomeFindings, Path> =
  Finding extends unknown ?
    Finding['finding'] extends 'use' ? Use<Finding['name'], Finding['expectedType'], Path, true>
    : Finding['finding'] extends 'stated' ? StatedFindings<Finding['key'], Finding['stated'], Path>
    : Finding['finding'] extends 'lazy' ? LazySpread<Finding['key'], Path>
    : Finding['finding'] extends 'error' ? SpreadError<Path, Finding['message']>
    : Finding
  : never;

/** Whether a fragment was made for this schema. If so, its errors were reported at its definition. */
type IsOwn<C extends SomeContext, Spread extends SomeFragment> =
  Spread['context']['schema'] extends C['schema'] ? true : false;

type FragmentFindings<
  C extends SomeContext,
  Spread extends SomeFragment,
  Found = FindingsOn<C, Spread['on'], Spread['selection']>,
> =
  IsOwn<C, Spread> extends false ? Exclude<Found, string>
  : [ErrorsIn<Found> | CheckUses<UsesIn<Found>, DeclaredLater>] extends [never] ? Exclude<Found, string>
  : HiddenUses;

/** The parent of a named fragment's selection. */
export type FragmentRoot<C extends SomeContext, On extends string> = Block<
  NamedScope<C, On>,
  'FRAGMENT_DEFINITION',
  On
>;

/**
 * The findings in a selection on the type `On`. tsc leaves them undecided if it depends on a type parameter. A
 * fragment's definition, its spreads and its result all read them from here, so tsc computes them once.
 */
export type FindingsOn<C extends SomeContext, On extends string, Selected extends SomeSelection> =
  C['schema'] extends undefined ? UsesInside<Selected, Root> : CheckSelection<FragmentRoot<C, On>, Selected, Root>;
