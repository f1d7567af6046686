import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeScope, SomeSelection, SomeSite } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { Block } from '../schema/scope.js';
import type { CheckDirective, CheckUnmask, LocationsOf } from './check-directives.js';
import type { CheckBranch, CheckGroups, CheckSpread } from './check-fragments.js';
import type { CheckBatch, CheckSharedArguments, LacksArguments } from './check-inputs.js';
import type { At, Fault, HiddenUses } from './findings.js';
import type { BadName, BranchKey, DirectiveKey, Flag, FragmentKey, Off, OpenKey, OptionKey, Primitive, ResponseKey, SureKeys, UnmaskKey } from './keys.js';
import type { AnyFragment, Marker } from './markers.js';
import type { ArgumentsGoUnder, IsAFragment, IsAnArgument, IsNoFlag, IsNoValue, MisspacedAlias, NeedsSelection, NoSuchField, SiteName, TakesNoSelection } from './messages.js';
import type { FieldsOf, ObjectFault, UnknownKey, WrongKey } from './rejection.js';

/**
 * The findings in the value of a site. Most sites need no key, which is cheaper to see than that they have it.
 *
 *     { $: { login: $('who') }, logn: true }  on Query.user  gives  Use<'who', 'String!', …> | Fault<…>
 */
export type CheckSelection<Site extends SomeSite, Selected extends SomeSelection, Path> =
  Selected extends Primitive ? CheckFlag<Site, Selected, Path>
  : OpenKey extends keyof Selected ? CheckOpen<Site, Selected, Path>
  : keyof Selected extends OptionKey ? CheckOptionsAlone<Site, Selected, Path>
  : Site['needs'] extends never ? CheckUsualKey<Site, Selected, Path, keyof Selected>
  : Site['needs'] extends keyof Selected ? CheckUsualKey<Site, Selected, Path, keyof Selected>
  : CheckKeys<Site, Selected, Path, keyof Selected>;

/**
 * Every key of every query passes through here, so the usual ones are settled at once. `CheckKey` has the rule for
 * every key. A field is looked up, not tested with `extends`, because in a true branch tsc repeats the test at each use
 * of the tested type.
 */
type CheckUsualKey<Site extends SomeSite, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Key extends '$' ? CheckSharedArguments<Site, Selected, Path>
  : Selected[Key] extends Flag ?
    Key extends Site['leaves'] ?
      never
    : CheckKey<Site, Selected, Path, Key>
  : Site['has'][Key] extends true ? CheckSelection<Site['fields'][Key], Selected[Key], At<Path, Key>>
  : CheckKey<Site, Selected, Path, Key>;

type CheckKeys<Site extends SomeSite, Selected extends SomeSelection, Path, Keys extends PropertyKey> =
  CheckKey<Site, Selected, Path, Keys> | LacksArguments<Site, Keys, Path>;

type CheckKey<Site extends SomeSite, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Key extends OptionKey ? CheckOption<Site, Selected, Path, Key>
  : Site['isLeaf'] extends true ? KeyOfLeaf<Site, Selected, Path, Key>
  : Key extends BranchKey ? CheckBranch<Site['scope'], Selected, Key, At<Path, Key>>
  : Key extends '...' ? CheckGroups<Block<Site['scope'], 'INLINE_FRAGMENT', '...'>, Selected[Key], At<Path, Key>>
  : Key extends FragmentKey ? CheckSpread<Site['scope'], Key, Selected[Key], Path>
  : Key extends `${infer Alias}: ${infer Name}` ? CheckAliased<Site['scope'], Selected, Key, Alias, Name, At<Path, Key>>
  : Key extends '*' ? CheckStar<Selected[Key], At<Path, Key>>
  : Site['has'][Key] extends true ? CheckSelection<Site['fields'][Key], Selected[Key], At<Path, Key>>
  : StrayKey<Site, Selected, Path, Key>;

type CheckOption<Site extends SomeSite, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Key extends UnmaskKey ? CheckUnmask<Site, Selected, Key, At<Path, Key>>
  : Key extends DirectiveKey ?
    CheckDirective<Site['scope']['context'], LocationsOf<Site, Selected>, Key, Selected[Key], At<Path, Key>>
  : Key extends '$' ? CheckSharedArguments<Site, Selected, Path>
  : CheckBatch<Site, Selected, At<Path, Key>>;

/** `any` takes every branch, and is left to `CheckOpen`. */
type CheckFlag<Site extends SomeSite, Value, Path> =
  unknown extends Value ? never
  : Value extends Off ? never
  : Value extends null | 0 | '' ? Fault<Path, IsNoFlag<Site, Value>>
  : Value extends true ? CheckTrue<Site, Path>
  : Fault<Path, IsNoValue<Site>>;

type CheckTrue<Site extends SomeSite, Path> =
  Site['isLeaf'] extends false ? Fault<Path, NeedsSelection<Site>> : LacksArguments<Site, never, Path>;

/** An object that selects nothing, which is right for a leaf with arguments or directives. */
type CheckOptionsAlone<Site extends SomeSite, Selected extends SomeSelection, Path> =
  Site['isLeaf'] extends false ? ObjectFault<Path, NeedsSelection<Site>>
  : [keyof Selected] extends [never] ? Fault<Path, TakesNoSelection<Site>>
  : CheckKeys<Site, Selected, Path, keyof Selected>;

/** The printer checks what an open selection holds. Here only its type and its sure keys can be. */
type CheckOpen<Site extends SomeSite, Selected extends SomeSelection, Path> =
  unknown extends Selected ? HiddenUses
  : string extends keyof Selected ? CheckIndexed<Site, Selected, Path>
  : null extends Selected[OpenKey] ? HiddenUses
  : Site['isLeaf'] extends true ? Fault<Path, TakesNoSelection<Site>>
  : NonNullable<Selected[OpenKey]> extends Site['scope']['covering'] ?
    CheckKeys<Site, Selected, Path, SureKeys<Selected>> | HiddenUses
  : Fault<Path, `A selection on ${NonNullable<Selected[OpenKey]>} does not fit ${SiteName<Site>}`>;

/** An object with an index signature. Flags alone can hide no variable. */
type CheckIndexed<Site extends SomeSite, Selected extends SomeSelection, Path> =
  Site['isLeaf'] extends true ? Fault<Path, TakesNoSelection<Site>>
  : CheckKey<Site, Selected, Path, SureKeys<Selected>> | (Selected[string] extends Flag ? never : HiddenUses);

type CheckStar<Value, Path> = [Value] extends [Flag] ? never : Fault<Path, '* takes true, false or undefined'>;

/** The findings under the key `'Alias: Name'` of `Selected`. The key itself is one of them. */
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
    | CheckClash<Selected, Key, Alias, Name, (In['erased'] & KeysByResponseKey<keyof Selected>)[Alias], Path>
  : WrongKey<Path, Name extends ` ${string}` | `${string} ` ? MisspacedAlias<Alias, Name> : NoSuchField<In, Name>>;

type KeysByResponseKey<Keys> = { [Key in Keys & string as ResponseKey<Key>]: Key };

/** `Rivals` are all the keys that have this response key. Only one alias is blamed, so that there is one error. */
type CheckClash<Selected extends SomeSelection, Key, Alias extends string, Name, Rivals, Path> =
  [Rivals] extends [Key | (Name & Alias)] ? never
  : true extends IsSeveral<KeysOn<Selected, Rivals>> ?
    Key extends Last<Exclude<KeysOn<Selected, Rivals>, Alias>> ?
      WrongKey<Path, `Two different fields have the response key ${Alias}`>
    : never
  : never;

type KeysOn<Selected, Key> =
  Key extends keyof Selected ?
    Selected[Key] extends Off ?
      never
    : Key
  : never;

// The faults of keys that select nothing where they stand. Each says what was most likely meant.

/** The fault of a key that is no field of its site. */
export type StrayKey<Site extends SomeSite, Selected extends SomeSelection, Path, Key extends PropertyKey> =
  Selected extends readonly unknown[] ? Fault<Path, NeedsSelection<Site>>
  : Selected extends Marker ? Fault<Path, IsNoValue<Site>>
  : Site['inputs']['has'][Key] extends true ? MisplacedArgument<Site, Path, Key>
  : HoldsFragment<Selected[Key]> extends true ? WrongKey<At<Path, Key>, IsAFragment<Key>>
  : Key extends ArgumentsElsewhere ? WrongKey<At<Path, Key>, ArgumentsGoUnder>
  : Key extends `${infer Alias}:${infer Name}` ? WrongKey<At<Path, Key>, MisspacedAlias<Alias, Name>>
  : MisspeltField<Site['scope'], Path, Key, NoSuchField<Site['scope'], Key>>;

/** How other libraries take arguments. */
type ArgumentsElsewhere = 'args' | '__args' | `$${string}`;

/** The fault of a key in the object of a leaf, which takes only arguments and directives. */
export type KeyOfLeaf<Site extends SomeSite, Selected, Path, Key extends PropertyKey> =
  Selected extends Marker ? Fault<Path, IsNoValue<Site>>
  : Site['inputs']['has'][Key] extends true ? MisplacedArgument<Site, Path, Key>
  : Key extends '...' | BranchKey ? Fault<Path, TakesNoSelection<Site>>
  : Key extends FragmentKey ? WrongKey<Path, IsAFragment<Site['name']>>
  : Fault<Path, TakesNoSelection<Site>>;

type MisplacedArgument<Site extends SomeSite, Path, Key> = WrongKey<At<Path, Key>, IsAnArgument<Site, Key>>;

/** Whether a value is what `fragment` returns. */
type HoldsFragment<Value> =
  unknown extends Value ? false
  : [keyof Value] extends [never] ? false
  : [Value[keyof Value]] extends [AnyFragment] ? true
  : false;

type MisspeltField<In extends SomeScope, Path, Key, Sentence> = UnknownKey<
  Path,
  Key,
  Sentence,
  FieldsOf<Sentence, In['context']['schema'], In['name']>
>;
