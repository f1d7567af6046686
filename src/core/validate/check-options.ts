import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeContext, SomeValue } from '../schema/constraints.js';
import type { BuiltInScalar, NamesIn } from '../schema/context.js';
import type { InputValue, Position } from '../schema/inputs.js';
import type { NamedType, NonNull } from '../schema/type-map.js';
import type { CheckDirective } from './check-directives.js';
import type { AtSpread } from './check-fragments.js';
import type { CheckValue, UsesInside } from './check-inputs.js';
import type { CheckListed, CheckUses, Unmet } from './check-variables.js';
import type {
  At,
  HasError,
  HiddenUses,
  LazySpread,
  Root,
  SomeFindings,
  SomeUses,
  Use,
  UsesIn,
  ValidationError,
} from './findings.js';
import type { ArgumentUses, ListedTypes, WithoutArguments } from './fragments.js';
import type { BadName, DirectiveKey, SpreadKey } from './keys.js';
import type { Text } from './messages.js';
import type { InputsOf, ObjectError, SpreadError, UnknownKey } from './rejection.js';
import type { DirectiveOptions } from './selection.js';
import type {
  DeclarableType,
  ExpectedTypeOf,
  ExpectedTypes,
  InferredType,
  LongForm,
  ValueType,
  VariableType,
} from './variables.js';

// The options of an operation and of a fragment, which declare variables and arguments.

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

/**
 * Validates a fragment's options. `Findings` are those in its selection. For a lazy fragment they are just `HiddenUses`,
 * and `fields` checks what depends on the selection.
 */
export type CheckFragmentOptions<
  C extends SomeContext,
  Findings,
  Options extends SomeValue,
  IsLazy,
  Key extends PropertyKey = keyof Options,
> =
  Key extends 'variables' ?
    Options[Key] extends Record<string, string> ?
      never
    : CheckListEntry<NonNullable<Options[Key]>, keyof NonNullable<Options[Key]>, At<Root, Key>>
  : Key extends 'args' ?
    CheckArgumentDeclaration<C, Findings, NonNullable<Options[Key]>, keyof NonNullable<Options[Key]>, IsLazy>
  : UnknownOption<Root, Key, `There is no option ${Text<Key>}`, 'args' | 'variables'>;

type CheckListEntry<Listed extends SomeValue, Name extends PropertyKey, Path> =
  Name extends unknown ?
    [LongForm<Listed[Name]>, keyof LongForm<Listed[Name]>] extends [{ type: string }, 'type'] ?
      never
    : ObjectError<At<Path, Name>, `A fragment lists only the type of $${Text<Name>}. For a default, declare it in args`>
  : never;

type CheckArgumentDeclaration<
  C extends SomeContext,
  Findings,
  Args extends SomeValue,
  Name extends PropertyKey,
  IsLazy,
> =
  Name extends unknown ?
    CheckArgumentKeys<Name, LongForm<Args[Name]>, IsLazy> extends infer Errors ?
      [Errors] extends [never] ?
        CheckDeclaration<C, ArgumentUses<Findings, Name> | Extract<Findings, HiddenUses>, Args, Name, At<Root, 'args'>>
      : Errors
    : never
  : never;

type CheckArgumentKeys<Name, Declaration, IsLazy, Path = At<At<Root, 'args'>, Name>> =
  [keyof Declaration & DirectiveKey] extends [never] ?
    [IsLazy, 'type' & keyof Declaration] extends [true, never] ?
      ObjectError<Path, `The argument ${Text<Name>} of a lazy fragment needs a type`>
    : never
  : ObjectError<Path, `The argument ${Text<Name>} of a fragment takes no directive`>;

/**
 * The findings in a fragment's selection, once its options have accounted for the uses that they declare. `LazyName` is
 * the name of a lazy fragment, which lists its variables even if it has no options, and `never` for any other.
 */
export type ApplyOptions<C extends SomeContext, Findings, Options extends SomeValue, LazyName extends string> =
  unknown extends Findings ? Findings
  : HasError<Findings> extends true ? Findings
  : | CheckSelfSpread<Extract<Findings, LazySpread<SpreadKey<LazyName>, unknown>>, LazyName>
    | (unknown extends Options['args'] ? ApplyList<Findings, Options['variables'], LazyName>
      : | ApplyList<WithoutArguments<Findings, keyof Options['args']>, Options['variables'], LazyName>
        | CheckArgumentUses<C, Findings, Options, LazyName>);

type CheckSelfSpread<Spreads extends SomeFindings, Name extends string> =
  [Spreads] extends [never] ? never : SpreadError<Last<Spreads['path']>, `The fragment ${Name} spreads itself`>;

type ApplyList<Findings, Listed, LazyName> =
  [LazyName] extends [never] ?
    unknown extends Listed ?
      Findings
    : ListedFindings<Findings, Listed>
  : ListedFindings<Findings, Listed>;

type ListedFindings<Findings, Listed> = Extract<Findings, string> | CheckListed<Findings, ListedTypes<Listed>>;

/** The call of `fragment` checks a lazy fragment's arguments without its selection. What that cannot find is found here. */
type CheckArgumentUses<C extends SomeContext, Findings, Options extends SomeValue, LazyName> =
  [LazyName] extends [never] ? CheckUses<ArgumentUses<Findings, keyof Options['args']>, Options['args']>
  : [CheckFragmentOptions<C, HiddenUses, Options, true>] extends [never] ?
    AtSpread<C['erased'] & CheckFragmentOptions<C, Findings, Options, true>, Root>
  : never;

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
    : Declared[Name] extends string ?
      CheckType<C, Text<Name>, ExpectedTypeOf<Uses, Name>, {}, Declared[Name], At<Path, Name>>
    : ValidationError<
        At<Path, Name>,
        `The declaration of $${Text<Name>} is a type, or an object with a type or a default`
      >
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
    WithoutUses<
      CheckDefault<
        C,
        VariableType<Expected, Declaration>,
        ValueType<Expected, Declaration>,
        Declaration[Key],
        At<Path, Key>
      >
    >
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

/** `Takes` is `Type`, unless the variable takes the scalar of a coordinate. */
type CheckDefault<C extends SomeContext, Type, Takes, Value extends SomeValue, Path> =
  [Type] extends [never] ? never
  : IsInputType<C, Type> extends false ? never
  : [C['schema'], NamedType<Type>] extends [undefined, BuiltInScalar] | [object, unknown] ?
    CheckValue<Position<C, Takes, undefined>, Value, Path>
  : UsesInside<Value, Path>;

type WithoutUses<Finding> =
  Finding extends Use<infer Name, unknown, infer Path, false> ?
    ValidationError<Path, `A variable's definition cannot use $${Text<Name>}`>
  : Finding extends HiddenUses ? never
  : Finding;

type InputTypeName<C extends SomeContext> = string &
  (BuiltInScalar | NamesIn<C['schema'], 'scalars'> | NamesIn<C['schema'], 'enums'> | NamesIn<C['schema'], 'inputs'>);

/** What the editor offers in an operation's options. */
export interface OptionCompletions<C extends SomeContext, Uses extends SomeUses> {
  /** Overrides what is inferred for a variable. */
  readonly variables?: {
    readonly [Name in Uses['name']]?: DeclarationCompletions<
      C,
      InferredType<ExpectedTypes<Uses>[Name]>,
      DirectiveOptions<C, 'VARIABLE_DEFINITION'>
    >;
  };
}

/** What the editor offers in a fragment's options. `Uses` are empty for a lazy fragment, whose selection is not read. */
export interface FragmentOptionCompletions<C extends SomeContext, Uses extends SomeUses> {
  /** The fragment's own variables, which `withArgs` gives values to: `{ size: { type: 'Int', default: 40 } }`. */
  readonly args?: {
    readonly [Name in Uses['name']]?: DeclarationCompletions<C, InferredType<ExpectedTypes<Uses>[Name]>>;
  } & {
    readonly [name: string]: DeclarationCompletions<C, never>;
  };
  /** The operation's variables that a lazy fragment uses, itself or in what it spreads: `{ after: 'String' }`. */
  readonly variables?: { readonly [name: string]: TypeCompletions<C, never> };
}

type DeclarationCompletions<C extends SomeContext, Type, Directives = unknown> =
  | TypeCompletions<C, Type>
  | (Directives & {
      /** The type in GraphQL's notation, such as `'[ID!]!'`. */
      readonly type?: TypeCompletions<C, Type>;
      /** The value that is used if the variable is left out. */
      readonly default?: InputValue<C, Type>;
    });

type TypeCompletions<C extends SomeContext, Type> =
  Type | NonNull<Type> | ([Type] extends [never] ? InputTypeName<C> : never) | (string & {});
