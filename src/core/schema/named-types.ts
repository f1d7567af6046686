import type { SomeSchema } from './constraints.js';
import type { Context } from './context.js';
import type { NonNullInput } from './input-value.js';
import type { TypeMap } from './type-map.js';

/** An input object by its name. `Scalars` is the type of the builder's `scalars` option. */
export type InputOf<
  Schema extends TypeMap & SomeSchema,
  Name extends keyof Schema['inputs'],
  Scalars = {},
> = NonNullInput<Context<Schema, Scalars, 'value', never>, Name>;

/** The values of an enum, by its name. */
export type EnumOf<Schema extends TypeMap & SomeSchema, Name extends keyof Schema['enums']> = Schema['enums'][Name];
