import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeContext, SomeFragment, SomeScope, SomeSelection, Table } from '../../schema/constraints.js';
import type { Context } from '../../schema/context.js';
import type { NamedScope } from '../../schema/scope.js';
import type { Root } from '../findings.js';
import type { FragmentKey, Primitive, SpreadKey } from '../keys.js';
import type { AnyFragment } from '../markers.js';
import type { Joined } from '../messages.js';
import type { SpreadError } from '../rejection.js';
import type { ConflictError, ConflictsIn, FragmentConflicts, IsStrict, LocatedAt, ObjectsIn } from './check-merging.js';
import type { ReadsLazy, Start } from './field-sets.js';

// With `strict`, an operation reads all the lazy fragments that it reaches, to find what no single definition shows:
// conflicts between the fields of different fragments, and cycles.

/** The error of an operation that reaches a lazy fragment, or `never`. */
export type CheckLazyFragments<In extends SomeScope, Selected extends SomeSelection> =
  Reachable<In['erased'] & SpreadsIn<Selected>> extends infer All extends SomeNodes ?
    [OnCycles<All>] extends [never] ?
      CheckAllFragments<In, Selected, All>
    : SpreadError<Root, `These fragments spread each other in a cycle: ${Joined<OnCycles<All>>}`>
  : never;

/** A fragment in the graph of spreads. Nodes are compared by `key`, since comparing two selections is slow. */
interface GraphNode<out Key, in out Spread extends SomeFragment> {
  readonly key: Key;
  readonly spread: Spread;
  readonly children: SpreadsIn<Spread['selection']>;
}

/** A union of `GraphNode`s. */
type SomeNodes = Table;

/** The fragments that a selection spreads itself, at any depth. It takes one level at a time, so depth is no limit. */
type SpreadsIn<Level extends SomeSelection, Found = never> =
  unknown extends Level ? Found
  : [Level] extends [never] ? Found
  : SpreadsIn<Level['erased'] & ObjectsIn<Exclude<Level, Primitive | AnyFragment>>, Found | SpreadsAt<Level>>;

type SpreadsAt<Value extends SomeSelection> = Value extends unknown ? NodeAt<Value, keyof Value & FragmentKey> : never;

type NodeAt<Selected extends SomeSelection, Key extends string> =
  Key extends unknown ? NodeFor<Key, Selected[Key]> : never;

type NodeFor<Key, Spread extends SomeFragment> =
  unknown extends Spread ? never
  : Spread extends AnyFragment ? GraphNode<Key, Spread>
  : never;

type Reachable<Level extends SomeNodes, All extends SomeNodes = never> =
  [Level] extends [never] ? All
  : Reachable<Level['erased'] & Exclude<Level['children'], { key: (All | Level)['key'] }>, All | Level>;

/** The names of the fragments that are left after removing, again and again, those with no parent or no child. */
type OnCycles<All extends SomeNodes> =
  [All] extends [never] ? never
  : Linked<All, All['key'], All['children']['key']> extends infer Rest extends SomeNodes ?
    [All['key']] extends [Rest['key']] ?
      All['key'] extends SpreadKey<infer Name> ?
        Name
      : never
    : OnCycles<Rest>
  : never;

type Linked<Each extends SomeNodes, Keys, Children> =
  Each extends { key: Children } ?
    [Each['children']['key'] & Keys] extends [never] ?
      never
    : Each
  : never;

type ReadingLazy<C extends SomeContext> = Context<C['schema'], C['scalars'], C['form'], C['modes'] | ReadsLazy>;

/** A conflict that a fragment has reported at its own definition is not repeated. */
type CheckAllFragments<
  In extends SomeScope,
  Selected extends SomeSelection,
  All extends SomeNodes,
  C extends SomeContext = ReadingLazy<In['context']>,
> =
  ConflictsIn<NamedScope<C, In['name']>, Selected, Start> | ConflictsInside<C, All> extends infer Found ?
    [Found] extends [never] ? never
    : [ConflictsInside<In['context'], In['erased'] & StrictNodes<All>>] extends [never] ?
      ConflictError<In['erased'] & Last<Found>>
    : never
  : never;

type StrictNodes<Each extends SomeNodes> =
  Each extends unknown ?
    IsStrict<Each['spread']> extends true ?
      Each
    : never
  : never;

/** The conflicts inside each fragment, located at the top of the operation. */
type ConflictsInside<C extends SomeContext, Each extends SomeNodes> =
  Each extends unknown ? LocatedAt<Start, (C['erased'] & FragmentConflicts<C, Each['spread'], Each['key']>)['conflict']>
  : never;
