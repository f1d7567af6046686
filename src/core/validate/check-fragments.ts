import type {
  SomeContext,
  SomeFragment,
  SomeList,
  SomeScope,
  SomeSelection,
  SomeSite,
  SomeValue,
} from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { CheckSelection } from './check-selection.js';
import type { CheckUses, DeclaredLater } from './check-variables.js';
import type { At, ErrorsIn, HiddenUses, Root, Use, UsesIn, ValidationError } from './findings.js';
import type { Indexes, Off, TypeCondition } from './keys.js';
import type { AnyFragment } from './markers.js';
import type { WrongCondition } from './messages.js';
import type { SpreadError, WrongKey } from './rejection.js';
import type { SomeExpectedTypes } from './variables.js';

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
export type CheckInlineFragments<Parent extends SomeSite, Value extends SomeValue, Path> =
  unknown extends Value ? HiddenUses
  : Value extends readonly unknown[] ?
    number extends Value['length'] ?
      CheckSelection<Parent, Value[number], At<Path, number>>
    : CheckInlineFragmentAt<Parent, Value, Path, Indexes<Value>>
  : CheckSelection<Parent, Value, Path>;

type CheckInlineFragmentAt<Parent extends SomeSite, List extends SomeList, Path, Index extends PropertyKey> =
  Index extends unknown ? CheckSelection<Parent, List[Index], At<Path, Index>> : never;

/** Validates a spread. Its key is not written in the source, so its findings get the path of the enclosing object. */
export type CheckSpread<In extends SomeScope, Key extends string, Spread extends SomeFragment, Path> = AtSpread<
  SpreadFindings<In, Key, Spread>,
  Path
>;

/** It takes no path, so tsc computes it once for each type that a fragment is spread in. */
type SpreadFindings<In extends SomeScope, Key extends string, Spread extends SomeFragment> =
  unknown extends Spread ? HiddenUses
  : Spread extends Off ? never
  : Spread extends AnyFragment ?
    Spread['on'] extends In['conditions'] ?
      Spread['demands'] extends object ?
        StubFindings<Spread['demands']>
      : FragmentFindings<In['context'], Spread>
    : [IsOwn<In['context'], Spread>, IsIn<In['context']['schema'], 'types', Spread['on']>] extends [true, false] ?
      HiddenUses
    : ValidationError<Root, `${Key} cannot apply: ${WrongCondition<In, Spread['on']>}`>
  : Spread extends Record<Key, AnyFragment> ?
    ValidationError<Root, `A fragment needs no key: spread it in place of '${Key}'`>
  : ValidationError<Root, `${Key} is not a fragment: write '... on Type', or spread the result of fragment()`>;

/** Whether a fragment was made for this schema. If so, its errors were reported at its definition. */
type IsOwn<C extends SomeContext, Spread extends SomeFragment> =
  Spread['context']['schema'] extends C['schema'] ? true : false;

type FragmentFindings<
  C extends SomeContext,
  Spread extends SomeFragment,
  Found = CheckSelection<FragmentRoot<C, Spread['on']>, Spread['selection'], Root>,
> =
  IsOwn<C, Spread> extends false ? Exclude<Found, string>
  : [ErrorsIn<Found> | CheckUses<UsesIn<Found>, DeclaredLater>] extends [never] ? Exclude<Found, string>
  : HiddenUses;

/**
 * The uses in a `FragmentStub`, which has only each variable's expected types. An index signature means hidden uses.
 */
type StubFindings<ByName extends SomeExpectedTypes> =
  | UsesOf<{ [Name in keyof ByName as string extends Name ? never : Name]: ByName[Name] }>
  | (string extends keyof ByName ? HiddenUses : never);

type UsesOf<ByName extends SomeExpectedTypes, Name extends PropertyKey = keyof ByName> =
  Name extends unknown ? UseEach<Name, ByName[Name]> : never;

type UseEach<Name, Expected> = Expected extends unknown ? Use<Name, Expected, Root> : never;

/** The parent of a named fragment's selection. */
export type FragmentRoot<C extends SomeContext, On extends string> = Block<
  NamedScope<C, On>,
  'FRAGMENT_DEFINITION',
  On
>;

type AtSpread<Finding, Path> =
  Finding extends Use<infer Name, infer Expected, unknown> ? Use<Name, Expected, Path>
  : Finding extends { message: infer Message } ? SpreadError<Path, Message>
  : Finding;
