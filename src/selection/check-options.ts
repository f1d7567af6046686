import type { Inputs } from '../schema/position.js';
import type { IsSeveral } from '../schema/references.js';
import type { Table } from '../schema/type-map.js';
import type { CheckInputs, Indexes, MissingInputs } from './check-value.js';
import type { At, Fault, HiddenUses, Text } from './findings.js';
import type { BranchKey, DirectiveKey, FragmentKey, Off, Primitive } from './keys.js';

/** The findings in an object of arguments, which `undefined` stands in for. */
type CheckArguments<Of extends Table, Given extends Table, Path, Required = Of['required']> =
  string extends keyof Given ? HiddenUses
  : Given extends Primitive | readonly unknown[] ?
    Given extends undefined ?
      CheckInputs<Of, {}, Path, Required>
    : Fault<Path, `${Of['owner']} takes an object of arguments`>
  : CheckInputs<Of, Given, Path, Required>;

type CheckEachArguments<Of extends Table, List extends Table, Path, Required = Of['required']> =
  number extends List['length'] ? CheckArguments<Of, List[number], Path, Required>
  : CheckArgumentsAt<Of, List, Path, Indexes<List>, Required>;

type CheckArgumentsAt<Of extends Table, List extends Table, Path, Index extends PropertyKey, Required> =
  Index extends unknown ? CheckArguments<Of, List[Index], At<Path, Index>, Required> : never;

/** The findings under `$`. Beside `$each`, the entries may give the required arguments. */
export type CheckSharedArguments<Place extends Table, Selected extends Table, Path> =
  Place['inputs']['takesAny'] extends true ?
    '$each' extends keyof Selected ?
      CheckArguments<Place['inputs'], Selected['$'], Path, never>
    : CheckArguments<Place['inputs'], Selected['$'], Path>
  : TakesNoArguments<Place, Path>;

type TakesNoArguments<Place extends Table, Path> = Fault<
  Path,
  Place['location'] extends 'FIELD' ? `${Place['name']} takes no arguments` : 'Only a field takes arguments'
>;

/** The findings under `$each`. */
export type CheckBatch<Place extends Table, Selected extends Table, Path> =
  Place['inputs']['takesAny'] extends true ?
    [Selected['$each']] extends [readonly unknown[]] ?
      CheckEachArguments<
        Place['inputs'],
        Selected['$each'],
        Path,
        Exclude<Place['inputs']['required'], SharedNames<Selected>>
      >
    : Fault<Path, '$each takes a list of arguments'>
  : TakesNoArguments<Place, Path>;

type SharedNames<Selected> = Selected extends { $: infer Shared } ? keyof Shared : never;

/** The findings under a directive's key. `Locations` are those that its object stands for. */
export type CheckDirective<C extends Table, Locations, Key, Value extends Table, Path> =
  Key extends keyof C['schema']['directives'] ?
    [Locations & C['schema']['directives'][Key]['on']] extends [never] ?
      Fault<Path, `${Text<Key>} is not allowed on ${LocationName<Locations>}`>
    : CheckDirectiveValue<
        Inputs<C, C['schema']['directives'][Key]['args'], Key, 'argument'>,
        C['schema']['directives'][Key]['repeatable'],
        Value,
        Path
      >
  : Fault<Path, `The schema has no directive ${Text<Key>}`>;

type LocationName<Locations> =
  'INLINE_FRAGMENT' extends Locations ? 'an inline fragment'
  : Locations extends `${infer Kind}_DEFINITION` ? `a ${Lowercase<Kind>} definition`
  : `a ${Lowercase<Locations & string>}`;

type CheckDirectiveValue<Of extends Table, Repeatable, Value extends Table, Path> =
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
  : CheckArguments<Of, Value, Path>;

type CheckRepeats<Of extends Table, List extends Table, Path, Index extends PropertyKey> =
  Index extends unknown ? CheckDirectiveValue<Of, false, List[Index], number extends Index ? Path : At<Path, Index>>
  : never;

/** The locations of an object's directives. A group that holds one spread and nothing else stands for that spread too. */
export type LocationsOf<Place extends Table, Selected, Others = Exclude<keyof Selected, DirectiveKey>> =
  Place['name'] extends '...' ?
    [Others] extends [FragmentKey] ?
      [Others] extends ['...' | BranchKey] ? Place['location']
      : true extends IsSeveral<Others> ? Place['location']
      : Place['location'] | 'FRAGMENT_SPREAD'
    : Place['location']
  : Place['location'];
