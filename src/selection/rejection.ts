import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js';
import type { Table } from '../schema/type-map.js';
import type { At, Fault } from './findings.js';
import type { DirectiveKey, FragmentKey } from './keys.js';

// The types that a wrong value is held against. tsc prints their names and arguments, so the sentence comes first.

/**
 * Asks for a property whose name is the sentence, so that the error starts with the sentence however large the value
 * is. `Key` leads tsc on to the value that is wrong, and any other key is allowed.
 */
export type Mistake<Sentence, Key = never, Inner = never> = {
  [Name in (Sentence & string) | (Key & PropertyKey) | symbol as Name extends symbol ? string : Name]: Name extends (
    Key
  ) ?
    Inner
  : unknown;
};

/** A fault in an object that may be large. */
export type ObjectFault<Path, Sentence> = Fault<Path, Sentence, Mistake<Sentence>>;

type OtherKey = '__typename' | '*' | '$' | '$each' | `${string}: ${string}` | FragmentKey | DirectiveKey;

/** Has the fields of a type, so that tsc finds the key that is none, and suggests a spelling. */
export type FieldsOf<Sentence, Schema extends Table, Name extends string> = {
  [
    Key in
      | (Sentence & string)
      | keyof Schema['types'][Name]['leaves']
      | keyof Schema['types'][Name]['fields']
      | OtherKey as Key
  ]: unknown;
};

/** The same for arguments and input fields. */
export type InputsOf<Sentence, Names> = { [Key in (Sentence | Names) & string]: unknown };

/** Has the values of an enum, so that tsc suggests a spelling. */
export type ValuesOf<Sentence, Schema extends Table, Name extends string> = Sentence | Schema['enums'][Name];

type Nested<Path, Sentence, Target> =
  Path extends At<infer Parent, infer Key> ? Nested<Parent, Sentence, Mistake<Sentence, Key, Target>> : Target;

type Boxed<Faults> =
  Faults extends Fault<infer Path, infer Sentence, infer Target> ? { type: Nested<Path, Sentence, Target> } : never;

/** A type that the selection fails at each of its faults, and nowhere else. The box keeps a union target whole. */
export type Rejection<Faults> = IntersectOf<Boxed<Faults>> extends { type: infer Type } ? Type : never;
