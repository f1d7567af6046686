import type { SomeContext, SomeField, SomeRow, SomeScope } from './constraints.js';
import type { Coordinates, FutureMark, IsIn } from './context.js';
import type { Flat } from './flat.js';
import type { Inputs } from './inputs.js';
import type { FieldOf, LeafResult, LeafValues, Scope } from './scope.js';
import type { NamedType, WithNamedType, Wrapping } from './type-map.js';

// Some options make a result's types differ from those in the schema: `futureProof`, `semanticNonNull`, and `scalars`
// for single fields. They are all applied here, in a scope of its own, so that other builders pay nothing for them.

/** Whether a context needs `AdjustedScope`. `'nullOnError'` is set for `@experimental_disableErrorPropagation`. */
export type IsAdjusted<C extends SomeContext> =
  (C['modes'] & ('futureProof' | 'semanticNonNull' | 'nullOnError')) | Coordinates<C> extends never ? false : true;

/** The `__typename` that stands for any object type that the server adds later. */
export type FutureObject = '%other';

/**
 * `AdjustedScope`. While the arguments depend on a type parameter, the key is only known to be a string, so tsc reads
 * this as a plain `Scope`, and does not expand the adjustments for every possible field.
 */
export type AdjustedOnceKnown<C extends SomeContext, Name extends string, Row extends SomeRow> = ({
  known: AdjustedScope<C, Name, Row>;
} & Record<string, Scope<C, Name, Row>>)[(C | Name extends unknown ? 'known' : never) extends infer Key extends string ?
  Key
: never];

/** A `Scope` in which some members are replaced. */
interface AdjustedScope<
  in out C extends SomeContext,
  in out Name extends string,
  in out Row extends SomeRow,
> extends Flat<Adjustments<C, Name, Row, Scope<C, Name, Row>>, Scope<C, Name, Row>> {}

interface Adjustments<
  in out C extends SomeContext,
  in out Name extends string,
  in out Row extends SomeRow,
  in out Base extends SomeScope,
> {
  readonly isOpen: 'futureProof' extends C['modes'] ?
    unknown extends Row['members'] ?
      false
    : true
  : false;
  readonly objects: Base['objects'] | (this['isOpen'] extends true ? FutureObject : never);
  /** A new member of a union need not implement the interfaces that all of its present members do. */
  readonly certain: this['isOpen'] extends true ? Name : Base['covering'];
  // A coordinate holds only where its field is selected on that very type. So a field whose name is in any coordinate
  // must not take the shortcuts that look its value up on another type.
  readonly plainKeys: Exclude<Base['plainKeys'], CoordinateFields<Coordinates<C>>>;
  readonly plainLeaves: Exclude<Base['leaves'], CoordinateFields<Coordinates<C>>>;
  readonly values: LeafValues<C, ResultReferences<C, Name, Row, Row['leaves']>, this['objects']>;
  readonly fields: {
    [Key in Base['names']]: AdjustedField<C, Name, Row, FieldOf<C, Key, Row['fields'][Key], Row>>;
  };
}

/** `'Issue.meta'` gives `'meta'`. */
type CoordinateFields<Coordinate> = Coordinate extends `${string}.${infer Field}` ? Field : never;

type ResultReferences<C extends SomeContext, Name extends string, Row extends SomeRow, Leaves> = {
  [Key in keyof Leaves]: ResultReference<C, Name, Row, Key & string, Leaves[Key]>;
};

/** A `Field` whose result and arguments are adjusted. Its `reference` stays the schema's, since validation reads that. */
interface AdjustedField<
  in out C extends SomeContext,
  in out Parent extends string,
  in out Row extends SomeRow,
  in out Base extends SomeField,
> extends Flat<
  FieldAdjustments<
    C,
    `${Parent}.${Base['name']}`,
    Base,
    ResultReference<C, Parent, Row, Base['name'], Base['reference']>
  >,
  Base
> {}

interface FieldAdjustments<
  in out C extends SomeContext,
  in out Coordinate,
  in out Base extends SomeField,
  in out Reference,
> {
  readonly wrapping: Wrapping<Reference>;
  readonly value: LeafResult<C, Reference>;
  readonly inputs: Inputs<C, Base['inputs']['definitions'], Base['name'], 'argument', Coordinate>;
}

/**
 * The type reference from which a field's result is computed. If `scalars` has the field's coordinate, that takes the
 * place of the named type, as in `'[Issue.meta!]'`.
 */
type ResultReference<C extends SomeContext, Parent extends string, Row extends SomeRow, Key extends string, Reference> =
  Key extends '__typename' ? Reference
  : WithNamedType<
      Nullability<C, Row['semantic'][Key], Reference>,
      ResultName<C, `${Parent}.${Key}`, NamedType<Reference> & string>
    >;

type ResultName<
  C extends SomeContext,
  Coordinate extends string,
  Name extends string,
> = `${Coordinate extends Coordinates<C> ? Coordinate : Name}${IsOpenEnum<C, Name> extends true ? FutureMark : ''}`;

type IsOpenEnum<C extends SomeContext, Name extends string> =
  'futureProof' extends C['modes'] ? IsIn<C['schema'], 'enums', Name> : false;

/** `Semantic` is the field's type with the levels of `@semanticNonNull` made non-null, or `unknown` if it has none. */
type Nullability<C extends SomeContext, Semantic, Reference> =
  'nullOnError' extends C['modes'] ? AllNullable<Reference>
  : ['semanticNonNull', C['form'], Semantic] extends [C['modes'], 'value', string] ? Semantic
  : Reference;

/** `'[Issue!]!'` gives `'[Issue]'`. */
type AllNullable<Reference> =
  Reference extends `${infer Before}!${infer After}` ? AllNullable<`${Before}${After}`> : Reference;
