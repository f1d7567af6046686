import type { SomeContext, SomeField, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { NamedScope } from '../schema/scope.js';
import type { Wrapped } from '../schema/type-map.js';
import type { FindingsOn } from '../validate/check-fragments.js';
import type { Certainty, Exactly, OnceKnown, Settled, Stages } from '../validate/generic.js';
import type { FieldName, Off, OpenKey, Primitive, ResponseKey } from '../validate/keys.js';
import type { Result } from './result.js';

/**
 * The `Result` of a selection on the type `Name`. While the selection depends on a type parameter, this alias stays
 * unexpanded, and tsc reads it as the fields that the generic function selected itself.
 *
 *     { total: true, nodes: S }  reads as  { total: number } & { nodes: GenericResult<C, 'Post', S>[] }
 *
 * @internal
 */
export type GenericResult<C extends SomeContext, Name extends string, Selected, Implied = never> = Stages<
  KnownSelection<NamedScope<C, Name>, Selected, Implied>,
  GenericSelection<NamedScope<C, Name>, Selected, Implied>
>[Certainty<FindingsOn<C, Name, C['erased'] & Selected>>]['result'];

// The two cases are interfaces chosen by a lookup. tsc then computes only the one that it reads, and compares two of them
// by their type arguments. It would expand a conditional type over every possible selection.

interface KnownSelection<in out In extends SomeScope, in out Selected, in out Implied> {
  readonly of: Exactly<[In, Selected, Implied]>;
  readonly result: Result<In, In['erased'] & Exclude<Selected, Off>, In['erased'] & Implied>;
}

interface GenericSelection<in out In extends SomeScope, in out Selected, in out Implied> {
  readonly result: ResultSoFar<In, In['erased'] & Selected, Implied>;
}

/** If `Selected` is itself a type parameter, tsc reads this with its constraint in its place. */
type ResultSoFar<In extends SomeScope, Selected extends SomeSelection, Implied> =
  Selected extends Primitive ? never
  : OnceKnown<Selected, ObjectSoFar<In, Selected, Implied>, { result: {} }>['result'];

interface ObjectSoFar<in out In extends SomeScope, in out Selected extends SomeSelection, in out Implied> {
  readonly of: Exactly<[In, Selected, Implied]>;
  readonly result: OpenKey extends keyof Selected ? Result<In, Selected, In['erased'] & Implied>
  : SplitResult<In, Selected, Implied, ObjectKeys<In, keyof Selected>>;
}

/** The keys whose fields have a selection of their own. */
type ObjectKeys<In extends SomeScope, Key> =
  Key extends string ?
    In['fields'][FieldName<Key>]['isLeaf'] extends false ?
      Key
    : never
  : never;

type SplitResult<In extends SomeScope, Selected extends SomeSelection, Implied, Keys extends string> = Result<
  In,
  In['erased'] & Settled<Selected, Exclude<keyof Selected, Keys>>,
  In['erased'] & Implied
> & { [Key in Keys as ResponseKey<Key>]: ObjectField<In['context'], In['fields'][FieldName<Key>], Selected[Key]> };

type ObjectField<C extends SomeContext, Field extends SomeField, Selected> = Placed<
  Selected,
  Wrapped<Field['wrapping'], GenericResult<C, Field['scope']['name'], Selected, Field['implied']>>
>;

/**
 * Applies the flag, `$each` or directive of a field to its data. A declaration file may have to write this type out, so
 * it refers to no unexported alias. For that reason a caught field is `unknown` until the selection is known.
 */
type Placed<Selected, Data> =
  Selected extends false | undefined ? undefined
  : Selected extends { '@catch': boolean | undefined } ? unknown
  : Selected extends { $each: object } ? Data[]
  : Selected extends { '@include': object } | { '@skip': object } ? Data | undefined
  : Data;
