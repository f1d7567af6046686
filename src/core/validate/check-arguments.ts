import type { SomeInputs, SomeList, SomeSelection, SomeSite, SomeValue } from '../schema/constraints.js';
import type { CheckInputs, CheckValue, MissingInputs } from './check-value.js';
import type { At, Fault, HiddenUses } from './findings.js';
import type { Indexes, Primitive } from './keys.js';
import type { Marker } from './markers.js';
import type { TakesArguments } from './sentences.js';

/** The findings under the `$` of the object at `Path`. Beside `$each`, the entries may give the required arguments. */
export type CheckSharedArguments<Site extends SomeSite, Selected extends SomeSelection, Path> =
  false extends Site['inputs']['takesAny'] ? TakesNoArguments<Site, At<Path, '$'>>
  : Selected['$each'] extends object ? CheckArguments<Site['inputs'], Selected['$'], At<Path, '$'>, never>
  : CheckUsualArguments<Site['inputs'], Selected['$'], At<Path, '$'>>;

/** The fast path, for an object that has the required arguments and no unknown one. */
type CheckUsualArguments<Of extends SomeInputs, Given extends SomeValue, Path> =
  Given extends Primitive ? CheckArguments<Of, Given, Path, Of['required']>
  : Of['required'] extends keyof Given ?
    keyof Given extends infer Name extends Of['names'] ?
      Name extends unknown ?
        CheckValue<Of['positions'][Name], Given[Name], At<Path, Name>>
      : never
    : CheckArguments<Of, Given, Path, Of['required']>
  : CheckArguments<Of, Given, Path, Of['required']>;

/** The findings in an object of arguments, which `undefined` stands in for. `Required` are those that it must have. */
export type CheckArguments<Of extends SomeInputs, Given extends SomeValue, Path, Required> =
  string extends keyof Given ? HiddenUses
  : Given extends undefined ? CheckInputs<Of, {}, Path, Required>
  : Given extends Primitive | readonly unknown[] | Marker ? Fault<Path, TakesArguments<Of>>
  : CheckInputs<Of, Given, Path, Required>;

/** The findings under `$each`. tsc gives each alternative of `flag ? a : b` the other's keys, as `undefined`. */
export type CheckBatch<Site extends SomeSite, Selected extends SomeSelection, Path> =
  [Selected['$each']] extends [undefined] ? never
  : [Site['inputs']['takesAny']] extends [true] ? CheckList<Site, Selected, Path>
  : TakesNoArguments<Site, Path>;

type CheckList<Site extends SomeSite, Selected extends SomeSelection, Path> =
  [Selected['$each']] extends [readonly unknown[]] ?
    CheckBatchEntries<
      Site['inputs'],
      Selected['$each'],
      Path,
      Exclude<Site['inputs']['required'], SharedNames<Selected>>
    >
  : Fault<Path, '$each takes a list of arguments'>;

type SharedNames<Selected> = Selected extends { $: infer Shared } ? keyof Shared : never;

type CheckBatchEntries<Of extends SomeInputs, List extends SomeList, Path, Required> =
  number extends List['length'] ? CheckArguments<Of, List[number], At<Path, number>, Required>
  : CheckBatchEntry<Of, List, Path, Indexes<List>, Required>;

type CheckBatchEntry<Of extends SomeInputs, List extends SomeList, Path, Index extends PropertyKey, Required> =
  Index extends unknown ? CheckArguments<Of, List[Index], At<Path, Index>, Required> : never;

type TakesNoArguments<Site extends SomeSite, Path> = Fault<
  Path,
  Site['reference'] extends string ? `${Site['name']} takes no arguments` : 'Only a field takes arguments'
>;

/** The fault of an object with the keys `Keys`, if its field has required arguments and it gives none. */
export type LacksArguments<Site extends SomeSite, Keys, Path> =
  [Site['needs']] extends [Keys] ? never
  : '$each' extends Keys ? never
  : MissingInputs<Site['inputs'], Site['inputs']['required'], Path, '$'>;
