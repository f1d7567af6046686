import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { Strictest } from '../schema/type-map.js';
import type { HiddenUses, Root, SomeUses, Untyped, UsesIn, ValidationError } from './findings.js';
import type { BadName } from './keys.js';
import type { Joined, Text } from './messages.js';
import type { SpreadError } from './rejection.js';
import type {
  DeclarableType,
  DeclarationOf,
  ExpectedTypeOf,
  ExpectedTypes,
  InferredType,
  SomeExpectedTypes,
} from './variables.js';

/**
 * Stands for the declarations when a fragment is checked, since the operation that spreads it declares the variables.
 */
export type DeclaredLater = null;

/** The errors of variables that have an invalid name, or no type that is declared or can be inferred. */
export type CheckUses<Uses extends SomeUses, Declared> = CheckVariable<
  Uses,
  ExpectedTypes<Uses>,
  Declared,
  Uses['name']
>;

type CheckVariable<Uses extends SomeUses, ByName extends SomeExpectedTypes, Declared, Name extends string> =
  Name extends BadName ? ErrorAtOneUse<Extract<Uses, { name: Name }>, `${Name} is not a valid variable name`>
  : string extends Name ? never
  : [InferredType<ByName[Name]>] extends [never] ?
    DeclarationOf<Declared, Name> extends { type: string } ?
      never
    : WhyNoType<Extract<Uses, { name: Name }>, Name, Declared, Exclude<ByName[Name], Untyped>>
  : never;

/** The error for a variable with no type. `Known` are its expected types, without `Untyped`. */
type WhyNoType<
  Uses extends SomeUses,
  Name extends string,
  Declared,
  Known,
  Other = Last<Incompatible<Known, Last<Known>>>,
> =
  [Incompatible<Known, Last<Known>>] extends [never] ?
    Declared extends DeclaredLater ?
      never
    : ErrorAtOneUse<Uses, `The type of $${Name} cannot be inferred: give it in the variables option`>
  : ErrorAtOneUse<
      Extract<Uses, { expectedType: Last<Known> }>,
      `$${Name} is used as ${Text<DeclarableType<Last<Known>>>} here, and as ${Text<DeclarableType<Other>>} elsewhere`
    >;

type Incompatible<Expected, With> =
  Expected extends unknown ?
    [InferredType<Expected | With>] extends [never] ?
      Expected
    : never
  : never;

/** Only one of the uses gets the error, so that it is reported once. */
type ErrorAtOneUse<Uses extends SomeUses, Message> = ValidationError<Last<Uses['path']>, Message>;

/** The types among `Wanted` that a variable of the type `Type` does not fit. */
export type Unmet<Type, Wanted> =
  Wanted extends unknown ?
    Type extends Strictest<Type | Wanted> ?
      never
    : Wanted
  : never;

/**
 * Compares the uses in a fragment with its option `variables`, whose types are `Listed`. One error says all that must
 * change. If some uses are hidden, a listed variable may be among them.
 */
export type CheckListed<
  Findings,
  Listed extends SomeExpectedTypes,
  Uses extends SomeUses = UsesIn<Findings>,
  Unlisted extends SomeUses = UnlistedUses<Uses, Listed>,
  Unused = HiddenUses extends Findings ? never : Exclude<keyof Listed, Uses['name']>,
> =
  [Unlisted | Unused] extends [never] ? never
  : [Unlisted] extends [never] ? SpreadError<Root, `Take ${Joined<Unused>} out of this fragment's variables`>
  : [CheckUses<Uses, DeclaredLater>] extends [never] ?
    ErrorAtUse<
      Uses['erased'] & Last<PreferOwn<Unlisted>>,
      `List ${Joined<ListEntry<Uses, Unlisted['name']>>} in this fragment's variables${AndTakeOut<Unused>}`
    >
  : CheckUses<Uses, DeclaredLater>;

/** The uses of the variables that are not listed, or are listed with a type that does not fit. */
type UnlistedUses<Each extends SomeUses, Listed extends SomeExpectedTypes> =
  Each extends unknown ?
    Listed[Each['name']] extends Each['expectedType'] ? never
    : Listed[Each['name']] extends string ?
      [Unmet<Listed[Each['name']], DeclarableType<Each['expectedType']>>] extends [never] ?
        never
      : Each
    : Each
  : never;

/** `size: 'Int'`, or `size with its type` if its positions do not give it one. */
type ListEntry<Uses extends SomeUses, Name extends string> =
  Name extends unknown ?
    [InferredType<ExpectedTypeOf<Uses, Name>>] extends [never] ?
      `${Name} with its type`
    : `${Name}: '${InferredType<ExpectedTypeOf<Uses, Name>>}'`
  : never;

/** A use in the selection itself is a better place for an error than a spread. */
type PreferOwn<Uses, Own = Extract<Uses, { inSpread: false }>> = [Own] extends [never] ? Uses : Own;

type AndTakeOut<Unused> = [Unused] extends [never] ? '' : `, and take out ${Joined<Unused>}`;

type ErrorAtUse<One extends SomeUses, Message> =
  One['inSpread'] extends true ? SpreadError<One['path'], Message> : ValidationError<One['path'], Message>;
