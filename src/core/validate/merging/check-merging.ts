import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeContext, SomeFragment, SomeList, SomeScope, SomeSelection } from '../../schema/constraints.js';
import type { NamedScope } from '../../schema/scope.js';
import type { Table } from '../../schema/type-map.js';
import type { At } from '../findings.js';
import type { BranchKey, FieldName, Flag, FragmentKey, Indexes, OpenKey, OptionKey, Primitive, ResponseKey } from '../keys.js';
import type { AnyFragment, Marker } from '../markers.js';
import type { SpreadFault, WrongKey } from '../rejection.js';
import type { ClashesAmong, SomeClash } from './conflicts.js';
import type { AliasKey, BranchScope, FragmentOn, ObjectHolders, PathOf, SomeHolders, Start, Visible, WrittenKey } from './field-sets.js';

/**
 * The fault of a selection whose fields cannot merge, or `never`.
 *
 *     { me: { 'name: label': true, '...': { name: true } } }  gives  a fault on one of the two keys
 *
 * A clash shows from both of its sides, and from each level above it, so only one is reported.
 */
export type CheckMerging<In extends SomeScope, Selected extends SomeSelection> =
  [ClashesIn<In, Selected, Start>] extends [never] ? never
  : HoldsReported<In['context'], Selected> extends true ? never
  : ClashFault<In['erased'] & Last<ClashesIn<In, Selected, Start>>>;

/** Whether some values hold, at any depth, a fragment that has reported a clash. A spread does not repeat it. */
type HoldsReported<C extends SomeContext, Values extends SomeSelection> =
  [Values] extends [never] ? false
  : [ReportedClashes<C, Values>] extends [never] ? HoldsReported<C, C['erased'] & ObjectsIn<Values>>
  : true;

type ReportedClashes<C extends SomeContext, Value extends SomeFragment> =
  Value extends AnyFragment ?
    IsStrict<Value> extends true ?
      FragmentClashes<C, Value, Start>
    : never
  : never;

/** The selections, lists and fragments one level down. */
type ObjectsIn<Value extends SomeSelection> =
  Value extends AnyFragment ? OnlyObjects<Value['selection']>
  : Value extends readonly unknown[] ? OnlyObjects<Value[number]>
  : OpenKey extends keyof Value ? Visible<Value>
  : ObjectsAt<Value, Exclude<keyof Value, OptionKey>>;

type ObjectsAt<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ? OnlyObjects<Selected[Key]> : never;

/** `any` is left out, since it would swallow the other members of a union. */
type OnlyObjects<Value> = unknown extends Value ? never : Exclude<Value, Primitive>;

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

/** The fault lies on a key of the selection itself if it can, and else on the object where the two fragments meet. */
export type ClashFault<Found extends SomeLocated, Clash extends SomeClash = Found['clash']> =
  IsWritten<Clash['first']> extends true ? KeyFault<Clash, Clash['first'], Clash['second']>
  : IsWritten<Clash['second']> extends true ? KeyFault<Clash, Clash['second'], Clash['first']>
  : SpreadFault<PathOf<Found['trail']>, Sentence<Clash, Clash['first'], Clash['second']>>;

/** Whether a holder lies in the selection itself, and not in a fragment that it spreads. */
type IsWritten<Of extends SomeHolders> = [FragmentOn<Of['trail']>] extends [never] ? true : false;

type KeyFault<Clash extends SomeClash, Blamed extends SomeHolders, Other extends SomeHolders> = WrongKey<
  At<PathOf<Blamed['trail']>, WrittenKey<Blamed, Clash['key']>>,
  Sentence<Clash, Blamed, Other>
>;

type Sentence<
  Clash extends SomeClash,
  First extends SomeHolders,
  Second extends SomeHolders,
> = `The key ${Clash['key']} ${Accounts<Clash['key'], First, Second>[Clash['difference']]}: give one an alias`;

/** What to say of each difference. */
interface Accounts<Key extends string, First extends SomeHolders, Second extends SomeHolders> {
  readonly field: `stands for both ${FieldAccount<First, Key>} and ${FieldAccount<Second, Key>}`;
  readonly type: `is ${TypeAccount<First, Key>} but ${TypeAccount<Second, Key>}`;
  readonly arguments: IsWritten<Second> extends true ? 'is selected twice with different arguments'
  : `has different arguments${Where<First, ' here'>} and${Where<Second>}`;
}

type FieldAccount<Of extends SomeHolders, Key extends string> = `${Of['fields'][Key]['name']}${Where<Of>}`;

type TypeAccount<
  Of extends SomeHolders,
  Key extends string,
> = `${Of['fields'][Key]['reference']} on ${Of['scope']['name']}${Where<Of>}`;

type Where<Of extends SomeHolders, Written extends string = ''> =
  IsWritten<Of> extends true ? Written : ` in ${FragmentOn<Of['trail']>}`;
