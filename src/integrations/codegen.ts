// Types in the shapes that graphql-codegen gives them. `migrate` uses them in the module with which it replaces that
// tool's output, so that the module's importers compile unchanged. Nothing here exists at run time.
import type { SomeSchema } from '../core/schema/constraints.js';
import type { IsIn } from '../core/schema/context.js';
import type { InputObject, OneOfInput } from '../core/schema/inputs.js';
import type { NamedType } from '../core/schema/type-map.js';

/** How graphql-codegen was set up. `migrate` writes an interface that extends this one. */
export interface CodegenSettings {
  /** The `Schema` type of the module that `shapeql generate` writes. */
  schema: SomeSchema;
  /** graphql-codegen's `Scalars` type. It is used in the schema's types; a result has the builder's scalars. */
  scalars: {};
  /** The TypeScript enums, by their GraphQL names. Any other enum is a union of strings. */
  enums: {};
  /** The fields that each alias stands for. The value under an alias that is not listed keeps shapeql's own type. */
  aliases: {};
  /** Whether objects have `__typename`, as set by `skipTypename` and `nonOptionalTypename`. */
  typename: 'optional' | 'required' | 'none';
  /** The object types whose `__typename` the documents select themselves, which makes it required. */
  selectsTypename?: string;
  /** Where a nullable field is an optional key, as set by `avoidOptionals`. */
  optional: Category;
  /** Whether lists are read-only, as set by `immutableTypes`. */
  readonlyLists: boolean;
}

/** An intersection as one object type. Unlike an interface, it fits `Record<string, unknown>`, as the old types do. */
type Merge<Parts> = { [Key in keyof Parts]: Parts[Key] };

type Category = 'results' | 'objects' | 'inputs';

type Lookup<Table, Key, Otherwise = never> = Key extends keyof Table ? Table[Key] : Otherwise;

type List<S extends CodegenSettings, Item> = S['readonlyLists'] extends true ? readonly Item[] : Item[];

type TypenameField<S extends CodegenSettings, Name> =
  S['typename'] extends 'optional' ? { __typename?: Name }
  : S['typename'] extends 'required' ? { __typename: Name }
  : {};

/** The object with these keys made optional, if the settings say so for its category. */
type WithOptional<S extends CodegenSettings, Of extends Category, Fields, Keys> =
  Of extends S['optional'] ?
    { [Key in keyof Fields as Exclude<Key, Keys>]: Fields[Key] } & {
      [Key in keyof Fields as Extract<Key, Keys>]?: Fields[Key];
    }
  : Fields;

/** The keys of a table of type references that are nullable. */
type NullableKeys<References> = {
  [Key in keyof References]-?: References[Key] extends `${string}!` ? never : Key;
}[keyof References];

/** The type reference of each field of an object or interface type. */
type FieldReferences<Row> = {
  [Field in Exclude<keyof (Lookup<Row, 'leaves', {}> & Lookup<Row, 'fields', {}>), `__${string}`>]: FieldReference<
    Row,
    Field
  >;
};

type FieldReference<Row, Field> =
  Row extends { leaves: infer Leaves; fields: infer Fields } ?
    Field extends keyof Leaves ?
      Leaves[Field]
    : Lookup<Lookup<Fields, Field>, 'type', Lookup<Fields, Field>>
  : never;

interface BuiltInScalars {
  ID: string;
  String: string;
  Int: number;
  Float: number;
  Boolean: boolean;
}

/** Since version 4 of its plugin, graphql-codegen gives each scalar a type for each direction. */
type CodegenScalar<S extends CodegenSettings, Name, Direction extends 'input' | 'output'> =
  Name extends keyof S['scalars'] ?
    S['scalars'][Name] extends { input: unknown; output: unknown } ?
      S['scalars'][Name][Direction]
    : S['scalars'][Name]
  : Lookup<BuiltInScalars, Name, unknown>;

type ReferencedType<S extends CodegenSettings, Reference, Direction extends 'input' | 'output'> =
  Reference extends `${infer Bare}!` ? NonNullType<S, Bare, Direction>
  : Reference extends string ? NonNullType<S, Reference, Direction> | null
  : undefined;

type NonNullType<S extends CodegenSettings, Bare extends string, Direction extends 'input' | 'output'> =
  Bare extends `[${infer Item}]` ? List<S, ReferencedType<S, Item, Direction>> : SchemaType<S, Bare, Direction>;

type SchemaType<S extends CodegenSettings, Name extends string, Direction extends 'input' | 'output'> =
  IsIn<S['schema'], 'types', Name> extends true ? CodegenComposite<S, Name, S['schema']['types'][Name]>
  : IsIn<S['schema'], 'inputs', Name> extends true ? CodegenInput<S, Name, S['schema']['inputs'][Name]>
  : IsIn<S['schema'], 'enums', Name> extends true ? Lookup<S['enums'], Name, S['schema']['enums'][Name]>
  : CodegenScalar<S, Name, Direction>;

/** An object type has no `members`, and a union has no fields. */
type CodegenComposite<S extends CodegenSettings, Name, Row> =
  Row extends { members: infer Members extends string } ?
    [keyof FieldReferences<Row>] extends [never] ?
      CodegenType<S, Members>
    : Merge<ObjectFields<S, FieldReferences<Row>>>
  : Merge<TypenameField<S, Name> & ObjectFields<S, FieldReferences<Row>>>;

type ObjectFields<S extends CodegenSettings, References> = WithOptional<
  S,
  'objects',
  { -readonly [Field in keyof References]: ReferencedType<S, References[Field], 'output'> },
  NullableKeys<References>
>;

type CodegenInput<S extends CodegenSettings, Name, References> =
  Name extends S['schema']['oneOf'] ? OneOfFields<S, References, keyof References>
  : 'inputs' extends S['optional'] ? InputFields<S, References>
  : InputFields<S, Required<References>>;

type InputFields<S extends CodegenSettings, References> = {
  -readonly [Field in keyof References]: ReferencedType<S, References[Field], 'input'>;
};

type OneOfFields<S extends CodegenSettings, References, Chosen> =
  Chosen extends keyof References ?
    Merge<
      Record<Chosen, NonNullType<S, References[Chosen] & string, 'input'>> & {
        [Other in Exclude<keyof References, Chosen>]?: never;
      }
    >
  : never;

/**
 * A type of the schema, by its name: an object type with all of its fields, an interface, a union, an input object or
 * an enum.
 *
 * @example
 * type IssueOrder = CodegenType<CodegenSettings & { schema: Schema }, 'IssueOrder'>;
 */
export type CodegenType<S extends CodegenSettings, Name extends string> =
  Name extends unknown ? SchemaType<S, Name, 'output'> : never;

/** The keys under which masks are kept. Their values must stay as they are, or `FragmentOf` would not accept them. */
type MaskingKey = ` $${string}`;

/** The type reference of the field behind a response key, or `never` if it is not known. */
type KeyReference<S extends CodegenSettings, Name extends string, Key> = FieldReference<
  S['schema']['types'][Name],
  Lookup<S['aliases'], Key, Key>
>;

/** `null` fits a scalar of type `unknown` whether or not it is nullable, so there the schema decides. */
type NullableResultKeys<S extends CodegenSettings, Name extends string, Data> = {
  [Key in keyof Data]-?: unknown extends Data[Key] ?
    KeyReference<S, Name, Key> extends `${string}!` ?
      never
    : Key
  : null extends Data[Key] ? Key
  : never;
}[keyof Data];

type ResultFields<S extends CodegenSettings, Name extends string, Data> = WithOptional<
  S,
  'results',
  {
    -readonly [Key in keyof Data as Exclude<Key, '__typename'>]: Key extends MaskingKey ? Data[Key]
    : ResultValue<S, NamedType<KeyReference<S, Name, Key>>, Data[Key]>;
  },
  NullableResultKeys<S, Name, Data>
>;

type ResultValue<S extends CodegenSettings, Name, Value> =
  [Name] extends [never] ? Value
  : IsIn<S['schema'], 'types', Name & string> extends true ? CodegenResult<S, Name & string, Value>
  : Name extends keyof S['enums'] ? EnumResult<S, S['enums'][Name], Value>
  : Value;

type EnumResult<S extends CodegenSettings, Enum, Value> =
  Value extends readonly (infer Item)[] ? List<S, EnumResult<S, Enum, Item>>
  : Value extends string ? Enum
  : Value;

type ResultTypename<S extends CodegenSettings, Name, Data> =
  '__typename' extends keyof Data ?
    Name extends SelectedTypenames<S> ? { __typename: Name }
    : S['typename'] extends 'none' ? { __typename?: Name }
    : TypenameField<S, Name>
  : TypenameField<S, Name>;

type SelectedTypenames<S extends CodegenSettings> = S extends { selectsTypename: infer Names } ? Names : never;

/** One member for each object type, where shapeql's own result lets several types share one. */
type ObjectResults<S extends CodegenSettings, Names, Data> =
  Names extends string ? Merge<ResultTypename<S, Names, Data> & ResultFields<S, Names, Data>> : never;

/**
 * The result of an operation or a fragment on the type `Name`, with optional keys, `__typename` and enums as the
 * settings have them.
 *
 * @example
 * const me = query('Me', { viewer: { bio: true } });
 * type MeQuery = CodegenResult<CodegenSettings & { schema: Schema }, 'Query', WireResultOf<typeof me>>;
 */
export type CodegenResult<S extends CodegenSettings, Name extends string, Data> =
  Data extends null | undefined ? Data
  : Data extends readonly (infer Item)[] ? List<S, CodegenResult<S, Name, Item>>
  : ObjectResults<S, Lookup<Data, '__typename', Lookup<S['schema']['types'][Name], 'members', Name>>, Data>;

/** The enums among the settings that have exactly these values. A variable's type does not say which enum it is. */
type MatchingEnums<S extends CodegenSettings, Values> = {
  [Name in keyof S['enums'] & string]: [Values, S['schema']['enums'][Name]] extends (
    [S['schema']['enums'][Name], Values]
  ) ?
    S['enums'][Name]
  : never;
}[keyof S['enums'] & string];

/** The name of an input object, read from the arguments of its type alias. Any other type gives `string` or `never`. */
type InputName<Value> =
  Value extends OneOfInput<infer _Schema, infer Name, infer _Chosen, infer _Scalars, infer _Form> ?
    string extends Name ?
      InputObjectName<Value>
    : Name
  : InputObjectName<Value>;

type InputObjectName<Value> =
  Value extends InputObject<infer _Schema, infer Name, infer _Scalars, infer _Form> ? Name : never;

type CodegenVariable<S extends CodegenSettings, Value> =
  unknown extends Value ? Value
  : NonNullVariable<S, Exclude<Value, null | undefined>> | Extract<Value, null | undefined>;

type NonNullVariable<S extends CodegenSettings, Value> =
  [Value] extends [never] ? never
  : [Value] extends [readonly (infer Item)[]] ? List<S, CodegenVariable<S, Item>> | CodegenVariable<S, Item>
  : [Value, string | number] extends [string | number, Value] ? CodegenScalar<S, 'ID', 'input'>
  : [Value] extends [string] ? Otherwise<MatchingEnums<S, Value>, Value>
  : string extends InputName<Value> ? Value
  : Otherwise<CodegenType<S, InputName<Value>>, Value>;

type Otherwise<Found, Fallback> = [Found] extends [never] ? Fallback : Found;

/**
 * The variables of an operation, with `ID` as a string and with the enums and input objects of `CodegenType`. A list is
 * mutable, and a single item may take its place.
 *
 * @example
 * const one = query('One', { node: { $: { id: $('id') }, id: true } });
 * type OneQueryVariables = CodegenVariables<CodegenSettings & { schema: Schema }, WireVariablesOf<typeof one>>;
 */
export type CodegenVariables<S extends CodegenSettings, Variables> = {
  -readonly [Name in keyof Variables]: CodegenVariable<S, Variables[Name]>;
};
