import type { SomeContext, SomeInputs, SomeList, SomeSelection, SomeSite, SomeValue } from '../schema/constraints.js';
import type { Inputs } from '../schema/position.js';
import type { IsSeveral } from '../schema/references.js';
import type { CheckArguments, MissingInputs } from './check-inputs.js';
import type { At, Fault, HiddenUses } from './findings.js';
import type { BranchKey, DirectiveKey, FragmentKey, Indexes, Off } from './keys.js';
import type { Text } from './messages.js';
import type { WrongKey } from './rejection.js';
import type { UnmaskValue } from './selection.js';

/** The findings under a directive's key. `Locations` are those that its object stands for. */
export type CheckDirective<C extends SomeContext, Locations, Key, Value extends SomeValue, Path> =
  Key extends keyof C['schema']['directives'] ?
    [Locations & C['schema']['directives'][Key]['on']] extends [never] ?
      Fault<Path, `${Text<Key>} is not allowed on ${LocationName<Locations>}`>
    : CheckDirectiveValue<
        Inputs<C, C['schema']['directives'][Key]['args'], Key, 'argument'>,
        C['schema']['directives'][Key]['repeatable'],
        Value,
        Path
      >
  : Fault<Path, NoSuchDirective<Key>>;

type NoSuchDirective<Key> =
  Key extends ApolloDirective ? `The schema has no directive ${Key}: generate it with clientDirectives: 'apollo'`
  : Key extends UrqlDirective ? `The schema has no directive ${Key}: generate it with clientDirectives: 'urql'`
  : `The schema has no directive ${Text<Key>}`;

type ApolloDirective = '@client' | '@connection' | '@export' | '@nonreactive';

type UrqlDirective = '@_optional' | '@_required' | '@populate';

type LocationName<Locations> =
  'INLINE_FRAGMENT' extends Locations ? 'an inline fragment'
  : Locations extends `${infer Kind}_DEFINITION` ? `a ${Lowercase<Kind>} definition`
  : `a ${Lowercase<Locations & string>}`;

type CheckDirectiveValue<Of extends SomeInputs, Repeatable, Value extends SomeValue, Path> =
  unknown extends Value ? HiddenUses
  : Value extends Off ? never
  : Value extends true ?
    [Of['required']] extends [never] ?
      never
    : MissingInputs<Of, Of['required'], Path>
  : Value extends readonly unknown[] ?
    Repeatable extends true ?
      CheckRepeats<Of, Value, Path, number extends Value['length'] ? number : Indexes<Value>>
    : Fault<Path, `${Of['owner']} is not repeatable`>
  : CheckArguments<Of, Value, Path, Of['required']>;

type CheckRepeats<Of extends SomeInputs, List extends SomeList, Path, Index extends PropertyKey> =
  Index extends unknown ? CheckDirectiveValue<Of, false, List[Index], At<Path, Index>> : never;

/** The findings under `'@unmask'`. A piece may be used as a group, so it counts as one. */
export type CheckUnmask<Site extends SomeSite, Selected extends SomeSelection, Key extends string, Path> =
  [IsGroup<Site>, SpreadKeys<keyof Selected>] extends [false, unknown] | [true, never] ?
    WrongKey<Path, `${Key} goes on a group of spreads: write '...': { '${Key}': true, ...fragment }`>
  : Selected[Key] extends UnmaskValue ? never
  : Fault<Path, `${Key} takes true, false or { mode: 'migrate' }`>;

type IsGroup<Site extends SomeSite> =
  Site['name'] extends BranchKey ? false
  : 'INLINE_FRAGMENT' extends Site['location'] ? true
  : false;

type SpreadKeys<Keys> = Exclude<Keys & FragmentKey, '...' | BranchKey>;

/** The locations of an object's directives. A group that holds one spread and nothing else stands for that spread too. */
export type LocationsOf<Site extends SomeSite, Selected, Others = Exclude<keyof Selected, DirectiveKey>> =
  Site['name'] extends '...' ?
    [Others] extends [FragmentKey] ?
      [Others] extends ['...' | BranchKey] ? Site['location']
      : true extends IsSeveral<Others> ? Site['location']
      : Site['location'] | 'FRAGMENT_SPREAD'
    : Site['location']
  : Site['location'];
