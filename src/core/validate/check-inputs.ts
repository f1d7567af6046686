import type {
  SomeInputs,
  SomeList,
  SomePosition,
  SomeSelection,
  SomeParent,
  SomeValue,
} from '../schema/constraints.js';
import type { CoordinatePosition, Inherited, InputValue } from '../schema/inputs.js';
import type { IsSeveral, NonNull } from '../schema/type-map.js';
import type { AtSpread, StatedFindings } from './check-fragments.js';
import type { At, HiddenUses, NameAt, Untyped, Use, ValidationError } from './findings.js';
import type { Indexes, Method, Primitive } from './keys.js';
import type { AnyFragment, EnumValue, Marker, RawValue, Variable } from './markers.js';
import type { TakesArguments, Text } from './messages.js';
import type { InputsOf, Missing, UnknownKey, ValuesOf } from './rejection.js';

/** Validates the `$` of the object at `Path`. */
export type CheckSharedArguments<Parent extends SomeParent, Selected extends SomeSelection, Path> = CheckUsualArguments<
  Parent,
  Selected,
  Parent['inputs'],
  Selected['$'],
  At<Path, '$'>
>;

/** A fast path for an object that has all required arguments and no unknown one. */
type CheckUsualArguments<
  Parent extends SomeParent,
  Selected extends SomeSelection,
  Of extends SomeInputs,
  Given extends SomeValue,
  Path,
> =
  Given extends Primitive | Record<string, never> ? CheckOtherArguments<Parent, Selected, Given, Path>
  : Of['required'] extends keyof Given ?
    Of['has'][keyof Given] extends true ?
      CheckKnownArgument<Of['positions'], Given, Path, keyof Given>
    : CheckOtherArguments<Parent, Selected, Given, Path>
  : CheckOtherArguments<Parent, Selected, Given, Path>;

type CheckKnownArgument<Positions extends SomeValue, Given extends SomeValue, Path, Name extends PropertyKey> =
  Name extends unknown ? CheckValue<Positions[Name], Given[Name], At<Path, Name>> : never;

/** If the field also has `$each`, its entries may give the required arguments. */
type CheckOtherArguments<Parent extends SomeParent, Selected extends SomeSelection, Given extends SomeValue, Path> =
  false extends Parent['inputs']['takesAny'] ? TakesNoArguments<Parent, Path>
  : CheckArguments<
      Parent['inputs'],
      Given,
      Path,
      Selected['$each'] extends object ? never : Parent['inputs']['required']
    >;

/** Validates an object of arguments. `undefined` counts as `{}`. `Required` are the names that it must have. */
export type CheckArguments<Of extends SomeInputs, Given extends SomeValue, Path, Required> =
  string extends keyof Given ? HiddenUses
  : Given extends undefined ? CheckInputs<Of, {}, Path, Required>
  : Given extends Primitive | readonly unknown[] | Marker ? ValidationError<Path, TakesArguments<Of>>
  : CheckInputs<Of, Given, Path, Required>;

/** Validates `$each`. It may be `undefined`, since tsc adds the keys of one side of `flag ? a : b` to the other. */
export type CheckEach<Parent extends SomeParent, Selected extends SomeSelection, Path> =
  [Selected['$each']] extends [undefined] ? never
  : [Parent['inputs']['takesAny']] extends [true] ? CheckList<Parent, Selected, Path>
  : TakesNoArguments<Parent, Path>;

type CheckList<Parent extends SomeParent, Selected extends SomeSelection, Path> =
  [Selected['$each']] extends [readonly unknown[]] ?
    CheckEachEntries<
      Parent['inputs'],
      Selected['$each'],
      Path,
      Exclude<Parent['inputs']['required'], SharedNames<Selected>>
    >
  : ValidationError<Path, '$each takes a list of arguments'>;

type SharedNames<Selected> = Selected extends { $: infer Shared } ? keyof Shared : never;

type CheckEachEntries<Of extends SomeInputs, List extends SomeList, Path, Required> =
  number extends List['length'] ? CheckArguments<Of, List[number], At<Path, number>, Required>
  : CheckEachEntry<Of, List, Path, Indexes<List>, Required>;

type CheckEachEntry<Of extends SomeInputs, List extends SomeList, Path, Index extends PropertyKey, Required> =
  Index extends unknown ? CheckArguments<Of, List[Index], At<Path, Index>, Required> : never;

type TakesNoArguments<Parent extends SomeParent, Path> = ValidationError<
  Path,
  Parent['reference'] extends string ? `${Parent['name']} takes no arguments` : 'Only a field takes arguments'
>;

/** The error for a field that has required arguments, if `Keys` include neither `$` nor `$each`. */
export type LacksArguments<Parent extends SomeParent, Keys, Path> =
  [Parent['needs']] extends [Keys] ? never
  : '$each' extends Keys ? never
  : MissingInputs<Parent['inputs'], Parent['inputs']['required'], Path, '$'>;

/**
 * Adds one to the depth, up to 4. The type of a declared value may be recursive, unlike that of a literal, and the
 * recursion always passes through a union or an array. So the depth counts only those, and the walk stops when it has
 * passed a few.
 */
type Deeper<Depth extends number> = [1, 2, 3, 4, 4][Depth];

/**
 * Validates the arguments of a field, or the fields of an input object. `Required` are the names that must be there.
 */
export type CheckInputs<
  Of extends SomeInputs,
  Given extends SomeValue,
  Path,
  Required = Of['required'],
  Depth extends number = 0,
> =
  string extends keyof Given ? CheckUnlisted<Given, Path, Depth>
  : [Required] extends [keyof Given] ? CheckInput<Of, Given, Path, keyof Given, Depth>
  : keyof Given extends Of['names'] ?
    MissingInputs<Of, Exclude<Required, keyof Given>, Path> | CheckInput<Of, Given, Path, keyof Given, Depth>
  : // An unknown name is probably a misspelling of the missing one, so only the unknown name is reported.
    CheckInput<Of, Given, Path, keyof Given, Depth>;

/** The printer checks an object with an index signature. tsc only notes whether it may hold variables. */
type CheckUnlisted<Given extends SomeValue, Path, Depth extends number> =
  [UsesInside<Given[string], Path, Deeper<Depth>>] extends [never] ? never : HiddenUses;

/** The error for missing inputs. `Keys` are the keys to add to the object at `Path`: the names themselves, or `$`. */
export type MissingInputs<
  Of extends SomeInputs,
  Names,
  Path,
  Keys = Names,
  Message = NeedsInput<Of, Names>,
> = ValidationError<Path, Message, Missing<Message, Keys>>;

type NeedsInput<Of extends SomeInputs, Name> =
  Name extends string ? `${Of['owner']} needs the ${Of['noun']} ${Name} of type ${Of['definitions'][Name]}` : never;

type CheckInput<Of extends SomeInputs, Given extends SomeValue, Path, Key extends PropertyKey, Depth extends number> =
  Key extends unknown ?
    Of['has'][Key] extends true ? CheckValue<Of['positions'][Key], Given[Key], At<Path, Key>, Depth>
    : IsMethod<Given, Key> extends true ? never
    : UnknownInput<Of, Key, `${Of['owner']} has no ${Of['noun']} ${Text<Key>}`, Path>
  : never;

/**
 * Whether a key is a method of a class instance, which is ignored. Unlike a plain object, an instance fits no `Record`.
 */
type IsMethod<Given extends SomeValue, Key extends PropertyKey> =
  Given extends Record<string, unknown> ? false
  : 0 extends 1 & Given[Key] ? false
  : [Given[Key]] extends [Method] ? true
  : false;

type UnknownInput<Of extends SomeInputs, Key, Message, Path> = UnknownKey<
  Path,
  Key,
  Message,
  InputsOf<Message, Of['names']>
>;

/** Validates an input value against the position where it stands. `any` passes. */
export type CheckValue<
  Where extends SomePosition,
  Value extends SomeValue,
  Path,
  Depth extends number = 0,
  Whole = Value,
> =
  unknown extends Value ? CheckUnknown<Where, Value, Path>
  : Value extends Variable ? Use<Value['name'], Where['expectedType'], Path, false>
  : Value extends Where['plain'] ? never
  : Value extends Primitive ?
    // It may still be a whole number for an `Int` or `ID`.
    Where['kind'] | IsWhole<Value> extends 'whole' | true ?
      never
    : WrongValue<Where, Path>
  : Value extends RawValue ? HiddenUses
  : Value extends EnumValue ? CheckEnumValue<Where, Value['name'], Path>
  : CheckObject<Where, Value, Path, [Whole] extends [Value] ? Depth : Deeper<Depth>>;

type CheckUnknown<Where extends SomePosition, Value, Path> =
  0 extends 1 & Value ? never
  : Where['kind'] extends 'untyped' ? never
  : WrongValue<Where, Path>;

type IsWhole<Value> =
  Value extends number ?
    `${Value}` extends `${string}${'.' | 'e'}${string}` ?
      false
    : true
  : false;

type CheckEnumValue<Where extends SomePosition, Name, Path> =
  Where['kind'] extends 'untyped' ? never
  : [Where['kind'], Name] extends ['enum', Where['plain']] ? never
  : WrongValue<Where, Path>;

type CheckObject<Where extends SomePosition, Value extends SomeValue, Path, Depth extends number> =
  Value extends Function ?
    Value extends Inherited<NameAt<Path>> ?
      never
    : WrongValue<Where, Path>
  : Where['kind'] extends 'untyped' ? UsesInside<Value, Path, Depth>
  : Where['kind'] extends 'scalar' ?
    Writable<Value> extends Where['plain'] ?
      never
    : WrongValue<Where, Path>
  : Depth extends 0 | 1 ? CheckContents<Where, Value, Path, Depth>
  : Value extends InputValue<Where['context'], Where['reference']> ? never
  : Value extends InputValue<Where['context'], Where['reference'], Marker> ?
    Depth extends 4 ?
      HiddenUses
    : CheckContents<Where, Value, Path, Depth>
  : WrongValue<Where, Path>;

/** A `const` type parameter infers literals as read-only, which a custom scalar's type need not accept. */
type Writable<Value> = { -readonly [Key in keyof Value]: Writable<Value[Key]> };

type CheckContents<Where extends SomePosition, Value extends SomeValue, Path, Depth extends number> =
  Value extends readonly unknown[] ?
    Where['kind'] extends 'list' ?
      CheckItems<Where['item'], Value, Path, Depth>
    : WrongValue<Where, Path>
  : Where['kind'] extends 'object' ? CheckInputs<Where['inputs'], Value, Path, Where['inputs']['required'], Depth>
  : Where['kind'] extends 'oneOf' ? CheckOneOf<Where['inputs'], Value, Path, Depth>
  : WrongValue<Where, Path>;

type CheckItems<Item extends SomePosition, List extends SomeList, Path, Depth extends number> =
  number extends List['length'] ? CheckValue<Item, List[number], At<Path, number>, Deeper<Depth>>
  : CheckItem<Item, List, Path, Indexes<List>, Depth>;

type CheckItem<
  Item extends SomePosition,
  List extends SomeList,
  Path,
  Index extends PropertyKey,
  Depth extends number,
> = Index extends unknown ? CheckValue<Item, List[Index], At<Path, Index>, Depth> : never;

type GivenNames<Given> = {
  [Name in keyof Given]-?: [Given[Name]] extends [undefined | Method] ? never : Name;
}[keyof Given];

type CheckOneOf<Of extends SomeInputs, Given extends SomeValue, Path, Depth extends number, Name = GivenNames<Given>> =
  string extends keyof Given ? CheckUnlisted<Given, Path, Depth>
  : [Name] extends [never] ? ValidationError<Path, `${Of['owner']} takes exactly one field`>
  : [Name] extends [Of['names']] ?
    true extends IsSeveral<Name> ?
      ValidationError<Path, `${Of['owner']} takes exactly one field`>
    : CheckValue<
        CoordinatePosition<
          Of['context'],
          NonNull<NonNullable<Of['definitions'][Name & string]>>,
          `${Of['owner']}.${Name & string}`
        >,
        Given[Name & string],
        At<Path, Name>,
        Depth
      >
  : CheckInput<Of, Given, Path, Exclude<keyof Given, Of['names']>, Depth>;

type WrongValue<
  Where extends SomePosition,
  Path,
  Message = `${NameAt<Path>} takes a value of type ${Where['reference']}`,
> =
  Where['kind'] extends 'enum' ?
    ValidationError<Path, Message, ValuesOf<Message, Where['context']['schema'], Where['name']>>
  : ValidationError<Path, Message>;

/** The uses of variables at any depth of a value whose GraphQL type is not known. */
export type UsesInside<Value extends SomeValue, Path, Depth extends number = 0, Whole = Value> =
  unknown extends Value ? never
  : Value extends Primitive | EnumValue | Method ? never
  : Value extends Variable<infer Name> ? Use<Name, Untyped, Path, false>
  : Value extends RawValue ? HiddenUses
  : Value extends AnyFragment ?
    unknown extends Value['variableTypes'] ?
      AtSpread<Value['erased'] & UsesInside<Value['selection'], Path, Depth>, Path>
    : StatedFindings<NameAt<Path>, Value, Path>
  : Depth extends 3 | 4 ? never
  : Value extends readonly unknown[] ?
    number extends Value['length'] ?
      UsesInside<Value[number], At<Path, number>, Deeper<Depth>>
    : UsesUnder<Value, Path, Indexes<Value>, Depth>
  : UsesUnder<Value, Path, keyof Value, [Whole] extends [Value] ? Depth : Deeper<Depth>>;

type UsesUnder<Value extends SomeValue, Path, Key extends PropertyKey, Depth extends number> =
  Key extends string ? UsesInside<Value[Key], At<Path, Key>, string extends Key ? Deeper<Depth> : Depth> : never;
