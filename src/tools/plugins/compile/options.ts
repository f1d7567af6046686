import type { PruneOptions } from '../../analysis/prune/keep.js';
import { keepOf } from '../prune/index.js';

const REACTIONS = ['allow', 'warn', 'error'] as const;

export type Reaction = (typeof REACTIONS)[number];

export interface CompileOptions extends PruneOptions {
  /** What to do about a selection that is left to run time, and so needs the printer. The default is `'allow'`. */
  readonly leftOver?: Reaction | undefined;
}

/** The options, checked and with their defaults. They are plain data, since Turbopack hands them to other processes. */
export interface CompileSettings {
  readonly keep: readonly string[];
  readonly leftOver: Reaction;
}

export function settingsOf(options: CompileOptions = {}): CompileSettings {
  const { leftOver = 'allow' } = options;
  const unknown = Object.keys(options).find((name) => name !== 'keep' && name !== 'leftOver');
  if (unknown !== undefined) throw new TypeError(`There is no option "${unknown}". The options are keep and leftOver.`);
  if (!REACTIONS.includes(leftOver)) throw new TypeError('The leftOver option must be "allow", "warn" or "error".');
  return { keep: keepOf(options), leftOver };
}
