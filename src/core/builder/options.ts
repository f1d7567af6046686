import type { Scalars } from '../schema/scalars.js';

/** The options that turn a builder's modes on. */
export interface Switches<Strict, Typename, Masking> {
  /** Applies the specification's whole rule for merging fields, across fragments, groups and branches. */
  readonly strict?: Strict;
  /** Selects `__typename` in every object below the root, which normalised caches need. */
  readonly typename?: Typename;
  /** Keeps a named fragment's fields out of the type of what spreads it. It changes types only. */
  readonly masking?: Masking;
}

/**
 * The modes that are on: `true`, `false` and `true` give `'strict' | 'masking'`. The conditional keeps this type's name
 * out of declaration files.
 */
export type ModesOf<Strict, Typename, Masking> =
  [Strict] extends [unknown] ? ModeIf<Strict, 'strict'> | ModeIf<Typename, 'typename'> | ModeIf<Masking, 'masking'>
  : never;

type ModeIf<Switch, Mode> = [Switch] extends [true] ? Mode : never;

/** The options of `createBuilder`, as the runtime reads them. */
export interface BuilderOptions extends Switches<boolean, boolean, boolean> {
  readonly scalars?: Scalars;
}
