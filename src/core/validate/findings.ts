import type { Table } from '../schema/constraints.js';

// Validation walks a selection once, and gives a union of findings: errors, uses of variables, lazy spreads, and
// aliased keys, which are plain strings. A selection with none of these gives `never`.

/** The path of the selection itself. */
export type Root = null;

/** A path into a selection: the parent's path and one more key. The key `number` means any item of a list. */
export interface At<out Parent, out Key> {
  readonly parent: Parent;
  readonly key: Key;
}

/** `Root` or an `At`. */
export type SomePath = Table;

/** The last key of a path that is not a list index. Messages use it to name a value. */
export type NameAt<Path> =
  Path extends At<infer Parent, infer Key> ?
    Key extends number | `${number}` ?
      NameAt<Parent>
    : Key & string
  : 'The value';

/**
 * An error at `Path`. To make tsc report it, the value there is given the expected type `Target`, which it does not
 * fit. If this is the only error in its object and `Whole` is given, the object gets the expected type `Whole` instead,
 * which makes tsc report an unknown key.
 */
export interface ValidationError<out Path, out Message, out Target = Message, out Whole = never> {
  readonly finding: 'error';
  readonly path: Path;
  readonly message: Message;
  readonly target: Target;
  readonly whole: Whole;
}

/** The expected type of a variable where the schema gives none: inside a custom scalar, or with no schema. */
export type Untyped = '?';

/**
 * One use of a variable. `Expected` is the GraphQL type that its position expects, such as `'Int!'`. `InSpread` is `true`
 * for a use in a fragment that is spread at `Path`, where the arguments of the enclosing fragment are not visible.
 */
export interface Use<out Name, out Expected, out Path, out InSpread> {
  // `InSpread` has no default. With one, tsc would keep each use's whole context, and go through it again for each variable.
  readonly finding: 'use';
  readonly name: Name;
  readonly expectedType: Expected;
  readonly path: Path;
  readonly inSpread: InSpread;
}

/** A lazy fragment that is spread under `Key` in the object at `Path`, and whose selection was not read. */
export interface LazySpread<out Key, out Path> {
  readonly finding: 'lazy';
  readonly key: Key;
  readonly path: Path;
}

/** Says that the selection may use variables that the types cannot see, in a raw value or an open selection. */
export interface HiddenUses {
  readonly finding: 'hidden';
}

/** A union of `ValidationError`s. */
export type SomeErrors = Table;

/** A union of any of the findings above. */
export type SomeFindings = Table;

/** A union of `Use`s. */
export type SomeUses = Table;

export type ErrorsIn<Findings> = Extract<Findings, { finding: 'error' }>;

/** Whether there is an error. Comparing arrays gives an answer even if other findings depend on a type parameter. */
export type HasError<Findings> = 'error'[] extends FindingKind<Findings>[] ? true : false;

type FindingKind<Finding> = Finding extends { finding: infer Kind } ? Kind : never;

export type UsesIn<Findings> = Extract<Findings, { finding: 'use' }>;
