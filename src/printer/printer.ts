import type { Fields, Knowledge, Place } from './place.js';
import type { Scope } from './plan.js';

export interface PrintedFragment extends Scope {
  readonly source: unknown;
  text: string;
}

/** The state of the one pass that prints an operation. */
export interface Printer extends Knowledge {
  /** The `variables` option. */
  readonly declarations: Fields;
  /** The type of each variable met so far. */
  readonly variables: Map<string, string>;
  readonly fragments: Map<string, PrintedFragment>;
  /** Whether variables are refused, as they are in a variable's definition. */
  constant: boolean;
}

/** A place in a selection that is being printed. */
export type Cursor = Place<Printer>;
