import type { SomeSchema } from '../schema/constraints.js';
import type { Context } from '../schema/context.js';
import type { TypeMap } from '../schema/type-map.js';
import type { Hints } from './hints.js';

/**
 * Any selection on a type, for one that is made at run time. Each field of its result is optional, and the printer
 * checks it. It cannot leave out or repeat the field that holds it. `Scalars` is the type of the builder's `scalars` option.
 */
export type Selection<
  Schema extends TypeMap & SomeSchema,
  Name extends keyof Schema['types'] & string,
  Scalars = {},
> = Hints<Context<Schema, Scalars, 'value', never>, Name, never> & {
  readonly [Key in '$each' | '@include' | '@skip' | '@defer']?: never;
} & {
  /** Never present: it marks the selection as open, and names its type. */
  readonly '~selection'?: Name;
};
