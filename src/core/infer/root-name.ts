import type { SomeContext } from '../schema/constraints.js';

/** The names of a schema's query, mutation and subscription types. */
export type RootName<C extends SomeContext> = C['schema']['roots'][keyof C['schema']['roots']];
