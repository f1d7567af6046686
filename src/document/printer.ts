import type { Plan } from './plan.js';
import type { Trail } from './trail.js';

/** What printing a selection set leaves behind, besides its text. */
export interface Effects {
  /** How to convert the answer, if anything in it needs converting. */
  plan: Plan | undefined;
  /** Whether a type condition narrows the set, which then needs `__typename`. */
  narrowed: boolean;
}

export interface PrintedFragment extends Effects {
  readonly source: unknown;
  readonly text: string;
}

/** The state of the one pass that prints an operation. Its `Effects` are those of the set being printed. */
export interface Printer extends Trail, Effects {
  /** The `variables` option. */
  readonly declarations: Readonly<Record<string, unknown>>;
  /** The type of each variable met so far. */
  readonly variables: Map<string, string>;
  readonly fragments: Map<string, PrintedFragment>;
  /** Whether variables are refused, as they are in a variable's definition. */
  constant: boolean;
}
