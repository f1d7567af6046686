import type { SomeContext, SomeFragment, SomeList, SomeScope, SomeSelection } from '../../schema/constraints.js';
import type { NamedScope } from '../../schema/scope.js';
import type { Table } from '../../schema/type-map.js';
import type { BranchKey, FieldName, Flag, FragmentKey, Indexes, OpenKey, Primitive, ResponseKey } from '../keys.js';
import type { Marker } from '../markers.js';
import type { ClashesAmong } from './contests.js';
import type { AliasKey, BranchScope, ObjectHolders, Visible } from './holders.js';

/** A clash, and the trail of the selection set in which it was found. */
interface Located<out Trail, out Clash> {
  readonly trail: Trail;
  readonly clash: Clash;
}

/** A `Located`. */
export type SomeLocated = Table;

type LocatedAt<Trail, Clash> = Clash extends unknown ? Located<Trail, Clash> : never;

/**
 * An object that has no alias, branch, group or spread at any depth, so that no two fields share a response key. tsc
 * tests this with no instantiation. `null` is left out, which stops it at once in a recursive input type.
 */
interface Unmerged {
  readonly [key: FragmentKey]: never;
  readonly [key: AliasKey]: never;
  readonly [key: string]: Unmerged | Flag | string | number | Marker | readonly unknown[];
}

/** The keys that may lead to a clash on a type. The conditional makes tsc keep the answer. */
type WalkedKeys<In extends SomeScope> =
  In extends unknown ? keyof In['context']['schema']['types'][In['name']]['fields'] | FragmentKey | AliasKey : never;

/** The clashes in a selection set, and in those that are written inside it. */
export type ClashesIn<In extends SomeScope, Selected extends SomeSelection, Trail extends string> =
  Selected extends Unmerged | Primitive ? never
  : OpenKey extends keyof Selected ? ClashesIn<In, Visible<Selected>, Trail>
  : keyof Selected & WalkedKeys<In> extends infer Key extends string ?
    Key extends FragmentKey ? FragmentKeyClashes<In, Selected, Key, Trail>
    : Key extends AliasKey ? AliasClashes<In, Selected, Key, Trail>
    : ClashesIn<In['fields'][Key]['scope'], Selected[Key], `${Trail}/${Key}`>
  : never;

/** Two fields under one alias of an object are a fault already. Only `'name: name'` can stand beside a rival. */
type AliasClashes<In extends SomeScope, Selected extends SomeSelection, Key extends string, Trail extends string> =
  ResponseKey<Key> extends FieldName<Key> ? SetClashes<In, Selected, Trail> | FieldClashes<In, Selected, Key, Trail>
  : FieldClashes<In, Selected, Key, Trail>;

type FieldClashes<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Trail extends string,
> = ClashesIn<In['fields'][FieldName<Key>]['scope'], Selected[Key], `${Trail}/${Key}`>;

type FragmentKeyClashes<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Trail extends string,
> =
  IsLoneSpread<keyof Selected> extends true ? SpreadClashes<In, Selected[Key], Key, Trail>
  : SetClashes<In, Selected, Trail> | NestedClashes<In, Selected[Key], Key, Trail>;

/** Whether an object with these keys is `{ ...card }`, which adds nothing to its fragment. */
type IsLoneSpread<Key, Keys = Key> =
  Key extends '...' | BranchKey ? false
  : [Keys] extends [Key] ? true
  : false;

/** Several keys of one object ask for this. The conditional makes tsc keep the answer. */
type SetClashes<In extends SomeScope, Selected extends SomeSelection, Trail extends string> =
  In extends unknown ? LocatedAt<Trail, ClashesAmong<In['erased'] & ObjectHolders<In, Selected, Trail, never>>> : never;

type NestedClashes<In extends SomeScope, Value extends SomeSelection, Key extends string, Trail extends string> =
  Key extends BranchKey ? ClashesIn<BranchScope<In, Key>, Value, `${Trail}/${Key}`>
  : Key extends '...' ? GroupClashes<In, Value, `${Trail}/...`>
  : SpreadClashes<In, Value, Key, Trail>;

type GroupClashes<In extends SomeScope, Groups extends SomeList, Trail extends string> =
  unknown extends Groups ? never
  : Groups extends readonly unknown[] ?
    number extends Groups['length'] ?
      ClashesIn<In, Groups[number], Trail>
    : ItemClashes<In, Groups, Indexes<Groups>, Trail>
  : ClashesIn<In, Groups, Trail>;

type ItemClashes<In extends SomeScope, List extends SomeList, Index extends string, Trail extends string> =
  Index extends unknown ? ClashesIn<In, List[Index], `${Trail}/${Index}`> : never;

/** A strict builder has checked its fragment already. Any other's clashes lie on the object that spreads it. */
type SpreadClashes<In extends SomeScope, Spread extends SomeFragment, Key extends string, Trail> =
  IsStrict<Spread> extends true ? never
  : LocatedAt<Trail, (In['erased'] & FragmentClashes<In['context'], Spread, Key>)['clash']>;

export type IsStrict<Spread extends SomeFragment> =
  Spread extends Primitive ? never
  : 'strict' extends Spread['context']['modes'] ? true
  : false;

export type FragmentClashes<C extends SomeContext, Spread extends SomeFragment, Trail extends string> =
  Spread extends Primitive ? never : ClashesIn<NamedScope<C, Spread['on']>, Spread['selection'], Trail>;
