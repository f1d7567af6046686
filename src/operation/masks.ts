import type { DocumentNode } from 'graphql/language/ast.js';
import type { AnySpread, FragmentTypes, WholeResultOf } from './fragment-types.js';
import type { ResultOf } from './operation.js';

/** A fragment, or its document, which stands for its wire types. */
type AnyReadable = AnySpread | DocumentNode;

type DataOf<Source extends AnyReadable> =
  Source extends AnySpread ? FragmentTypes<Source>['result']
  : Source extends { __apiType?: (variables: never) => infer Data } ? Data
  : never;

/** A mask that holds `Hidden` under the name of the fragment of `Data`. Without `masking`, data has no such name. */
type MaskOver<Data, Hidden> =
  ' $fragmentName' extends keyof Data ?
    { ' $fragmentRefs'?: { [Name in Data[keyof Data & ' $fragmentName'] & string]: Hidden } }
  : Data;

/**
 * An object in which a fragment is spread, as a component's prop. With the option `masking` it has no field, until
 * `readFragment` opens it. Without, it is the fragment's result.
 */
export type FragmentOf<Source extends AnyReadable> = MaskOver<DataOf<Source>, DataOf<Source>>;

/** An object, or whatever else a field that gives such objects may hold. */
type FieldValue<Item> = Item | null | undefined | readonly FieldValue<Item>[];

/** What is behind the masks in a field's value. */
type Opened<Data, Value> =
  Value extends null | undefined ? Value
  : Value extends unknown[] ? Opened<Data, Value[number]>[]
  : Value extends readonly unknown[] ? readonly Opened<Data, Value[number]>[]
  : ' $fragmentName' extends keyof Data ? Behind<Data, ReferenceIn<Value, Data[keyof Data & ' $fragmentName'] & string>>
  : Data;

type ReferenceIn<Value, Name extends string> =
  Value extends { ' $fragmentRefs'?: { [Key in Name]: infer Hidden } } ? Hidden : never;

/** The mask of a stub holds `never`, or `{}` if a guard may leave it out. */
type Behind<Data, Hidden> =
  [Hidden] extends [never] ? Data
  : [keyof Hidden] extends [never] ? Partial<Data>
  : Hidden;

/** The data of a fragment, from an object in which it is spread. It changes only the type. */
export function readFragment<Source extends AnyReadable>(
  fragment: Source,
  data: NoInfer<FragmentOf<Source>>,
): DataOf<Source>;
/**
 * The data of a fragment, from objects in which it is spread. `null`, `undefined` and lists stay as they are. If a
 * directive or a flag may leave the spread out, its fields are optional. It changes only the type.
 */
export function readFragment<Source extends AnyReadable, Value extends FieldValue<MaskOver<DataOf<Source>, unknown>>>(
  fragment: Source,
  data: Value,
): Opened<DataOf<Source>, Value>;
export function readFragment(_fragment: unknown, data: unknown): unknown {
  return data;
}

/** Masks a result that `fakeResult` or `readFragment` gave. It changes only the type. */
export function maskFragment<Source extends AnySpread, Data>(
  fragment: Source,
  data: Data & (' $fragmentName' extends keyof Data ? ResultOf<Source> : never),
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
