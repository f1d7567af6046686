import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { IsSeveral } from '../schema/references.js';
import type { NamedScope } from '../schema/scope.js';
import type { OptionalEntry, Table } from '../schema/type-map.js';
import type { CheckBatch, CheckDirective, CheckSharedArguments, LocationsOf } from './check-options.js';
import type { Indexes, MissingInputs } from './check-value.js';
import type { At, Fault, HiddenUses, Root, Text, Use } from './findings.js';
import type {
  BadName,
  BranchKey,
  DirectiveKey,
  Flag,
  FragmentKey,
  Off,
  OpenKey,
  OptionKey,
  Primitive,
  ResponseKey,
  SureKeys,
} from './keys.js';
import type { AnyFragment, Marker } from './markers.js';
import type { FieldsOf, ObjectFault, UnknownKey } from './rejection.js';

/** A place for a selection other than a field: a root, a fragment, a group or a branch. A `Field` is a place too. */
export interface Block<out In, out Location, out Name> {
  readonly scope: In;
  readonly location: Location;
  readonly name: Name;
  readonly isLeaf: false;
  readonly needs: never;
}

/**
 * The findings in the value of a place.
 *
 *     { $: { login: $('who') }, logn: true }  on Query.user  gives  Use<'who', 'String!', …> | Fault<…>
 *
 * The usual case is the last branch each time: in a true branch, tsc checks the condition again at each use of the
 * checked type.
 */
export type CheckSelection<Place extends Table, Selected extends Table, Path> =
  Selected extends Primitive ? CheckFlag<Place, Selected, Path>
  : OpenKey extends keyof Selected ? CheckOpen<Place, Selected, Path>
  : keyof Selected extends OptionKey ? CheckOptionsAlone<Place, Selected, Path>
  : Place['needs'] extends keyof Selected ? CheckKeys<Place, Place['scope'], Selected, Path, keyof Selected>
  : CheckKeys<Place, Place['scope'], Selected, Path, keyof Selected> | LacksArguments<Place, keyof Selected, Path>;

type CheckKeys<Place extends Table, In extends Table, Selected extends Table, Path, Key extends PropertyKey> =
  Key extends '$' ? CheckSharedArguments<Place, Selected, At<Path, '$'>>
  : Selected[Key] extends Flag ?
    Key extends In['leaves'] ?
      never
    : CheckKey<Place, In, Selected, Path, Key>
  : In['has'][Key] extends true ? CheckSelection<In['fields'][Key], Selected[Key], At<Path, Key>>
  : CheckKey<Place, In, Selected, Path, Key>;

type CheckKey<Place extends Table, In extends Table, Selected extends Table, Path, Key extends PropertyKey> =
  Key extends '$each' ? CheckBatch<Place, Selected, At<Path, '$each'>>
  : Key extends DirectiveKey ?
    CheckDirective<In['context'], LocationsOf<Place, Selected>, Key, Selected[Key], At<Path, Key>>
  : Place['isLeaf'] extends true ? TakesNoSelection<Place, Path>
  : Key extends BranchKey ? CheckBranch<In['erased'] & Branch<In, Key>, Selected[Key], At<Path, Key>>
  : Key extends '...' ? CheckGroups<Block<In, 'INLINE_FRAGMENT', '...'>, Selected[Key], At<Path, Key>>
  : Key extends FragmentKey ? Moved<CheckSpread<In, Key, Selected[Key]>, Path>
  : Key extends `${infer Alias}: ${infer Name}` ? CheckAliased<In, Selected, Key, Alias, Name, At<Path, Key>>
  : Key extends '*' ? CheckStar<Selected[Key], At<Path, Key>>
  : Key extends In['names'] ? CheckSelection<In['fields'][Key], Selected[Key], At<Path, Key>>
  : Selected extends readonly unknown[] | Marker ? NeedsSelection<Place, Path>
  : UnknownField<In, Key, NoSuchField<In, Key>, Path>;

type Described<Place extends Table> =
  Place['location'] extends 'FIELD' ? `${Place['name']} of type ${Place['reference']}` : `${Place['scope']['name']}`;

type NeedsSelection<Place extends Table, Path> = Fault<Path, `${Described<Place>} needs a selection of fields`>;

type TakesNoSelection<Place extends Table, Path> = Fault<Path, `${Described<Place>} takes no selection: write true`>;

type LacksArguments<Place extends Table, Keys, Path> =
  [Place['needs']] extends [Keys] ? never
  : '$each' extends Keys ? never
  : MissingInputs<Place['inputs'], Place['inputs']['required'], Path, '$'>;

type CheckFlag<Place extends Table, Value, Path> =
  unknown extends Value ? never
  : Value extends Off ? never
  : Place['isLeaf'] extends false ? NeedsSelection<Place, Path>
  : Value extends true ? LacksArguments<Place, never, Path>
  : Fault<Path, `${Described<Place>} takes true, false or undefined`>;

/** An object that selects nothing, which is right for a leaf with arguments or directives. */
type CheckOptionsAlone<Place extends Table, Selected extends Table, Path> =
  Place['isLeaf'] extends false ? ObjectFault<Path, `${Described<Place>} needs a selection of fields`>
  : [keyof Selected] extends [never] ? TakesNoSelection<Place, Path>
  : CheckKeys<Place, Place['scope'], Selected, Path, keyof Selected> | LacksArguments<Place, keyof Selected, Path>;

/** The printer checks what an open selection holds. Here only its type and its sure keys can be. */
type CheckOpen<Place extends Table, Selected extends Table, Path> =
  unknown extends Selected ? HiddenUses
  : Place['isLeaf'] extends true ? TakesNoSelection<Place, Path>
  : string extends keyof Selected ?
    | CheckKeys<Place, Place['scope'], Selected, Path, SureKeys<Selected>>
    | (Selected[string] extends Flag ? never : HiddenUses)
  : NonNullable<Selected[OpenKey]> extends Place['scope']['covering'] ?
    | CheckKeys<Place, Place['scope'], Selected, Path, SureKeys<Selected>>
    | LacksArguments<Place, SureKeys<Selected>, Path>
    | HiddenUses
  : Fault<Path, `A selection on ${NonNullable<Selected[OpenKey]>} does not fit ${Described<Place>}`>;

type CheckStar<Value, Path> = [Value] extends [Flag] ? never : Fault<Path, '* takes true, false or undefined'>;

type NoSuchField<In extends Table, Name> =
  In['names'] extends '__typename' ? `${In['name']} is a union: select ${Text<Name>} under '... on Type'`
  : `${In['name']} has no field ${Text<Name>}`;

type UnknownField<In extends Table, Key, Sentence, Path> = UnknownKey<
  Path,
  Key,
  Sentence,
  FieldsOf<Sentence, In['context']['schema'], In['name']>
>;

type CheckAliased<
  In extends Table,
  Selected extends Table,
  Key extends string,
  Alias extends string,
  Name extends string,
  Path,
> =
  Alias extends BadName ? ObjectFault<Path, `${Alias} is not a valid alias`>
  : Name extends In['names'] ?
    | Name
    | CheckSelection<In['fields'][Name], Selected[Key], Path>
    | CheckClash<Selected, Key, Alias, Name, OptionalEntry<KeysByResponseKey<keyof Selected>, Alias>, Path>
  : ObjectFault<Path, NoSuchField<In, Name>>;

type KeysByResponseKey<Keys> = { [Key in Keys & string as ResponseKey<Key>]: Key };

/** `Rivals` are all the keys that have this response key. Only one alias is blamed, so that there is one error. */
type CheckClash<Selected extends Table, Key, Alias extends string, Name, Rivals, Path> =
  [Rivals] extends [Key | (Name & Alias)] ? never
  : true extends IsSeveral<KeysOn<Selected, Rivals>> ?
    Key extends Last<Exclude<KeysOn<Selected, Rivals>, Alias>> ?
      ObjectFault<Path, `Two different fields have the response key ${Alias}`>
    : never
  : never;

type KeysOn<Selected, Key> =
  Key extends keyof Selected ?
    Selected[Key] extends Off ?
      never
    : Key
  : never;

type WrongCondition<In extends Table, On> =
  On extends keyof In['context']['schema']['types'] ? `${In['name']} can never be of type ${Text<On>}`
  : `The schema has no object, interface or union ${Text<On>}`;

/** The place under a branch's key, or the sentence that says why there is none. */
type Branch<In extends Table, Key> =
  Key extends BranchKey<infer On> ?
    On extends In['conditions'] ?
      Block<NamedScope<In['context'], On>, 'INLINE_FRAGMENT', On>
    : WrongCondition<In, On>
  : never;

type CheckBranch<Place extends Table, Value extends Table, Path> =
  Place extends string ? ObjectFault<Path, Place> : CheckSelection<Place, Value, Path>;

type CheckGroups<Place extends Table, Value extends Table, Path> =
  unknown extends Value ? HiddenUses
  : Value extends readonly unknown[] ?
    number extends Value['length'] ?
      CheckSelection<Place, Value[number], Path>
    : CheckGroupAt<Place, Value, Path, Indexes<Value>>
  : CheckSelection<Place, Value, Path>;

type CheckGroupAt<Place extends Table, List extends Table, Path, Index extends PropertyKey> =
  Index extends unknown ? CheckSelection<Place, List[Index], At<Path, Index>> : never;

/** It does not depend on the path, so tsc works it out once for each type that a fragment is spread in. */
type CheckSpread<In extends Table, Key extends string, Spread extends Table> =
  unknown extends Spread ? HiddenUses
  : Spread extends Off ? never
  : Spread extends AnyFragment ? CheckFragment<In, Key, Spread>
  : Fault<Root, `${Key} is not a fragment: write '... on Type', or spread the result of fragment()`>;

type CheckFragment<In extends Table, Key extends string, Spread extends Table> =
  Spread['on'] extends In['conditions'] ?
    Exclude<
      CheckSelection<
        Block<NamedScope<In['context'], Spread['on']>, 'FRAGMENT_DEFINITION', Key>,
        Spread['selection'],
        Root
      >,
      // A fragment of the same schema has reported its own faults.
      string | (Spread['context']['schema'] extends In['context']['schema'] ? { finding: 'fault' } : never)
    >
  : Fault<Root, `${Key} cannot apply: ${WrongCondition<In, Spread['on']>}`>;

/** A spread has no key in the source, so its findings lie at the object that spreads it. */
type Moved<Finding, Path> =
  Finding extends Use<infer Name, infer Demand, unknown> ? Use<Name, Demand, Path>
  : Finding extends { sentence: infer Sentence } ? ObjectFault<Path, Sentence>
  : Finding;
