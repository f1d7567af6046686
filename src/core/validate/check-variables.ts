import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeContext, SomeValue } from '../schema/constraints.js';
import type { BuiltInScalar, NamesIn } from '../schema/context.js';
import type { InputValue } from '../schema/input-value.js';
import type { Position } from '../schema/position.js';
import type { NamedType, NonNull, Strictest } from '../schema/references.js';
import type { CheckDirective } from './check-directives.js';
import type { CheckValue, UsesInside } from './check-inputs.js';
import type { At, Fault, HiddenUses, NoDemand, Root, SomeUses, Use, UsesIn } from './findings.js';
import type { BadName, DirectiveKey } from './keys.js';
import type { Text } from './messages.js';
import type { InputsOf, ObjectFault, UnknownKey } from './rejection.js';
import type { DirectiveOptions } from './selection.js';
import type { DeclarationOf, DemandOn, DemandedType, Demands, InferredType, SomeDemands, VariableType } from './variables.js';

/** The declarations of a fragment's variables, which the operation that spreads it will give. */
export type DeclaredLater = null;

/** The faults of the variables that have no declared type. They lie in the selection. */
export type CheckUses<Uses extends SomeUses, Declared> = CheckVariable<Uses, Demands<Uses>, Declared, Uses['name']>;

type CheckVariable<Uses extends SomeUses, Demanded extends SomeDemands, Declared, Name extends string> =
  Name extends BadName ? BlameOneUse<Extract<Uses, { name: Name }>, `${Name} is not a valid variable name`>
  : string extends Name ? never
  : [InferredType<Demanded[Name]>] extends [never] ?
    DeclarationOf<Declared, Name> extends { type: string } ?
      never
    : WhyNoType<Extract<Uses, { name: Name }>, Name, Declared, Exclude<Demanded[Name], NoDemand>>
  : never;

/** `Known` are the demands of the positions that have a type. */
type WhyNoType<
  Uses extends SomeUses,
  Name extends string,
  Declared,
  Known,
  Other = Last<Clashing<Known, Last<Known>>>,
> =
  [Clashing<Known, Last<Known>>] extends [never] ?
    Declared extends DeclaredLater ?
      never
    : BlameOneUse<Uses, `The type of $${Name} cannot be inferred: give it in the variables option`>
  : BlameOneUse<
      Extract<Uses, { demand: Last<Known> }>,
      `$${Name} is used as ${Text<DemandedType<Last<Known>>>} here, and as ${Text<DemandedType<Other>>} elsewhere`
    >;

type Clashing<Demand, With> =
  Demand extends unknown ?
    [InferredType<Demand | With>] extends [never] ?
      Demand
    : never
  : never;

/** One use is blamed, so that there is one error. */
type BlameOneUse<Uses extends SomeUses, Sentence> = Fault<Last<Uses['path']>, Sentence>;

/** The faults in an operation's options. */
export type CheckOperationOptions<
  C extends SomeContext,
  Findings,
  Options extends SomeValue,
  Key extends PropertyKey = keyof Options,
> =
  Key extends 'variables' ?
    CheckDeclaration<C, Findings, NonNullable<Options[Key]>, keyof NonNullable<Options[Key]>, At<Root, Key>>
  : Stray<Root, Key, `There is no option ${Text<Key>}`, 'variables'>;

type Stray<Path, Key, Sentence, Known> = UnknownKey<Path, Key, Sentence, InputsOf<Sentence, Known>>;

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
      CheckPart<C, Text<Name>, DemandOn<Uses, Name>, Declared[Name], keyof Declared[Name], At<Path, Name>>
    : Fault<At<Path, Name>, `The declaration of $${Text<Name>} is an object with a type or a default`>
  : ObjectFault<At<Path, Name>, `$${Text<Name>} is declared but not used`>;

type CheckPart<
  C extends SomeContext,
  Name extends string,
  Demand,
  Declaration extends SomeValue,
  Key extends PropertyKey,
  Path,
> =
  Key extends 'type' ? CheckType<C, Name, Demand, Declaration, Declaration[Key], At<Path, Key>>
  : Key extends 'default' ?
    WithoutUses<CheckDefault<C, VariableType<Demand, Declaration>, Declaration[Key], At<Path, Key>>>
  : Key extends DirectiveKey ?
    C['schema'] extends undefined ?
      never
    : WithoutUses<CheckDirective<C, 'VARIABLE_DEFINITION', Key, Declaration[Key], At<Path, Key>>>
  : Stray<Path, Key, `A declaration has no key ${Text<Key>}`, 'type' | 'default' | DirectiveKey>;

type IsInputType<C extends SomeContext, Type> =
  Type extends `${string}!!${string}` ? false
  : NamedType<Type> extends BadName | `${string}${'[' | ']' | '!'}${string}` ? false
  : C['schema'] extends undefined ? true
  : NamedType<Type> extends InputTypeName<C> ? true
  : false;

type CheckType<C extends SomeContext, Name extends string, Demand, Declaration, Type, Path> =
  string extends Type ? Fault<Path, `The type of $${Name} must be a literal: add 'as const'`>
  : IsInputType<C, Type> extends false ? Fault<Path, `${Text<Type>} is not an input type`>
  : // A default lets a nullable variable stand at a non-null position.
  [Unmet<Declaration extends { default: {} } ? NonNull<Type> : Type, DemandedType<Demand>>] extends [infer Wanted] ?
    [Wanted] extends [never] ?
      never
    : Fault<Path, `$${Name} is declared as ${Text<Type>}, which does not fit ${Text<Last<Wanted>>}`>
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
    Fault<Path, `A variable's definition cannot use $${Text<Name>}`>
  : Finding extends HiddenUses ? never
  : Finding;

type InputTypeName<C extends SomeContext> = string &
  (BuiltInScalar | NamesIn<C['schema'], 'scalars'> | NamesIn<C['schema'], 'enums'> | NamesIn<C['schema'], 'inputs'>);

/** What may be written in the options, for the editor to complete from. */
export interface OptionHints<C extends SomeContext, Uses extends SomeUses> {
  /** Overrides what is inferred for a variable. */
  readonly variables?: { readonly [Name in Uses['name']]?: DeclarationHints<C, InferredType<Demands<Uses>[Name]>> };
}

type DeclarationHints<C extends SomeContext, Type> = DirectiveOptions<C, 'VARIABLE_DEFINITION'> & {
  /** The type in GraphQL's notation, such as `'[ID!]!'`. */
  readonly type?: Type | NonNull<Type> | ([Type] extends [never] ? InputTypeName<C> : never) | (string & {});
  /** The value that the server uses if the variable is left out. */
  readonly default?: InputValue<C, Type>;
};
