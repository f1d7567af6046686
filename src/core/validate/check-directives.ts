import type { SomeContext, SomeInputs, SomeList, SomeSelection, SomeParent, SomeValue } from '../schema/constraints.js';
import type { Inputs } from '../schema/inputs.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { CheckArguments, MissingInputs } from './check-inputs.js';
import type { ErrorOptions } from './completions.js';
import type { At, HiddenUses, ValidationError } from './findings.js';
import type { DirectiveKey, Flag, FragmentKey, Indexes, Off, TypeConditionKey } from './keys.js';
import type { Text } from './messages.js';
import type { WrongKey } from './rejection.js';
import type { UnmaskValue } from './selection.js';

/** Validates a directive. `Locations` are the directive locations of the object that has it, such as `'FIELD'`. */
export type CheckDirective<C extends SomeContext, Locations, Key, Value extends SomeValue, Path> =
  Key extends keyof C['schema']['directives'] ?
    [Locations & C['schema']['directives'][Key]['on']] extends [never] ?
      ValidationError<Path, `${Text<Key>} is not allowed on ${LocationName<Locations>}`>
    : CheckDirectiveValue<
        Inputs<C, C['schema']['directives'][Key]['args'], Key, 'argument'>,
        C['schema']['directives'][Key]['repeatable'],
        Value,
        Path
      >
  : Key extends keyof ErrorOptions ? CheckErrorDirective<Locations, Key, Value, Path>
  : ValidationError<Path, NoSuchDirective<Key>>;

/** `'@catch'` and `'@required'` need no declaration, since the client applies them. */
type CheckErrorDirective<Locations, Key extends string, Value, Path> =
  'FIELD' extends Locations ?
    [Value] extends [Flag] ?
      never
    : ValidationError<Path, `${Key} takes true, false or undefined`>
  : ValidationError<Path, `${Key} is not allowed on ${LocationName<Locations>}`>;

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
    : ValidationError<Path, `${Of['owner']} is not repeatable`>
  : CheckArguments<Of, Value, Path, Of['required']>;

type CheckRepeats<Of extends SomeInputs, List extends SomeList, Path, Index extends PropertyKey> =
  Index extends unknown ? CheckDirectiveValue<Of, false, List[Index], At<Path, Index>> : never;

/** Validates `'@unmask'`. The top of a `select` counts as an inline fragment, since its result may be used as one. */
export type CheckUnmask<Parent extends SomeParent, Selected extends SomeSelection, Key extends string, Path> =
  [HasNoTypeCondition<Parent>, SpreadKeys<keyof Selected>] extends [false, unknown] | [true, never] ?
    WrongKey<Path, `${Key} goes on an inline fragment around spreads: write '...': { '${Key}': true, ...fragment }`>
  : Selected[Key] extends UnmaskValue ? never
  : ValidationError<Path, `${Key} takes true, false or { mode: 'migrate' }`>;

type HasNoTypeCondition<Parent extends SomeParent> =
  Parent['name'] extends TypeConditionKey ? false
  : 'INLINE_FRAGMENT' extends Parent['location'] ? true
  : false;

type SpreadKeys<Keys> = Exclude<Keys & FragmentKey, '...' | TypeConditionKey>;

/**
 * The directive locations of an object. An inline fragment that holds one spread and nothing else also takes the
 * directives of a spread, which has no object of its own to put them in.
 */
export type LocationsOf<Parent extends SomeParent, Selected, Others = Exclude<keyof Selected, DirectiveKey>> =
  Parent['name'] extends '...' ?
    [Others] extends [FragmentKey] ?
      [Others] extends ['...' | TypeConditionKey] ? Parent['location']
      : true extends IsSeveral<Others> ? Parent['location']
      : Parent['location'] | 'FRAGMENT_SPREAD'
    : Parent['location']
  : Parent['location'];
