import type { SomeInputs, SomeList, SomePosition, SomeSelection, SomeSite, SomeValue } from '../schema/constraints.js';
import type { Inherited, InputValue } from '../schema/input-value.js';
import type { Position } from '../schema/position.js';
import type { IsSeveral, NonNull } from '../schema/references.js';
import type { At, Fault, HiddenUses, NameAt, NoDemand, Use } from './findings.js';
import type { Indexes, Method, Primitive } from './keys.js';
import type { AnyFragment, EnumValue, Marker, RawValue, Variable } from './markers.js';
import type { TakesArguments, Text } from './messages.js';
import type { InputsOf, Missing, UnknownKey, ValuesOf } from './rejection.js';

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

/**
 * A value of a declared type may be recursive, where a literal cannot be. Recursion has to pass through a union or a
 * list of unknown length, so the walk counts those as doubts, and stops once it has met a few.
 */
type MoreDoubt<Doubts extends number> = [1, 2, 3, 4, 4][Doubts];

/** The findings in an object of arguments or input fields. `Required` are the names that it must have. */
export type CheckInputs<
  Of extends SomeInputs,
  Given extends SomeValue,
  Path,
  Required = Of['required'],
  Doubts extends number = 0,
> =
  string extends keyof Given ? CheckUnlisted<Given, Path, Doubts>
  : [Required] extends [keyof Given] ? CheckInput<Of, Given, Path, keyof Given, Doubts>
  : keyof Given extends Of['names'] ?
    MissingInputs<Of, Exclude<Required, keyof Given>, Path> | CheckInput<Of, Given, Path, keyof Given, Doubts>
  : // An unknown name is most likely the missing one misspelt, which is one mistake.
    CheckInput<Of, Given, Path, keyof Given, Doubts>;

/** An object with an index signature is left to the printer. Any variables in it are hidden. */
type CheckUnlisted<Given extends SomeValue, Path, Doubts extends number> =
  [UsesInside<Given[string], Path, MoreDoubt<Doubts>>] extends [never] ? never : HiddenUses;

/** `Keys` are those that the object at `Path` lacks: the names themselves, or `$`. */
export type MissingInputs<Of extends SomeInputs, Names, Path, Keys = Names, Sentence = NeedsInput<Of, Names>> = Fault<
  Path,
  Sentence,
  Missing<Sentence, Keys>
>;

type NeedsInput<Of extends SomeInputs, Name> =
  Name extends string ? `${Of['owner']} needs the ${Of['noun']} ${Name} of type ${Of['definitions'][Name]}` : never;

type CheckInput<Of extends SomeInputs, Given extends SomeValue, Path, Key extends PropertyKey, Doubts extends number> =
  Key extends unknown ?
    Of['has'][Key] extends true ? CheckValue<Of['positions'][Key], Given[Key], At<Path, Key>, Doubts>
    : IsMethod<Given, Key> extends true ? never
    : UnknownInput<Of, Key, `${Of['owner']} has no ${Of['noun']} ${Text<Key>}`, Path>
  : never;

/** An input may be an instance of a class, which unlike a plain object fits no index signature. */
type IsMethod<Given extends SomeValue, Key extends PropertyKey> =
  Given extends Record<string, unknown> ? false
  : 0 extends 1 & Given[Key] ? false
  : [Given[Key]] extends [Method] ? true
  : false;

type UnknownInput<Of extends SomeInputs, Key, Sentence, Path> = UnknownKey<
  Path,
  Key,
  Sentence,
  InputsOf<Sentence, Of['names']>
>;

/** The findings in a value at a position. `any` passes. */
export type CheckValue<
  Where extends SomePosition,
  Value extends SomeValue,
  Path,
  Doubts extends number = 0,
  Whole = Value,
> =
  unknown extends Value ? CheckUnknown<Where, Value, Path>
  : Value extends Variable ? Use<Value['name'], Where['demand'], Path>
  : Value extends Where['plain'] ? never
  : Value extends Primitive ?
    // It may still be a whole number for an `Int` or `ID`.
    Where['kind'] | IsWhole<Value> extends 'whole' | true ?
      never
    : Misfit<Where, Path>
  : Value extends RawValue ? HiddenUses
  : Value extends EnumValue ? CheckEnumValue<Where, Value['name'], Path>
  : CheckObject<Where, Value, Path, [Whole] extends [Value] ? Doubts : MoreDoubt<Doubts>>;

type CheckUnknown<Where extends SomePosition, Value, Path> =
  0 extends 1 & Value ? never
  : Where['kind'] extends 'untyped' ? never
  : Misfit<Where, Path>;

type IsWhole<Value> =
  Value extends number ?
    `${Value}` extends `${string}${'.' | 'e'}${string}` ?
      false
    : true
  : false;

type CheckEnumValue<Where extends SomePosition, Name, Path> =
  Where['kind'] extends 'untyped' ? never
  : [Where['kind'], Name] extends ['enum', Where['plain']] ? never
  : Misfit<Where, Path>;

type CheckObject<Where extends SomePosition, Value extends SomeValue, Path, Doubts extends number> =
  Value extends Function ?
    Value extends Inherited<NameAt<Path>> ?
      never
    : Misfit<Where, Path>
  : Where['kind'] extends 'untyped' ? UsesInside<Value, Path, Doubts>
  : Where['kind'] extends 'scalar' ?
    Writable<Value> extends Where['plain'] ?
      never
    : Misfit<Where, Path>
  : Doubts extends 0 | 1 ? CheckContents<Where, Value, Path, Doubts>
  : Value extends InputValue<Where['context'], Where['reference']> ? never
  : Value extends InputValue<Where['context'], Where['reference'], Marker> ?
    Doubts extends 4 ?
      HiddenUses
    : CheckContents<Where, Value, Path, Doubts>
  : Misfit<Where, Path>;

/** A literal is inferred as read-only, which a scalar's own type need not allow. */
type Writable<Value> = { -readonly [Key in keyof Value]: Writable<Value[Key]> };

type CheckContents<Where extends SomePosition, Value extends SomeValue, Path, Doubts extends number> =
  Value extends readonly unknown[] ?
    Where['kind'] extends 'list' ?
      CheckItems<Where['item'], Value, Path, Doubts>
    : Misfit<Where, Path>
  : Where['kind'] extends 'object' ? CheckInputs<Where['inputs'], Value, Path, Where['inputs']['required'], Doubts>
  : Where['kind'] extends 'oneOf' ? CheckOneOf<Where['inputs'], Value, Path, Doubts>
  : Misfit<Where, Path>;

type CheckItems<Item extends SomePosition, List extends SomeList, Path, Doubts extends number> =
  number extends List['length'] ? CheckValue<Item, List[number], At<Path, number>, MoreDoubt<Doubts>>
  : CheckItem<Item, List, Path, Indexes<List>, Doubts>;

type CheckItem<
  Item extends SomePosition,
  List extends SomeList,
  Path,
  Index extends PropertyKey,
  Doubts extends number,
> = Index extends unknown ? CheckValue<Item, List[Index], At<Path, Index>, Doubts> : never;

type GivenNames<Given> = {
  [Name in keyof Given]-?: [Given[Name]] extends [undefined | Method] ? never : Name;
}[keyof Given];

type CheckOneOf<Of extends SomeInputs, Given extends SomeValue, Path, Doubts extends number, Name = GivenNames<Given>> =
  string extends keyof Given ? CheckUnlisted<Given, Path, Doubts>
  : [Name] extends [never] ? Fault<Path, `${Of['owner']} takes exactly one field`>
  : [Name] extends [Of['names']] ?
    true extends IsSeveral<Name> ?
      Fault<Path, `${Of['owner']} takes exactly one field`>
    : CheckValue<
        Position<Of['context'], NonNull<NonNullable<Of['definitions'][Name & string]>>>,
        Given[Name & string],
        At<Path, Name>,
        Doubts
      >
  : CheckInput<Of, Given, Path, Exclude<keyof Given, Of['names']>, Doubts>;

type Misfit<
  Where extends SomePosition,
  Path,
  Sentence = `${NameAt<Path>} takes a value of type ${Where['reference']}`,
> =
  Where['kind'] extends 'enum' ? Fault<Path, Sentence, ValuesOf<Sentence, Where['context']['schema'], Where['name']>>
  : Fault<Path, Sentence>;

/** The variables anywhere inside a value whose positions have no known type. */
export type UsesInside<Value extends SomeValue, Path, Doubts extends number = 0, Whole = Value> =
  unknown extends Value ? never
  : Value extends Primitive | EnumValue | Method ? never
  : Value extends Variable<infer Name> ? Use<Name, NoDemand, Path>
  : Value extends RawValue ? HiddenUses
  : Value extends AnyFragment ? UsesInside<Value['selection'], Path, Doubts>
  : Doubts extends 3 | 4 ? never
  : Value extends readonly unknown[] ?
    number extends Value['length'] ?
      UsesInside<Value[number], At<Path, number>, MoreDoubt<Doubts>>
    : UsesUnder<Value, Path, Indexes<Value>, Doubts>
  : UsesUnder<Value, Path, keyof Value, [Whole] extends [Value] ? Doubts : MoreDoubt<Doubts>>;

type UsesUnder<Value extends SomeValue, Path, Key extends PropertyKey, Doubts extends number> =
  Key extends string ? UsesInside<Value[Key], At<Path, Key>, string extends Key ? MoreDoubt<Doubts> : Doubts> : never;
