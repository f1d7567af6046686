import type { Scalar } from './scalars.js';
import type { Table } from './type-map.js';

/** Whether values are those that a program uses, or those that travel as JSON. */
export type Form = 'value' | 'wire';

/**
 * What the types know of a builder. `Schema` is `undefined` if it has none. `In` has no default, since tsc would then
 * make a type for each place that names a context, and share no work between them.
 */
export interface Context<out Schema, out Scalars, out In extends Form> {
  readonly schema: Schema;
  readonly scalars: Scalars;
  readonly form: In;
}

export type WireContext<Of extends Table> = Context<Of['schema'], Of['scalars'], 'wire'>;

interface BuiltInOutputs {
  String: string;
  ID: string;
  Int: number;
  Float: number;
  Boolean: boolean;
}

interface BuiltInInputs extends Omit<BuiltInOutputs, 'ID'> {
  ID: string | number;
}

export type BuiltInScalar = keyof BuiltInOutputs;

/** The names in one of a schema's tables, such as `'enums'`. tsc keeps the result of a conditional, but not of `keyof`. */
export type NamesIn<Schema extends Table, Kind extends string> =
  Schema extends undefined ? never : keyof Schema[Kind] & string;

type GivenValue<Given, In> =
  Given extends Scalar<infer Value, infer Wire> ?
    In extends 'wire' ?
      Wire
    : Value
  : unknown;

type LeafValue<C extends Table, Name, BuiltIns> =
  Name extends keyof C['scalars'] ? GivenValue<C['scalars'][Name], C['form']>
  : Name extends keyof BuiltIns ? BuiltIns[Name]
  : Name extends NamesIn<C['schema'], 'enums'> ? C['schema']['enums'][Name]
  : unknown;

/** A scalar or enum in a result. */
export type LeafOutput<C extends Table, Name> = LeafValue<C, Name, BuiltInOutputs>;

/** A scalar or enum in an argument or variable. */
export type LeafInput<C extends Table, Name> = LeafValue<C, Name, BuiltInInputs>;
