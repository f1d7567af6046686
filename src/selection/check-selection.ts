import type { Block } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { CheckAliased } from './check-aliases.js';
import type { CheckBatch, CheckSharedArguments, LacksArguments } from './check-arguments.js';
import type { CheckDirective, LocationsOf } from './check-directives.js';
import type { CheckBranch, CheckGroups, CheckSpread } from './check-fragments.js';
import type { At, Fault, HiddenUses } from './findings.js';
import type {
  BranchKey,
  DirectiveKey,
  Flag,
  FragmentKey,
  Off,
  OpenKey,
  OptionKey,
  Primitive,
  SureKeys,
} from './keys.js';
import type { Marker } from './markers.js';
import type { FieldsOf, ObjectFault, UnknownKey } from './rejection.js';
import type { NeedsSelection, NoSuchField, PlaceName, TakesNoSelection } from './sentences.js';

/**
 * The findings in the value of a place.
 *
 *     { $: { login: $('who') }, logn: true }  on Query.user  gives  Use<'who', 'String!', …> | Fault<…>
 *
 * Every object of every query passes through here, so the usual keys are settled in line, where tsc has no arguments
 * to instantiate. `CheckKey` has the rule for every key. A field is looked up, not tested with `extends`, because in a
 * true branch tsc repeats the test at each use of the tested type.
 */
export type CheckSelection<Place extends Table, Selected extends Table, Path> =
  Selected extends Primitive ? CheckFlag<Place, Selected, Path>
  : OpenKey extends keyof Selected ? CheckOpen<Place, Selected, Path>
  : keyof Selected extends OptionKey ? CheckOptionsAlone<Place, Selected, Path>
  : Place['needs'] extends keyof Selected ?
    keyof Selected extends infer Key extends PropertyKey ?
      Key extends '$' ? CheckSharedArguments<Place, Selected, Path>
      : Selected[Key] extends Flag ?
        Key extends Place['leaves'] ?
          never
        : CheckKey<Place, Selected, Path, Key>
      : Place['has'][Key] extends true ? CheckSelection<Place['fields'][Key], Selected[Key], At<Path, Key>>
      : CheckKey<Place, Selected, Path, Key>
    : never
  : CheckKeys<Place, Selected, Path, keyof Selected>;

type CheckKeys<Place extends Table, Selected extends Table, Path, Keys extends PropertyKey> =
  CheckKey<Place, Selected, Path, Keys> | LacksArguments<Place, Keys, Path>;

type CheckKey<Place extends Table, Selected extends Table, Path, Key extends PropertyKey> =
  Key extends OptionKey ? CheckOption<Place, Selected, Path, Key>
  : Place['isLeaf'] extends true ? Fault<Path, TakesNoSelection<Place>>
  : Key extends BranchKey ? CheckBranch<Place['scope'], Selected, Key, At<Path, Key>>
  : Key extends '...' ? CheckGroups<Block<Place['scope'], 'INLINE_FRAGMENT', '...'>, Selected[Key], At<Path, Key>>
  : Key extends FragmentKey ? CheckSpread<Place['scope'], Key, Selected[Key], Path>
  : Key extends `${infer Alias}: ${infer Name}` ?
    CheckAliased<Place['scope'], Selected, Key, Alias, Name, At<Path, Key>>
  : Key extends '*' ? CheckStar<Selected[Key], At<Path, Key>>
  : Place['has'][Key] extends true ? CheckSelection<Place['fields'][Key], Selected[Key], At<Path, Key>>
  : Selected extends readonly unknown[] | Marker ? Fault<Path, NeedsSelection<Place>>
  : UnknownField<Place['scope'], Key, NoSuchField<Place['scope'], Key>, Path>;

type CheckOption<Place extends Table, Selected extends Table, Path, Key extends PropertyKey> =
  Key extends DirectiveKey ?
    CheckDirective<Place['scope']['context'], LocationsOf<Place, Selected>, Key, Selected[Key], At<Path, Key>>
  : Key extends '$' ? CheckSharedArguments<Place, Selected, Path>
  : CheckBatch<Place, Selected, At<Path, Key>>;

/** `any` takes every branch, and is left to `CheckOpen`. */
type CheckFlag<Place extends Table, Value, Path> =
  unknown extends Value ? never
  : Value extends Off ? never
  : Place['isLeaf'] extends false ? Fault<Path, NeedsSelection<Place>>
  : Value extends true ? LacksArguments<Place, never, Path>
  : Fault<Path, `${PlaceName<Place>} takes true, false or undefined`>;

/** An object that selects nothing, which is right for a leaf with arguments or directives. */
type CheckOptionsAlone<Place extends Table, Selected extends Table, Path> =
  Place['isLeaf'] extends false ? ObjectFault<Path, NeedsSelection<Place>>
  : [keyof Selected] extends [never] ? Fault<Path, TakesNoSelection<Place>>
  : CheckKeys<Place, Selected, Path, keyof Selected>;

/** The printer checks what an open selection holds. Here only its type and its sure keys can be. */
type CheckOpen<Place extends Table, Selected extends Table, Path> =
  unknown extends Selected ? HiddenUses
  : Place['isLeaf'] extends true ? Fault<Path, TakesNoSelection<Place>>
  : string extends keyof Selected ?
    CheckKey<Place, Selected, Path, SureKeys<Selected>> | (Selected[string] extends Flag ? never : HiddenUses)
  : null extends Selected[OpenKey] ? HiddenUses
  : NonNullable<Selected[OpenKey]> extends Place['scope']['covering'] ?
    CheckKeys<Place, Selected, Path, SureKeys<Selected>> | HiddenUses
  : Fault<Path, `A selection on ${NonNullable<Selected[OpenKey]>} does not fit ${PlaceName<Place>}`>;

type CheckStar<Value, Path> = [Value] extends [Flag] ? never : Fault<Path, '* takes true, false or undefined'>;

type UnknownField<In extends Table, Key, Sentence, Path> = UnknownKey<
  Path,
  Key,
  Sentence,
  FieldsOf<Sentence, In['context']['schema'], In['name']>
>;
