import type { Table } from '../schema/type-map.js';

// One walk over a selection gives a union of findings: its mistakes, its uses of variables, and its aliased keys,
// which are plain strings. A selection with none of these gives `never`.

/** The path of the selection itself. */
export type Root = null;

/** A path: the one before it, and one more key. The key `number` is any item of a list. */
export interface At<out Parent, out Key> {
  readonly parent: Parent;
  readonly key: Key;
}

/** `Root` or an `At`. */
export type SomePath = Table;

/** The name that a path ends in, past any list indexes. */
export type NameAt<Path> =
  Path extends At<infer Parent, infer Key> ?
    Key extends number | `${number}` ?
      NameAt<Parent>
    : Key & string
  : 'The value';

/**
 * What is wrong at `Path`, and the type that the value there is held against, so that tsc says so. If this is the only
 * fault in its object, that object is held against `Whole`, if there is one.
 */
export interface Fault<out Path, out Sentence, out Target = Sentence, out Whole = never> {
  readonly finding: 'fault';
  readonly path: Path;
  readonly sentence: Sentence;
  readonly target: Target;
  readonly whole: Whole;
}

/** The demand of a position that has no known type: with no schema, or inside a custom scalar. */
export type NoDemand = '?';

/** A variable at a position. */
export interface Use<out Name, out Demand, out Path> {
  readonly finding: 'use';
  readonly name: Name;
  readonly demand: Demand;
  readonly path: Path;
}

/** There may be variables that the types cannot see: in a raw value, or in an open selection. */
export interface HiddenUses {
  readonly finding: 'hidden';
}

/** A union of `Fault`s. */
export type SomeFaults = Table;

/** A union of `Use`s. */
export type SomeUses = Table;

export type FaultsIn<Findings> = Extract<Findings, { finding: 'fault' }>;

/** As arrays, the two sides are compared even if some of the findings hang on a type parameter. */
export type HasFault<Findings> = 'fault'[] extends FindingKind<Findings>[] ? true : false;

type FindingKind<Finding> = Finding extends { finding: infer Kind } ? Kind : never;

export type UsesIn<Findings> = Extract<Findings, { finding: 'use' }>;
