import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeScope, SomeSelection, SomeParent } from '../schema/constraints.js';
import type { Block } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { CheckDirective, CheckUnmask, LocationsOf } from './check-directives.js';
import type { CheckInlineFragments, CheckSpread, CheckTypeCondition } from './check-fragments.js';
import type { CheckEach, CheckSharedArguments, LacksArguments } from './check-inputs.js';
import type { At, HiddenUses, ValidationError } from './findings.js';
import type {
  AliasKey,
  BadName,
  DirectiveKey,
  Flag,
  FragmentKey,
  Off,
  OpenKey,
  OptionKey,
  Primitive,
  ResponseKey,
  SureKeys,
  TypeConditionKey,
  UnmaskKey,
} from './keys.js';
import type { AnyFragment, Marker } from './markers.js';
import type {
  ArgumentsGoUnder,
  IsAFragment,
  IsAnArgument,
  IsNoFlag,
  IsNoValue,
  MisspacedAlias,
  NeedsSelection,
  NoSuchField,
  ParentName,
  TakesNoSelection,
} from './messages.js';
import type { FieldsOf, ObjectError, UnknownKey, WrongKey } from './rejection.js';

/**
 * Validates a selection, and gives its findings. `Parent` is the field, root or fragment that it belongs to.
 *
 *     { $: { login: $('who') }, logn: true }  on Query.user  gives  Use<'who', 'String!', …> | ValidationError<…>
 *
 * Most fields have no required argument, and testing for that first is cheaper than looking for the key `$`.
 */
export type CheckSelection<Parent extends SomeParent, Selected extends SomeSelection, Path> =
  Selected extends Primitive ? CheckFlag<Parent, Selected, Path>
  : OpenKey extends keyof Selected ? CheckOpen<Parent, Selected, Path>
  : keyof Selected extends OptionKey ? CheckOptionsAlone<Parent, Selected, Path>
  : Parent['needs'] extends never ?
    keyof Selected extends Parent['leaves'] ?
      CheckLeaves<Parent, Selected, Path>
    : CheckUsualKey<Parent, Selected, Path, keyof Selected>
  : Parent['needs'] extends keyof Selected ? CheckUsualKey<Parent, Selected, Path, keyof Selected>
  : CheckKeys<Parent, Selected, Path, keyof Selected>;

interface OnlyFlags {
  readonly [key: string]: Flag;
}

/** A fast path for an object that selects only leaves, which checks all its keys at once. */
type CheckLeaves<Parent extends SomeParent, Selected extends SomeSelection, Path> =
  Selected extends OnlyFlags ? never : CheckUsualKey<Parent, Selected, Path, keyof Selected>;

/**
 * A fast path for arguments and plain fields, since every key of every query passes through here. `CheckKey` has the
 * complete rules. It looks a field up in `has` and does not test `Key extends …`, because in the true branch tsc would
 * repeat that test at each use of `Key`.
 */
type CheckUsualKey<Parent extends SomeParent, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Key extends '$' ? CheckSharedArguments<Parent, Selected, Path>
  : Selected[Key] extends Flag ?
    Key extends Parent['leaves'] ?
      never
    : CheckKey<Parent, Selected, Path, Key>
  : Parent['has'][Key] extends true ? CheckSelection<Parent['fields'][Key], Selected[Key], At<Path, Key>>
  : CheckKey<Parent, Selected, Path, Key>;

type CheckKeys<Parent extends SomeParent, Selected extends SomeSelection, Path, Keys extends PropertyKey> =
  CheckKey<Parent, Selected, Path, Keys> | LacksArguments<Parent, Keys, Path>;

type CheckKey<Parent extends SomeParent, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Key extends OptionKey ? CheckOption<Parent, Selected, Path, Key>
  : Parent['isLeaf'] extends true ? KeyOfLeaf<Parent, Selected, Path, Key>
  : Key extends TypeConditionKey ? CheckTypeCondition<Parent['scope'], Selected, Key, At<Path, Key>>
  : Key extends '...' ?
    CheckInlineFragments<Block<Parent['scope'], 'INLINE_FRAGMENT', '...'>, Selected[Key], At<Path, Key>>
  : Key extends FragmentKey ? CheckSpread<Parent['scope'], Key, Selected[Key], Path>
  : Key extends AliasKey<infer Alias, infer Name> ?
    CheckAliased<Parent['scope'], Selected, Key, Alias, Name, At<Path, Key>>
  : Key extends '*' ? CheckStar<Selected[Key], At<Path, Key>>
  : Parent['has'][Key] extends true ? CheckSelection<Parent['fields'][Key], Selected[Key], At<Path, Key>>
  : UnknownField<Parent, Selected, Path, Key>;

type CheckOption<Parent extends SomeParent, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Key extends UnmaskKey ? CheckUnmask<Parent, Selected, Key, At<Path, Key>>
  : Key extends DirectiveKey ?
    CheckDirective<Parent['scope']['context'], LocationsOf<Parent, Selected>, Key, Selected[Key], At<Path, Key>>
  : Key extends '$' ? CheckSharedArguments<Parent, Selected, Path>
  : CheckEach<Parent, Selected, At<Path, Key>>;

/** A value that is not an object. `any` takes both branches of `CheckSelection`, and `CheckOpen` deals with it. */
type CheckFlag<Parent extends SomeParent, Value, Path> =
  unknown extends Value ? never
  : Value extends Off ? never
  : Value extends null | 0 | '' ? ValidationError<Path, IsNoFlag<Parent, Value>>
  : Value extends true ? CheckTrue<Parent, Path>
  : ValidationError<Path, IsNoValue<Parent>>;

type CheckTrue<Parent extends SomeParent, Path> =
  Parent['isLeaf'] extends false ? ValidationError<Path, NeedsSelection<Parent>> : LacksArguments<Parent, never, Path>;

/** An object that has only arguments and directives, which is valid for a leaf field alone. */
type CheckOptionsAlone<Parent extends SomeParent, Selected extends SomeSelection, Path> =
  Parent['isLeaf'] extends false ? ObjectError<Path, NeedsSelection<Parent>>
  : [keyof Selected] extends [never] ? ValidationError<Path, TakesNoSelection<Parent>>
  : CheckKeys<Parent, Selected, Path, keyof Selected>;

/** An open selection. Only its type and the keys that it is known to have are checked; the printer checks the rest. */
type CheckOpen<Parent extends SomeParent, Selected extends SomeSelection, Path> =
  unknown extends Selected ? HiddenUses
  : string extends keyof Selected ? CheckIndexed<Parent, Selected, Path>
  : null extends Selected[OpenKey] ? HiddenUses
  : Parent['isLeaf'] extends true ? ValidationError<Path, TakesNoSelection<Parent>>
  : NonNullable<Selected[OpenKey]> extends Parent['scope']['covering'] ?
    CheckKeys<Parent, Selected, Path, SureKeys<Selected>> | HiddenUses
  : ValidationError<Path, `A selection on ${NonNullable<Selected[OpenKey]>} does not fit ${ParentName<Parent>}`>;

/** An object with an index signature. If its values are all flags, it cannot use a variable. */
type CheckIndexed<Parent extends SomeParent, Selected extends SomeSelection, Path> =
  Parent['isLeaf'] extends true ? ValidationError<Path, TakesNoSelection<Parent>>
  : CheckKey<Parent, Selected, Path, SureKeys<Selected>> | (Selected[string] extends Flag ? never : HiddenUses);

type CheckStar<Value, Path> =
  [Value] extends [Flag] ? never : ValidationError<Path, '* takes true, false or undefined'>;

/** An aliased field, `'Alias: Name'`. The key itself is one of the findings, so that hovers can describe it. */
export type CheckAliased<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends string,
  Alias extends string,
  Name extends string,
  Path,
> =
  Alias extends `${string}(${string}` ? WrongKey<Path, ArgumentsGoUnder>
  : Alias extends BadName ?
    WrongKey<Path, Alias extends `${string} ` ? MisspacedAlias<Alias, Name> : `${Alias} is not a valid alias`>
  : In['has'][Name] extends true ?
    | Key
    | CheckSelection<In['fields'][Name], Selected[Key], Path>
    | CheckResponseKey<Selected, Key, Alias, Name, (In['erased'] & KeysByResponseKey<keyof Selected>)[Alias], Path>
  : WrongKey<Path, Name extends ` ${string}` | `${string} ` ? MisspacedAlias<Alias, Name> : NoSuchField<In, Name>>;

type KeysByResponseKey<Keys> = { [Key in Keys & string as ResponseKey<Key>]: Key };

/**
 * Refuses two fields with one response key. `SameKeys` are all the keys of the object that have it. Only the last alias
 * gets the error, so that there is just one.
 */
type CheckResponseKey<Selected extends SomeSelection, Key, Alias extends string, Name, SameKeys, Path> =
  [SameKeys] extends [Key | (Name & Alias)] ? never
  : true extends IsSeveral<KeysOn<Selected, SameKeys>> ?
    Key extends Last<Exclude<KeysOn<Selected, SameKeys>, Alias>> ?
      WrongKey<Path, `Two different fields have the response key ${Alias}`>
    : never
  : never;

type KeysOn<Selected, Key> =
  Key extends keyof Selected ?
    Selected[Key] extends Off ?
      never
    : Key
  : never;

// The rest of this file makes the errors for keys that select nothing where they stand.

/** The error for a key that is not a field. Its message says what was most likely meant. */
export type UnknownField<Parent extends SomeParent, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Selected extends readonly unknown[] ? ValidationError<Path, NeedsSelection<Parent>>
  : Selected extends Marker ? ValidationError<Path, IsNoValue<Parent>>
  : Parent['inputs']['has'][Key] extends true ? MisplacedArgument<Parent, Path, Key>
  : HoldsFragment<Selected[Key]> extends true ? WrongKey<At<Path, Key>, IsAFragment<Key>>
  : Key extends ArgumentsElsewhere ? WrongKey<At<Path, Key>, ArgumentsGoUnder>
  : Key extends `${infer Alias}:${infer Name}` ? WrongKey<At<Path, Key>, MisspacedAlias<Alias, Name>>
  : MisspeltField<Parent['scope'], Path, Key, NoSuchField<Parent['scope'], Key>>;

/** The keys under which other libraries take arguments. */
type ArgumentsElsewhere = 'args' | '__args' | `$${string}`;

/** The error for a field or fragment inside a leaf field, which takes only arguments and directives. */
export type KeyOfLeaf<Parent extends SomeParent, Selected, Path, Key extends PropertyKey> =
  Selected extends Marker ? ValidationError<Path, IsNoValue<Parent>>
  : Parent['inputs']['has'][Key] extends true ? MisplacedArgument<Parent, Path, Key>
  : Key extends '...' | TypeConditionKey ? ValidationError<Path, TakesNoSelection<Parent>>
  : Key extends FragmentKey ? WrongKey<Path, IsAFragment<Parent['name']>>
  : ValidationError<Path, TakesNoSelection<Parent>>;

type MisplacedArgument<Parent extends SomeParent, Path, Key> = WrongKey<At<Path, Key>, IsAnArgument<Parent, Key>>;

/** Whether a value is what `fragment` returns. */
type HoldsFragment<Value> =
  unknown extends Value ? false
  : [keyof Value] extends [never] ? false
  : [Value[keyof Value]] extends [AnyFragment] ? true
  : false;

type MisspeltField<In extends SomeScope, Path, Key, Message> = UnknownKey<
  Path,
  Key,
  Message,
  FieldsOf<Message, In['context']['schema'], In['name']>
>;
