import type { DocumentNode } from 'graphql/language/ast.js';
import type { ConditionalMark, DataFor, FragmentName, Mask, SomeSpreads, SpreadAt } from '../infer/masks.js';
import type { KnownObjects } from '../infer/parts.js';
import type { SomeFragment, SomeSelection, Table } from '../schema/constraints.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { Exactly, Inferring, OnceKnown } from '../validate/generic.js';
import type { Primitive } from '../validate/keys.js';
import type { AnySpread, FragmentTypes } from './fragment-types.js';
import type { AnyDefinition, DocumentResult, ResultOf, WholeResultOf, WireResultOf } from './operation.js';

/** A fragment, or its document, which stands for its wire types. */
type AnyReadable = AnySpread | DocumentNode;

type DataOf<Source extends AnyReadable> =
  Source extends AnyDefinition ? ResultOf<Source>
  : Source extends { __apiType?: (variables: never) => infer Data } ? Data
  : never;

/** The name of the fragment whose result is `Data`. Without `masking` it is `never`. */
type NameInData<Data> = Data[keyof Data & ' $fragmentName'] & string;

/** The name under which results have the mask of `Source`, or `never` if it is not masked. */
type MaskNameOf<Source extends AnyReadable> =
  Source extends DocumentNode ? NameInData<DataOf<Source>>
  : IsOneMasked<Source> extends true ? FragmentName<keyof Source>
  : never;

/** Whether an object holds exactly one fragment, of a builder with `masking`. */
type IsOneMasked<Source extends SomeSelection> =
  Source[keyof Source]['on'] | IsSeveral<keyof Source> extends string ?
    'masking' extends Source[keyof Source]['context']['modes'] ?
      true
    : false
  : false;

/**
 * An object in which a fragment is spread, as the type of a component's prop. With the option `masking` it shows no
 * field until `readFragment` opens it, and data in which the fragment is not spread does not fit. Without the option it
 * is the fragment's result.
 *
 * @example
 * const card = fragment('Card', 'User', { login: true });
 * const showCard = (user: FragmentOf<typeof card>) => readFragment(card, user).login;
 */
export type FragmentOf<Source extends AnyReadable> =
  Source extends DocumentNode ? DocumentMask<DataOf<Source>>
  : OnceKnown<Source, SpreadProp<Source>, { prop: unknown }>['prop'];

/** It is an interface behind a lookup, so that tsc does not expand it for a type parameter. */
interface SpreadProp<in out Source extends SomeSelection> {
  readonly prop: IsOneMasked<Source> extends true ?
    RequiredMask<SpreadAt<Source[keyof Source]['context'], keyof Source, Source[keyof Source]>>
  : FragmentTypes<Source>['result'];
}

type DocumentMask<Data> =
  ' $fragmentName' extends keyof Data ?
    RequiredMask<{ name: NameInData<Data>; byName: { [Name in NameInData<Data>]: Data } }>
  : Data;

/** The conditional keeps this type's name out of messages. */
type RequiredMask<Spread extends SomeSpreads> =
  Spread extends unknown ?
    DataThatSpreadsThisFragment_IfItIsNotSpreadThenAddItToTheEnclosingSelection<Spread['name']> & Mask<Spread['byName']>
  : never;

// Forgetting a spread is the commonest mistake, and tsc reports it by printing the two types. So the name of this one is
// the message. It is also long enough for tsc to cut the type short after it, and leave out the fragment's fields.
type DataThatSpreadsThisFragment_IfItIsNotSpreadThenAddItToTheEnclosingSelection<_Name> = { ' $fragmentRefs': unknown };

/** An object, or whatever else a field that gives such objects may hold. */
type FieldValue<Item> = Item | null | undefined | readonly FieldValue<Item>[];

/** The data of a field, as the constraint of a type parameter. */
type SomeData = Table;

/** The masks of an object by name. The key is optional in Apollo Client's `FragmentType`. */
type RefsIn<Value extends SomeData> = NonNullable<Value[' $fragmentRefs']>;

/**
 * Where an object has the data of the fragment `Name`: behind its `'mask'`, or in its own `'fields'` because it was
 * read already. Otherwise it is `'nowhere'`.
 */
type DataLocation<Name extends string, Value extends SomeData> =
  NonNullable<Value[' $fragmentName']> extends Name ? 'fields'
  : [RefsIn<Value>] extends [never] ? 'nowhere'
  : Name extends keyof RefsIn<Value> ? 'mask'
  : 'nowhere';

/** The `DataLocation`s of the objects in a field's value. */
type DataLocations<Name extends string, Value> =
  0 extends 1 & Value ? never
  : Value extends null | undefined ? never
  : Value extends readonly unknown[] ? DataLocations<Name, Value[number]>
  : DataLocation<Name, Value & {}>;

/** Refuses data in which a masked fragment is not spread. It is used as the type of `this`, which gives a short message. */
type MustBeSpread<Name extends string, Value> =
  [Name] extends [never] ? unknown
  : 'nowhere' extends DataLocations<Name, Value> ? NotSpread<Name>
  : unknown;

type NotSpread<Name extends string> =
  `${Name} is not spread in this data: spread it in the selection that gives the data`;

/** Without `masking`, the data must have the fragment's fields. */
type UnmaskedValue<Source extends AnyReadable> =
  [MaskNameOf<Source>] extends [never] ? FieldValue<DataOf<Source>> : unknown;

/**
 * What `readFragment` gives for a field's value.
 *
 * @internal
 */
export type ReadResult<Source extends AnyReadable, Value> =
  0 extends 1 & Value ? DataOf<Source>
  : Value extends null | undefined ? Value
  : Value extends unknown[] ? ReadResult<Source, Value[number]>[]
  : Value extends readonly unknown[] ? readonly ReadResult<Source, Value[number]>[]
  : NarrowedLike<Value, Opened<Source, MaskNameOf<Source>, Value & {}>>;

/** The members of a fragment's data that agree with the `__typename` of the object that holds it. */
type NarrowedLike<Value, Data> = Value extends { __typename: infer Objects } ? DataFor<Objects, Data> : Data;

type Opened<Source extends AnyReadable, Name extends string, Value extends SomeData> =
  [Name] extends [never] ? DataOf<Source>
  : DataLocation<Name, Value> extends 'fields' ? Value
  : BehindMask<Source, RefsIn<Value>[Name]>;

/** The mask of a `FragmentStub` holds `never`, or no field if the spread is conditional. */
type BehindMask<Source extends AnyReadable, Data> =
  [Data] extends [never] ? DataOf<Source>
  : keyof Data extends ' $fragmentName' ? PartialIfStub<DataOf<Source>, Data>
  : Data;

type PartialIfStub<Own, Data> = keyof Own extends ' $fragmentName' ? Data : Partial<Own>;

/** `Known`, unless the fragment or the data depends on a type parameter. */
type UnlessGeneric<Source extends AnyReadable, Value, Known, Generic> = OnceKnown<
  MaskNameOf<Source> | DataLocations<MaskNameOf<Source>, Value>,
  Known,
  Generic
>;

// tsc passes over an overload whose rest parameter asks for one more argument, and reports nothing against it. So only
// one overload of `readFragment` applies to a call, and a mistake gets that one's message.

/** The rest parameter of an overload for generic functions. */
type OnlyIfGeneric<Source extends AnyReadable, Value> = UnlessGeneric<Source, Value, [never], []>;

/** The same, but it also applies to the commonest call by far, whose data is exactly a `FragmentOf`. */
type OnlyIfPropOrGeneric<Source extends AnyReadable, Value> =
  Exactly<Value> extends Exactly<FragmentOf<Source>> ? [] : OnlyIfGeneric<Source, Value>;

/** An object in which a fragment is spread, conditionally or not. */
type AnyMaskOf<Source extends AnyReadable, Name extends string = MaskNameOf<Source>> =
  [Name] extends [never] ? DataOf<Source> : Mask<{ [Key in Name]: unknown }>;

/**
 * The data of a fragment, from an object in which it is spread. It changes only the type.
 *
 * @example
 * const card = fragment('Card', 'User', { login: true });
 * const showCard = (user: FragmentOf<typeof card>) => readFragment(card, user).login;
 */
export function readFragment<Source extends AnyDefinition, Value = FragmentOf<Source>>(
  fragment: Source,
  data: Inferring<Value, NoInfer<FragmentOf<Source>>>,
  ...nothing: OnlyIfPropOrGeneric<Source, Value>
): ResultOf<Source>;
/**
 * The data of a fragment, from an object in which it is spread. It changes only the type. `null`, `undefined` and lists
 * stay as they are, and a narrowed `__typename` stays narrowed. If the spread is conditional, its fields are optional.
 */
export function readFragment<Source extends AnyReadable, Value = FragmentOf<Source>>(
  this: UnlessGeneric<Source, Value, MustBeSpread<MaskNameOf<Source>, Value>, never>,
  fragment: Source,
  data: Inferring<Value, UnmaskedValue<Source>>,
): ReadResult<Source, Value>;
/** The same in a function that is generic in the fragment or in the data. */
export function readFragment<
  Source extends AnyReadable,
  Value extends FieldValue<FragmentOf<Source> | AnyMaskOf<Source>>,
  Given = Value,
>(
  fragment: Source,
  data: Value & Inferring<Given, unknown>,
  ...nothing: Inferring<never, OnlyIfGeneric<Source, Given>>
): ReadResult<Source, Value>;
export function readFragment(_fragment: unknown, data: unknown): unknown {
  return data;
}

/** Refuses data in which a masked fragment is never spread, for which `hasFragment` would always be false. */
export type MayBeSpread<Source extends AnySpread, Data, Name extends string = MaskNameOf<Source>> = UnlessGeneric<
  Source,
  Data,
  unknown extends Data ? unknown
  : [Name] extends [never] ? unknown
  : [DataLocations<Name, Exclude<Data, readonly unknown[]>>] extends ['nowhere'] ? NotSpread<Name>
  : unknown,
  unknown
>;

/**
 * What `hasFragment` narrows `Data` to: those of its members that the fragment applies to, each with the complete data.
 *
 * @internal
 */
export type WithFragment<Source extends AnySpread, Data> =
  unknown extends Data ? FragmentOf<Source>
  : Data extends Primitive ? never
  : Completed<Source, MaskNameOf<Source>, OfObjects<FragmentObjects<Source>, Data & {}>>;

type FragmentObjects<Source extends SomeSelection, Held extends SomeFragment = Source[keyof Source]> = KnownObjects<
  NamedScope<Held['context'], Held['on']>
>;

/** With no schema, the object types are `string`, and nothing is ruled out. */
type OfObjects<Objects, Data> = string extends Objects ? Data : DataFor<Objects, Data>;

type Completed<Source extends AnySpread, Name extends string, Data> =
  Data extends SomeData ?
    [Name] extends [never] ? WithFields<Source, Data>
    : ConditionalMark<Name, 'value'> extends keyof RefsIn<Data> ? Data & FragmentOf<Source>
    : ConditionalMark<Name, 'wire'> extends keyof RefsIn<Data> ? Data & DocumentMask<WireResultOf<Source>>
    : ConditionalMark<Name, 'document'> extends keyof RefsIn<Data> ? Data & DocumentMask<DocumentResult<Source>>
    : DataLocation<Name, Data> extends 'nowhere' ? Data & FragmentOf<Source>
    : Data
  : never;

/** Without `masking`, the optional fields show whether the data is decoded. */
type WithFields<Source extends AnySpread, Data> =
  Data extends ResultOf<Source> ? Data
  : Data extends Partial<ResultOf<Source>> ? Data & ResultOf<Source>
  : Data extends Partial<DocumentResult<Source>> ? Data & DocumentResult<Source>
  : Data extends Partial<WireResultOf<Source>> ? Data & WireResultOf<Source>
  : Data;

/** A result that has its fragment's name, which one written by hand has not. In a generic function, any result fits. */
type Maskable<Source extends AnySpread, Data> = Inferring<
  Data,
  OnceKnown<Data, ' $fragmentName' extends keyof Data ? Data & ResultOf<Source> : never, ResultOf<Source>>
>;

/** Masks a result that `fakeResult` or `readFragment` gave. It changes only the type. */
export function maskFragment<Source extends AnySpread, Data>(
  fragment: Source,
  data: Maskable<Source, Data>,
): FragmentOf<Source>;
/**
 * Makes a `FragmentOf` for a test or a story, from the fields of a fragment and of all that it spreads. For an
 * operation it makes the operation's result. It changes only the type, which keeps the fields too.
 *
 * @example
 * const card = fragment('Card', 'User', { login: true });
 * const user: FragmentOf<typeof card> = maskFragment(card, { login: 'ada' });
 */
export function maskFragment<Source extends AnyDefinition>(
  definition: Source,
  data: WholeResultOf<Source>,
): FragmentOf<Source> & WholeResultOf<Source>;
export function maskFragment(_definition: unknown, data: unknown): unknown {
  return data;
}
