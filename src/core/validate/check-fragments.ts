import type { SomeContext, SomeFragment, SomeList, SomeScope, SomeSelection, SomeSite, SomeValue } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { CheckSelection } from './check-selection.js';
import type { CheckUses, DeclaredLater } from './check-variables.js';
import type { At, Fault, FaultsIn, HiddenUses, Root, Use, UsesIn } from './findings.js';
import type { BranchKey, Indexes, Off } from './keys.js';
import type { AnyFragment } from './markers.js';
import type { WrongCondition } from './messages.js';
import type { SpreadFault, WrongKey } from './rejection.js';
import type { SomeDemands } from './variables.js';

/** The findings under a `'... on Type'` key. */
export type CheckBranch<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey, Path> =
  Branch<In, Key>['applies'] extends true ? CheckSelection<Branch<In, Key>['site'], Selected[Key], Path>
  : WrongKey<Path, WrongCondition<In, Branch<In, Key>['on']>>;

interface Branch<In extends SomeScope, Key> {
  readonly on: Key extends BranchKey<infer On> ? On : never;
  readonly applies: this['on'] extends In['conditions'] ? true : false;
  readonly site: Block<NamedScope<In['context'], this['on']>, 'INLINE_FRAGMENT', Key>;
}

/** The findings under a `'...'` key. */
export type CheckGroups<Site extends SomeSite, Value extends SomeValue, Path> =
  unknown extends Value ? HiddenUses
  : Value extends readonly unknown[] ?
    number extends Value['length'] ?
      CheckSelection<Site, Value[number], At<Path, number>>
    : CheckGroupAt<Site, Value, Path, Indexes<Value>>
  : CheckSelection<Site, Value, Path>;

type CheckGroupAt<Site extends SomeSite, List extends SomeList, Path, Index extends PropertyKey> =
  Index extends unknown ? CheckSelection<Site, List[Index], At<Path, Index>> : never;

/** The findings of a spread. It has no key in the source, so they lie at `Path`, the object that spreads it. */
export type CheckSpread<In extends SomeScope, Key extends string, Spread extends SomeFragment, Path> = Moved<
  SpreadFindings<In, Key, Spread>,
  Path
>;

/** It does not depend on the path, so tsc works it out once for each type that a fragment is spread in. */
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
    : Fault<Root, `${Key} cannot apply: ${WrongCondition<In, Spread['on']>}`>
  : Spread extends Record<Key, AnyFragment> ? Fault<Root, `A fragment needs no key: spread it in place of '${Key}'`>
  : Fault<Root, `${Key} is not a fragment: write '... on Type', or spread the result of fragment()`>;

/** A fragment of the same schema has reported its own mistakes, so a spread does not repeat them. */
type IsOwn<C extends SomeContext, Spread extends SomeFragment> =
  Spread['context']['schema'] extends C['schema'] ? true : false;

type FragmentFindings<
  C extends SomeContext,
  Spread extends SomeFragment,
  Found = CheckSelection<FragmentSite<C, Spread['on']>, Spread['selection'], Root>,
> =
  IsOwn<C, Spread> extends false ? Exclude<Found, string>
  : [FaultsIn<Found> | CheckUses<UsesIn<Found>, DeclaredLater>] extends [never] ? Exclude<Found, string>
  : HiddenUses;

/** A declaration file keeps only the demands of a masked fragment's spreads. An index signature stands for hidden uses. */
type StubFindings<Demanded extends SomeDemands> =
  | UsesOf<{ [Name in keyof Demanded as string extends Name ? never : Name]: Demanded[Name] }>
  | (string extends keyof Demanded ? HiddenUses : never);

type UsesOf<Demanded extends SomeDemands, Name extends PropertyKey = keyof Demanded> =
  Name extends unknown ? UseEach<Name, Demanded[Name]> : never;

type UseEach<Name, Demand> = Demand extends unknown ? Use<Name, Demand, Root> : never;

export type FragmentSite<C extends SomeContext, On extends string> = Block<
  NamedScope<C, On>,
  'FRAGMENT_DEFINITION',
  On
>;

type Moved<Finding, Path> =
  Finding extends Use<infer Name, infer Demand, unknown> ? Use<Name, Demand, Path>
  : Finding extends { sentence: infer Sentence } ? SpreadFault<Path, Sentence>
  : Finding;
