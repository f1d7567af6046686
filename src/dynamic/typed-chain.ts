// The types of a chain that knows its position in the schema. At run time it is an ordinary `Chain`.
import type { OperationKind } from '../core/print/printer.js';
import type { SomeContext, SomeDefinition, SomeScope } from '../core/schema/constraints.js';
import type { NamesIn } from '../core/schema/context.js';
import type { ArgumentValues } from '../core/schema/inputs.js';
import type { NamedScope } from '../core/schema/scope.js';
import type { IsSeveral } from '../core/schema/type-map.js';
import type {
  AliasKey,
  FieldName,
  FragmentKey,
  Method,
  OpenKey,
  OptionKey,
  Primitive,
  TypeConditionKey,
} from '../core/validate/keys.js';
import type { Marker } from '../core/validate/markers.js';
import type { NoSuchType, WrongCondition } from '../core/validate/messages.js';
import type { Chain, ChainPart, FieldChain } from './chain.js';

/** Each function starts an operation, and returns the typed chain at its root. */
export type TypedChainBuilder<C extends SomeContext> = {
  readonly [Kind in OperationKind]: (name?: string) => RootChain<C, C['schema']['roots'][Kind]>;
};

/** If the schema has no such root, the chain has no types, and `build` throws. */
type RootChain<C extends SomeContext, Root> = Root extends string ? TypedChain<C, Root, Root, Chain> : Chain;

/**
 * A `Chain` whose selection is on the type `Name`. It completes and checks literal names, and leaves any `string` to the
 * printer. `Root` is the operation's root type, and `Parent` is the chain one step up.
 */
export interface TypedChain<
  C extends SomeContext,
  Root extends string,
  Name extends string,
  Parent extends Chain,
> extends Chain {
  /** Adds leaves and plain selections, merged with what is there. */
  select<const Parts extends readonly ChainPart[]>(...parts: PartsParameter<NamedScope<C, Name>, Parts>): this;
  /** Adds a field, such as `'issues'` or `'open: issues'`, and goes into it. */
  field<Key extends string, const Given extends object>(
    key: KeyParameter<NamedScope<C, Name>, Key>,
    args?: ArgumentsParameter<C, FieldArguments<C, Name, Key>, Given>,
  ): ChainAtField<C, Root, Name, Key, this>;
  /** Adds the inline fragment `... on Type`, and goes into it. */
  on<On extends string>(type: ConditionParameter<NamedScope<C, Name>, On>): ChainAtType<C, Root, On, this>;
  /** Adds an inline fragment with no type, and goes into it. It gives several fields, or a spread, one directive. */
  group(): TypedChain<C, Root, Name, this>;
  /** Defines a fragment of the operation, unless it is defined already, and goes into it. */
  fragment<On extends string>(
    name: string,
    on: NameParameter<On, NamesIn<C['schema'], 'types'>, NoSuchType<On>>,
  ): ChainAtType<C, Root, On, TypedChain<C, Root, Root, Chain>>;
  /** Goes up one step. The parent of a fragment's definition is the root. */
  parent(): Parent;
  /** Goes to the root of the operation. */
  root(): TypedChain<C, Root, Root, Chain>;
  /** The root of a copy of the whole operation, which changes apart from this one. */
  clone(): TypedChain<C, Root, Root, Chain>;
}

/** A typed chain at the field `Field` of the type `Owner`, which can also take an alias and arguments. */
// It takes names, and not the field's definition, since a declaration file cannot name the types inside a generated module.
export interface TypedFieldChain<
  C extends SomeContext,
  Root extends string,
  Owner extends string,
  Field,
  Parent extends Chain,
> extends TypedChain<C, Root, TypeOfField<NamedScope<C, Owner>, Field>, Parent> {
  /** Sets the alias, or with `undefined` takes it off. */
  alias(alias: string | undefined): this;
  /** Sets the arguments, in place of any that the field has. */
  setArgs<const Given extends object>(args: ArgumentsParameter<C, FieldArguments<C, Owner, Field>, Given>): this;
  /** Adds arguments over those that the field has. `undefined` takes one off. */
  addArgs<const Given extends object>(args: ArgumentsParameter<C, FieldArguments<C, Owner, Field>, Given>): this;
  /** Asks for the field once for each set of arguments, as `$each` does. */
  each<const Given extends object>(
    entries: readonly ArgumentsParameter<C, FieldArguments<C, Owner, Field>, Given>[],
  ): this;
}

/** Whether a name is known only at run time: `string`, or a pattern such as `column${number}`. */
type IsDynamic<Name> = {} extends Record<Name & string, true> ? true : false;

/** Whether a name is exactly one literal. After any other name, the position is not known. */
type IsSingle<Name> =
  IsDynamic<Name> extends true ? false
  : true extends IsSeveral<Name> ? false
  : true;

type ChainAtType<C extends SomeContext, Root extends string, On extends string, Parent extends Chain> =
  IsSingle<On> extends true ? TypedChain<C, Root, On, Parent> : Chain;

type IsField<In extends SomeScope, Name> = Name extends In['names'] ? true : false;

type IsSingleField<In extends SomeScope, Name> = IsSingle<Name> extends true ? IsField<In, Name> : false;

type ScopeOfField<In extends SomeScope, Name> = In['fields'][Name & string]['scope'];

type TypeOfField<In extends SomeScope, Name> =
  ScopeOfField<In, Name> extends { name: infer Type extends string } ? Type : never;

type ChainAtField<C extends SomeContext, Root extends string, Name extends string, Key, Parent extends Chain> =
  IsSingleField<NamedScope<C, Name>, FieldName<Key>> extends true ?
    TypedFieldChain<C, Root, Name, FieldName<Key>, Parent>
  : FieldChain;

/** The arguments of a field as the type map has them, or `unknown` if the field is not known. */
type FieldArguments<C extends SomeContext, Name extends string, Key> =
  IsSingleField<NamedScope<C, Name>, FieldName<Key>> extends true ?
    DefinedArguments<C['schema']['types'][Name]['fields'][FieldName<Key> & string]>
  : unknown;

type DefinedArguments<Defined extends SomeDefinition> = Defined extends { args: infer Arguments } ? Arguments : {};

/**
 * The type of a parameter whose argument is wrong. tsc's error shows the alias with its `Message`, and the editor offers the
 * `Suggestions`, since a name that is being typed is a wrong one.
 */
type InvalidArgument<Message, Suggestions> = Suggestions | { readonly error: Message };

/** In these parameter types, the branch that is `Given` itself is what tsc infers `Given` from. */
type NameParameter<Given extends string, Names, Message> =
  IsDynamic<Given> extends true ? Given | Names
  : Given extends Names ? Given
  : InvalidArgument<Message, Names>;

type ConditionParameter<In extends SomeScope, On extends string> = NameParameter<
  On,
  In['conditions'],
  WrongCondition<In, On>
>;

type KeyParameter<In extends SomeScope, Key extends string> =
  [CheckChainKey<In, Key>] extends [never] ? Key | SuggestKeys<In, Key>
  : InvalidArgument<CheckChainKey<In, Key>, SuggestKeys<In, Key>>;

type PartsParameter<In extends SomeScope, Parts extends readonly ChainPart[]> =
  [CheckChainPart<In, Parts[number]>] extends [never] ? Parts | SuggestPaths<In, Parts[number]>[]
  : Parts extends infer Each extends readonly unknown[] ? { [Index in keyof Each]: PartParameter<In, Each[Index]> }
  : never;

type PartParameter<In extends SomeScope, Part> =
  [CheckChainPart<In, Part>] extends [never] ? Part : InvalidArgument<CheckChainPart<In, Part>, SuggestPaths<In, Part>>;

// Each `Check` type gives a union of error messages, which is `never` for a valid argument.

type CheckChainKey<In extends SomeScope, Key> =
  Key extends unknown ?
    IsDynamic<FieldName<Key>> extends true ? never
    : IsField<In, FieldName<Key>> extends true ? never
    : [In['names']] extends [never] ? `A scalar or enum has no field ${FieldName<Key> & string}`
    : `${In['name']} has no field ${FieldName<Key> & string}`
  : never;

type CheckChainPart<In extends SomeScope, Part> =
  Part extends string ? CheckChainPath<In, Part>
  : Part extends object ? CheckChainObject<In, Part>
  : never;

type CheckChainPath<In extends SomeScope, Path> =
  Path extends `${infer Key}.${infer Rest}` ?
    IsField<In, FieldName<Key>> extends true ?
      CheckChainPath<ScopeOfField<In, FieldName<Key>>, Rest>
    : CheckChainKey<In, Key>
  : Path extends '*' ? never
  : CheckChainKey<In, Path>;

/** Only names are checked, since a later call may add the arguments and subfields that a plain selection lacks. */
type CheckChainObject<In extends SomeScope, Selected> =
  unknown extends Selected ? never
  : Selected extends Primitive ? never
  : Selected extends readonly unknown[] ? CheckChainObject<In, Selected[number]>
  : OpenKey extends keyof Selected ? never
  : { [Key in keyof Selected & string]-?: CheckChainEntry<In, Key, Selected[Key]> }[keyof Selected & string];

type CheckChainEntry<In extends SomeScope, Key, Value> =
  Key extends '...' ? CheckChainObject<In, Value>
  : Key extends TypeConditionKey<infer On> ?
    IsDynamic<On> extends true ? never
    : On extends In['conditions'] ? CheckChainObject<NamedScope<In['context'], On>, Value>
    : WrongCondition<In, On>
  : Key extends FragmentKey | OptionKey | '*' | `~${string}` ? never
  : IsField<In, FieldName<Key>> extends true ? CheckChainObject<ScopeOfField<In, FieldName<Key>>, Value>
  : CheckChainKey<In, Key>;

/** `'me: vi'` gives `'me: viewer'`, and so on for each field. */
type SuggestKeys<In extends SomeScope, Key> =
  Key extends AliasKey<infer Alias> ? AliasKey<Alias, In['names'] & string> : In['names'] & string;

/** `'owner.lo'` gives `'owner.login'`, and so on for each field of `owner`. */
type SuggestPaths<In extends SomeScope, Path> =
  Path extends `${infer Key}.${infer Rest}` ?
    IsField<In, FieldName<Key>> extends true ?
      `${Key}.${SuggestPaths<ScopeOfField<In, FieldName<Key>>, Rest>}`
    : SuggestKeys<In, Key>
  : Path extends string ? SuggestKeys<In, Path>
  : never;

/** Every argument is optional, since `addArgs` may give it later. */
type ArgumentsParameter<C extends SomeContext, Arguments, Given> =
  unknown extends Arguments ? Given
  : string extends keyof Given ? Given
  : ExpectedArguments<Partial<ArgumentValues<C, Arguments, Marker | undefined>>, NoInfer<Given>>;

type ExpectedArguments<Values, Given> = {
  [Name in keyof Values]: true extends HasDynamicValue<Given[Name & keyof Given]> ? unknown : Values[Name];
} & { [Name in Exclude<keyof Given, keyof Values>]: `The field has no argument ${Name & string}`[] };

/** Whether a value has a `string` or an `unknown` in it. Input types may be recursive, so the search has a limit. */
type HasDynamicValue<Value, Depth extends unknown[] = []> =
  unknown extends Value ? true
  : Value extends string ? IsDynamic<Value>
  : Value extends Primitive | Method | Marker ? false
  : Depth['length'] extends 6 ? false
  : HasDynamicValue<Value extends readonly unknown[] ? Value[number] : Value[keyof Value], [...Depth, 0]>;
