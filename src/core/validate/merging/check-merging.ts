import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeContext, SomeFragment, SomeList, SomeScope, SomeSelection, Table } from '../../schema/constraints.js';
import type { NamedScope } from '../../schema/scope.js';
import type { At } from '../findings.js';
import type {
  AliasKey,
  FieldName,
  Flag,
  FragmentKey,
  Indexes,
  OpenKey,
  OptionKey,
  Primitive,
  ResponseKey,
  TypeConditionKey,
} from '../keys.js';
import type { AnyFragment, Marker } from '../markers.js';
import type { SpreadError, WrongKey } from '../rejection.js';
import type { ConflictsAmong, SomeConflict } from './conflicts.js';
import type {
  EnclosingFragment,
  IsUnread,
  ObjectFieldSets,
  PathOf,
  SomeFieldSets,
  Start,
  TypeConditionScope,
  Visible,
  WrittenKey,
} from './field-sets.js';

/**
 * The error for a selection whose fields cannot merge, or `never`.
 *
 *     { me: { 'name: label': true, '...': { name: true } } }  gives  an error at one of the two keys
 *
 * One conflict is found from both of its fields and from each level above it, so only one is reported.
 */
export type CheckMerging<In extends SomeScope, Selected extends SomeSelection> =
  [ConflictsIn<In, Selected, Start>] extends [never] ? never
  : HoldsReported<In['context'], Selected> extends true ? never
  : ConflictError<In['erased'] & Last<ConflictsIn<In, Selected, Start>>>;

/**
 * Whether `Values` spread, at any depth, a fragment that has reported a conflict of its own, which is then not
 * repeated.
 */
type HoldsReported<C extends SomeContext, Values extends SomeSelection> =
  [Values] extends [never] ? false
  : [ReportedConflicts<C, Values>] extends [never] ? HoldsReported<C, C['erased'] & ObjectsIn<Values>>
  : true;

type ReportedConflicts<C extends SomeContext, Value extends SomeFragment> =
  Value extends AnyFragment ?
    [IsStrict<Value>, IsUnread<C, Value>] extends [true, false] ?
      FragmentConflicts<C, Value, Start>
    : never
  : never;

/** The selections, lists and fragments one level down. It does not read a lazy fragment. */
export type ObjectsIn<Value extends SomeSelection> =
  Value extends AnyFragment ?
    unknown extends Value['~lazy'] ?
      OnlyObjects<Value['selection']>
    : never
  : Value extends readonly unknown[] ? OnlyObjects<Value[number]>
  : OpenKey extends keyof Value ? Visible<Value>
  : ObjectsAt<Value, Exclude<keyof Value, OptionKey>>;

type ObjectsAt<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ? OnlyObjects<Selected[Key]> : never;

/** `any` is left out, since it would swallow the other members of a union. */
type OnlyObjects<Value> = unknown extends Value ? never : Exclude<Value, Primitive>;

/** A conflict, and the location of the selection set in which it was found. */
interface Located<out Location, out Conflict> {
  readonly location: Location;
  readonly conflict: Conflict;
}

/** A `Located`. */
export type SomeLocated = Table;

export type LocatedAt<Location, Conflict> = Conflict extends unknown ? Located<Location, Conflict> : never;

/**
 * An object with no alias, inline fragment or spread at any depth, so that no two fields share a response key. Testing
 * for it costs no instantiations. It leaves out `null`, which makes the test fail at once on a recursive input type.
 */
interface Unmerged {
  readonly [key: FragmentKey]: never;
  readonly [key: AliasKey]: never;
  readonly [key: string]: Unmerged | Flag | string | number | Marker | readonly unknown[];
}

/** The keys that may lead to a conflict on a type. The conditional type makes tsc cache the result. */
type WalkedKeys<In extends SomeScope> =
  In extends unknown ? keyof In['context']['schema']['types'][In['name']]['fields'] | FragmentKey | AliasKey : never;

/** The conflicts in a selection set, and in those that are written inside it. */
export type ConflictsIn<In extends SomeScope, Selected extends SomeSelection, Location extends string> =
  Selected extends Unmerged | Primitive ? never
  : OpenKey extends keyof Selected ? ConflictsIn<In, Visible<Selected>, Location>
  : keyof Selected & WalkedKeys<In> extends infer Key extends string ?
    Key extends FragmentKey ? FragmentKeyConflicts<In, Selected, Key, Location>
    : Key extends AliasKey ? AliasConflicts<In, Selected, Key, Location>
    : ConflictsIn<In['fields'][Key]['scope'], Selected[Key], `${Location}/${Key}`>
  : never;

/**
 * `CheckResponseKey` already refuses two fields under one alias in an object. It allows only `'name: name'` beside
 * `name`, so that case is checked here.
 */
type AliasConflicts<In extends SomeScope, Selected extends SomeSelection, Key extends string, Location extends string> =
  ResponseKey<Key> extends FieldName<Key> ?
    SetConflicts<In, Selected, Location> | FieldConflicts<In, Selected, Key, Location>
  : FieldConflicts<In, Selected, Key, Location>;

type FieldConflicts<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Location extends string,
> = ConflictsIn<In['fields'][FieldName<Key>]['scope'], Selected[Key], `${Location}/${Key}`>;

type FragmentKeyConflicts<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Location extends string,
> =
  IsLoneSpread<keyof Selected> extends true ? SpreadConflicts<In, Selected[Key], Key, Location>
  : SetConflicts<In, Selected, Location> | NestedConflicts<In, Selected[Key], Key, Location>;

/** Whether an object with these keys is just `{ ...card }`, which has no conflicts but those of its fragment. */
type IsLoneSpread<Key, Keys = Key> =
  Key extends '...' | TypeConditionKey ? false
  : [Keys] extends [Key] ? true
  : false;

/**
 * The conflicts in one selection set. Several of its keys ask for them, and the conditional type makes tsc cache them.
 */
type SetConflicts<In extends SomeScope, Selected extends SomeSelection, Location extends string> =
  In extends unknown ?
    LocatedAt<Location, ConflictsAmong<In['erased'] & ObjectFieldSets<In, Selected, Location, never>>>
  : never;

type NestedConflicts<In extends SomeScope, Value extends SomeSelection, Key extends string, Location extends string> =
  Key extends TypeConditionKey ? ConflictsIn<TypeConditionScope<In, Key>, Value, `${Location}/${Key}`>
  : Key extends '...' ? InlineFragmentConflicts<In, Value, `${Location}/...`>
  : SpreadConflicts<In, Value, Key, Location>;

type InlineFragmentConflicts<In extends SomeScope, Inline extends SomeList, Location extends string> =
  unknown extends Inline ? never
  : Inline extends readonly unknown[] ?
    number extends Inline['length'] ?
      ConflictsIn<In, Inline[number], Location>
    : ItemConflicts<In, Inline, Indexes<Inline>, Location>
  : ConflictsIn<In, Inline, Location>;

type ItemConflicts<In extends SomeScope, List extends SomeList, Index extends string, Location extends string> =
  Index extends unknown ? ConflictsIn<In, List[Index], `${Location}/${Index}`> : never;

/** A strict builder has checked its own fragment. Conflicts in another's are reported at the object that spreads it. */
type SpreadConflicts<In extends SomeScope, Spread extends SomeFragment, Key extends string, Location> =
  IsStrict<Spread> extends true ? never
  : Spread['~lazy'] extends object ? never
  : LocatedAt<Location, (In['erased'] & FragmentConflicts<In['context'], Spread, Key>)['conflict']>;

export type IsStrict<Spread extends SomeFragment> =
  Spread extends Primitive ? never
  : 'strict' extends Spread['context']['modes'] ? true
  : false;

export type FragmentConflicts<C extends SomeContext, Spread extends SomeFragment, Location extends string> =
  Spread extends Primitive ? never : ConflictsIn<NamedScope<C, Spread['on']>, Spread['selection'], Location>;

/** The error is put at a key of the selection itself if possible, and otherwise at the object that has both spreads. */
export type ConflictError<Found extends SomeLocated, Conflict extends SomeConflict = Found['conflict']> =
  IsWritten<Conflict['first']> extends true ? KeyError<Conflict, Conflict['first'], Conflict['second']>
  : IsWritten<Conflict['second']> extends true ? KeyError<Conflict, Conflict['second'], Conflict['first']>
  : SpreadError<PathOf<Found['location']>, ConflictMessage<Conflict, Conflict['first'], Conflict['second']>>;

/** Whether a field set is in the selection itself, and not in a fragment that it spreads. */
type IsWritten<Of extends SomeFieldSets> = [EnclosingFragment<Of['location']>] extends [never] ? true : false;

type KeyError<Conflict extends SomeConflict, Here extends SomeFieldSets, Other extends SomeFieldSets> = WrongKey<
  At<PathOf<Here['location']>, WrittenKey<Here, Conflict['key']>>,
  ConflictMessage<Conflict, Here, Other>
>;

type ConflictMessage<
  Conflict extends SomeConflict,
  First extends SomeFieldSets,
  Second extends SomeFieldSets,
> = `The key ${Conflict['key']} ${Explanations<Conflict['key'], First, Second>[Conflict['difference']]}: give one an alias`;

/** The middle of the message, for each kind of difference. */
interface Explanations<Key extends string, First extends SomeFieldSets, Second extends SomeFieldSets> {
  readonly field: `stands for both ${FieldText<First, Key>} and ${FieldText<Second, Key>}`;
  readonly type: `is ${TypeText<First, Key>} but ${TypeText<Second, Key>}`;
  readonly arguments: IsWritten<Second> extends true ? 'is selected twice with different arguments'
  : `has different arguments${Where<First, ' here'>} and${Where<Second>}`;
}

type FieldText<Of extends SomeFieldSets, Key extends string> = `${Of['fields'][Key]['name']}${Where<Of>}`;

type TypeText<
  Of extends SomeFieldSets,
  Key extends string,
> = `${Of['fields'][Key]['reference']} on ${Of['scope']['name']}${Where<Of>}`;

type Where<Of extends SomeFieldSets, Written extends string = ''> =
  IsWritten<Of> extends true ? Written : ` in ${EnclosingFragment<Of['location']>}`;
