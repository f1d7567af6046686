import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeContext, SomeValue } from '../schema/constraints.js';
import type { BuiltInScalar, NamesIn } from '../schema/context.js';
import type { InputValue, Position } from '../schema/inputs.js';
import type { NamedType, NonNull, Strictest } from '../schema/type-map.js';
import type { CheckDirective } from './check-directives.js';
import type { CheckValue, UsesInside } from './check-inputs.js';
import type { At, HiddenUses, Root, SomeUses, Untyped, Use, UsesIn, ValidationError } from './findings.js';
import type { BadName, DirectiveKey } from './keys.js';
import type { Text } from './messages.js';
import type { InputsOf, ObjectError, UnknownKey } from './rejection.js';
import type { DirectiveOptions } from './selection.js';
import type {
  DeclarableType,
  DeclarationOf,
  ExpectedTypeOf,
  ExpectedTypes,
  InferredType,
  SomeExpectedTypes,
  VariableType,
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
      Extract<Uses, { demand: Last<Known> }>,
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

/** Validates an operation's options, given the findings in its selection. */
export type CheckOperationOptions<
  C extends SomeContext,
  Findings,
  Options extends SomeValue,
  Key extends PropertyKey = keyof Options,
> =
  Key extends 'variables' ?
    CheckDeclaration<C, Findings, NonNullable<Options[Key]>, keyof NonNullable<Options[Key]>, At<Root, Key>>
  : UnknownOption<Root, Key, `There is no option ${Text<Key>}`, 'variables'>;

type UnknownOption<Path, Key, Message, Known> = UnknownKey<Path, Key, Message, InputsOf<Message, Known>>;

type CheckDeclaration<
  C extends SomeContext,
  Findings,
  Declared extends SomeValue,
  Name extends PropertyKey,
  Path,
  Uses extends SomeUses = UsesIn<Findings>,
> =
  Name extends (HiddenUses extends Findings ? string : Uses['name']) ?
    Declared[Name] extends object ?
      CheckPart<C, Text<Name>, ExpectedTypeOf<Uses, Name>, Declared[Name], keyof Declared[Name], At<Path, Name>>
    : ValidationError<At<Path, Name>, `The declaration of $${Text<Name>} is an object with a type or a default`>
  : ObjectError<At<Path, Name>, `$${Text<Name>} is declared but not used`>;

type CheckPart<
  C extends SomeContext,
  Name extends string,
  Expected,
  Declaration extends SomeValue,
  Key extends PropertyKey,
  Path,
> =
  Key extends 'type' ? CheckType<C, Name, Expected, Declaration, Declaration[Key], At<Path, Key>>
  : Key extends 'default' ?
    WithoutUses<CheckDefault<C, VariableType<Expected, Declaration>, Declaration[Key], At<Path, Key>>>
  : Key extends DirectiveKey ?
    C['schema'] extends undefined ?
      never
    : WithoutUses<CheckDirective<C, 'VARIABLE_DEFINITION', Key, Declaration[Key], At<Path, Key>>>
  : UnknownOption<Path, Key, `A declaration has no key ${Text<Key>}`, 'type' | 'default' | DirectiveKey>;

type IsInputType<C extends SomeContext, Type> =
  Type extends `${string}!!${string}` ? false
  : NamedType<Type> extends BadName | `${string}${'[' | ']' | '!'}${string}` ? false
  : C['schema'] extends undefined ? true
  : NamedType<Type> extends InputTypeName<C> ? true
  : false;

type CheckType<C extends SomeContext, Name extends string, Expected, Declaration, Type, Path> =
  string extends Type ? ValidationError<Path, `The type of $${Name} must be a literal: add 'as const'`>
  : IsInputType<C, Type> extends false ? ValidationError<Path, `${Text<Type>} is not an input type`>
  : // A default lets a nullable variable stand at a non-null position.
  [Unmet<Declaration extends { default: {} } ? NonNull<Type> : Type, DeclarableType<Expected>>] extends [infer Wanted] ?
    [Wanted] extends [never] ?
      never
    : ValidationError<Path, `$${Name} is declared as ${Text<Type>}, which does not fit ${Text<Last<Wanted>>}`>
  : never;

type Unmet<Type, Wanted> =
  Wanted extends unknown ?
    Type extends Strictest<Type | Wanted> ?
      never
    : Wanted
  : never;

type CheckDefault<C extends SomeContext, Type, Value extends SomeValue, Path> =
  [Type] extends [never] ? never
  : IsInputType<C, Type> extends false ? never
  : [C['schema'], NamedType<Type>] extends [undefined, BuiltInScalar] | [object, unknown] ?
    CheckValue<Position<C, Type, undefined>, Value, Path>
  : UsesInside<Value, Path>;

type WithoutUses<Finding> =
  Finding extends Use<infer Name, unknown, infer Path> ?
    ValidationError<Path, `A variable's definition cannot use $${Text<Name>}`>
  : Finding extends HiddenUses ? never
  : Finding;

type InputTypeName<C extends SomeContext> = string &
  (BuiltInScalar | NamesIn<C['schema'], 'scalars'> | NamesIn<C['schema'], 'enums'> | NamesIn<C['schema'], 'inputs'>);

/** What the editor offers in an operation's options. */
export interface OptionCompletions<C extends SomeContext, Uses extends SomeUses> {
  /** Overrides what is inferred for a variable. */
  readonly variables?: {
    readonly [Name in Uses['name']]?: DeclarationCompletions<C, InferredType<ExpectedTypes<Uses>[Name]>>;
  };
}

type DeclarationCompletions<C extends SomeContext, Type> = DirectiveOptions<C, 'VARIABLE_DEFINITION'> & {
  /** The type in GraphQL's notation, such as `'[ID!]!'`. */
  readonly type?: Type | NonNull<Type> | ([Type] extends [never] ? InputTypeName<C> : never) | (string & {});
  /** The value that the server uses if the variable is left out. */
  readonly default?: InputValue<C, Type>;
};
