import type { DocumentNode } from 'graphql/language/ast.js';
import type { Inferring, OnceKnown } from '../validate/generic.js';
import type { AnySpread, WholeResultOf } from './fragment-types.js';
import type { AnyDefinition, ResultOf } from './operation.js';

/** A fragment, or its document, which stands for its wire types. */
type AnyReadable = AnySpread | DocumentNode;

type DataOf<Source extends AnyReadable> =
  Source extends AnyDefinition ? ResultOf<Source>
  : Source extends { __apiType?: (variables: never) => infer Data } ? Data
  : never;

/** The name of the fragment of `Data`. Without `masking`, data has no such key. */
type NameOfData<Data> = Data[keyof Data & ' $fragmentName'] & string;

/** An object in which the fragment of `Data` is spread, whether or not a guard may leave it out. */
type AnyMaskOf<Data> =
  ' $fragmentName' extends keyof Data ? { ' $fragmentRefs'?: { [Name in NameOfData<Data>]: unknown } } : Data;

/**
 * An object in which a fragment is spread, as a component's prop. With the option `masking` it has no field, until
 * `readFragment` opens it. Without, it is the fragment's result.
 */
export type FragmentOf<Source extends AnyReadable> =
  // The conditional is spelt out here, so that it keeps this name in the declaration of a generic function.
  ' $fragmentName' extends keyof DataOf<Source> ?
    { ' $fragmentRefs'?: { [Name in NameOfData<DataOf<Source>>]: DataOf<Source> } }
  : DataOf<Source>;

/** An object, or whatever else a field that gives such objects may hold. */
type FieldValue<Item> = Item | null | undefined | readonly FieldValue<Item>[];

/** What `readFragment` gives for a field's value. A declaration file names it like this in a generic function. */
export type ReadResult<Source extends AnyReadable, Value> =
  Value extends null | undefined ? Value
  : Value extends unknown[] ? ReadResult<Source, Value[number]>[]
  : Value extends readonly unknown[] ? readonly ReadResult<Source, Value[number]>[]
  : Opened<DataOf<Source>, Value>;

/** What is behind the mask in an object. */
type Opened<Data, Value> =
  ' $fragmentName' extends keyof Data ? Behind<Data, ReferenceIn<Value, NameOfData<Data>>> : Data;

type ReferenceIn<Value, Name extends string> =
  Value extends { ' $fragmentRefs'?: { [Key in Name]: infer Hidden } } ? Hidden : never;

/** The mask of a stub holds `never`, or `{}` if a guard may leave it out. */
type Behind<Data, Hidden> =
  [Hidden] extends [never] ? Data
  : [keyof Hidden] extends [never] ? Partial<Data>
  : Hidden;

/** The data of a fragment, from an object in which it is spread. It changes only the type. */
export function readFragment<Source extends AnyDefinition>(
  fragment: Source,
  data: NoInfer<FragmentOf<Source>>,
): ResultOf<Source>;
/**
 * The data of a fragment, from objects in which it is spread. `null`, `undefined` and lists stay as they are. If a
 * directive or a flag may leave the spread out, its fields are optional. It changes only the type.
 */
export function readFragment<Source extends AnyReadable, Value extends FieldValue<AnyMaskOf<DataOf<Source>>>>(
  fragment: Source,
  data: Value,
): ReadResult<Source, Value>;
export function readFragment(_fragment: unknown, data: unknown): unknown {
  return data;
}

/** A result that has its fragment's name, as one written by hand has not. In a generic function, any result will do. */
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
 * Makes a `FragmentOf` for a test or a story, from the fields of the fragment and of all that it spreads. It changes
 * only the type, and that keeps the fields, so that it may be spread into the data of another fragment.
 */
export function maskFragment<Source extends AnySpread>(
  fragment: Source,
  data: WholeResultOf<Source>,
): FragmentOf<Source> & WholeResultOf<Source>;
export function maskFragment(_fragment: unknown, data: unknown): unknown {
  return data;
}
