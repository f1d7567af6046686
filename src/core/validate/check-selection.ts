import type { SomeSelection, SomeSite } from '../schema/constraints.js';
import type { Block } from '../schema/scope.js';
import type { CheckAliased } from './check-aliases.js';
import type { CheckBatch, CheckSharedArguments, LacksArguments } from './check-arguments.js';
import type { CheckDirective, CheckUnmask, LocationsOf } from './check-directives.js';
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
  UnmaskKey,
} from './keys.js';
import type { ObjectFault } from './rejection.js';
import type { IsNoFlag, IsNoValue, NeedsSelection, SiteName, TakesNoSelection } from './sentences.js';
import type { KeyOfLeaf, StrayKey } from './stray-keys.js';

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
