import type { SomeSchema } from '../schema/constraints.js';
import type { Scalars } from '../schema/scalars.js';
import type { TypeMap } from '../schema/type-map.js';
import type { Builder } from './builder.js';
import { builderFunctions } from './builder-functions.js';
import type { BuilderOptions, ModesOf, Switches } from './options.js';

/** A scalar of the schema may be given. Any other name is most likely misspelt. */
type ScalarsOption<Schema extends SomeSchema, Given> = Given & {
  readonly [Name in keyof Schema['scalars']]?: unknown;
} & {
  readonly [Name in Exclude<keyof Given, keyof Schema['scalars']>]: `The schema has no scalar ${Name & string}`;
};

/** The functions that make operations with no schema. Leaves are `unknown`, and each variable needs its type. */
export function createBuilder(): Builder;
/** The functions that make operations for the `schema` of a generated file. */
export function createBuilder<
  Schema extends TypeMap,
  Given extends Scalars = {},
  Strict extends boolean = false,
  Typename extends boolean = false,
  Masking extends boolean = false,
>(
  schema: Schema,
  options?: { readonly scalars?: ScalarsOption<Schema, Given> } & Switches<Strict, Typename, Masking>,
): Builder<Schema, Given, ModesOf<Strict, Typename, Masking>>;
export function createBuilder(schema?: TypeMap, options?: BuilderOptions): unknown {
  return builderFunctions(schema, options);
}
