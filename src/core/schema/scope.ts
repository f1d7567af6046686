import type { AdjustedOnceKnown, IsAdjusted } from './adjusted-scope.js';
import type { SomeContext, SomeDefinition, SomeDefinitions, SomeRow, SomeScope } from './constraints.js';
import type { IsIn, LeafOutput } from './context.js';
import type { Flat } from './flat.js';
import type { Inputs, RequiredNames } from './inputs.js';
import type { NamedType, Wrapping } from './type-map.js';

// These are interfaces because TypeScript computes an interface's member when it is first read, and caches it. A program
// therefore pays once for what depends on the schema alone, and only for the types and fields that it selects.

/** An object, interface or union type, as a selection on it sees it. `Row` is its entry in the type map. */
export interface Scope<C extends SomeContext, Name, Row extends SomeRow> {
  readonly context: C;
  readonly name: Name;
  /** Every field, with its description. */
  readonly definitions: Row['leaves'] & Row['fields'];
  readonly names: this['leaves'] | keyof Row['fields'];
  /** The fields that `true` selects. */
  readonly leaves: keyof Row['leaves'] | '__typename';
  /** The fields that `'*'` selects. */
  readonly starred: Exclude<keyof Row['leaves'], Listed<Row['deprecated']>>;
  /** The keys of an object that holds only fields and arguments. */
  readonly plainKeys: this['names'] | '$';
  /** The leaves whose value is the same on whichever type they are selected. */
  readonly plainLeaves: this['leaves'];
  /** `true` under the name of each field. Looking a name up here costs less than testing it with `extends`. */
  readonly has: Record<this['names'], true>;
  readonly fields: Fields<C, Row, this['names']>;
  /** The value of each of `leaves`. */
  readonly values: LeafValues<C, Row['leaves'], this['objects']>;
  /** Its possible object types. */
  readonly objects: Listed<Row['members'], Name>;
  /** The type conditions that match all of its objects. */
  readonly covering: Name | Listed<Row['within']>;
  /** Those of `covering` that also match any object type that the server adds later. */
  readonly certain: this['covering'];
  /** The type conditions that match at least one of them. */
  readonly conditions: Conditions<Name, Row>;
}

export type Conditions<Name, Row extends SomeRow> =
  Name | Listed<Row['members']> | Listed<Row['within']> | Listed<Row['overlaps']>;

/** A list of names in the type map, which leaves an empty list out. Looking up a missing key gives `unknown`. */
export type Listed<Names, Absent = never> = unknown extends Names ? Absent : Names;

type Fields<C extends SomeContext, Row extends SomeRow, Names extends PropertyKey> = {
  [Name in Names]: FieldOf<C, Name, Row['fields'][Name], Row>;
};

export type FieldOf<
  C extends SomeContext,
  Name extends PropertyKey,
  Defined extends SomeDefinition,
  Row extends SomeRow,
> =
  Defined extends string ? Field<C, Name, Defined, {}>
  : Defined extends { type: string } ? Field<C, Name, Defined['type'], Defined['args']>
  : Name extends '__typename' ? Field<C, Name, 'String!', {}>
  : Field<C, Name, Row['leaves'][Name], {}>;

export type LeafValues<C extends SomeContext, Leaves extends SomeDefinitions, Objects> = Flat<
  { [Name in keyof Leaves]: LeafResult<C, Leaves[Name]> },
  { __typename: Objects }
>;

/** The value of a leaf: `'[Int!]'` gives `number[] | null`. */
export type LeafResult<C extends SomeContext, Reference> =
  Reference extends `${infer Bare}!` ? NonNullLeaf<C, Bare> : NonNullLeaf<C, Reference> | null;

type NonNullLeaf<C extends SomeContext, Bare> =
  Bare extends `[${infer Item}]` ? LeafResult<C, Item>[] : LeafOutput<C, Bare>;

/** The named type of a type reference. Fields of the same type share it. */
interface Output<C extends SomeContext, Reference> {
  readonly name: NamedType<Reference>;
  readonly isLeaf: IsIn<C['schema'], 'types', this['name'] & string> extends true ? false : true;
  readonly scope: this['isLeaf'] extends true ? LeafScope<C, this['name']> : NamedScope<C, this['name'] & string>;
}

/** A scalar or enum, inside which nothing can be selected. */
interface LeafScope<C, Name> {
  readonly context: C;
  readonly name: Name;
  readonly leaves: never;
  readonly names: never;
  readonly has: {};
}

/**
 * The parent of a selection set. It repeats the members of its scope that are read for every key, which saves a lookup.
 */
interface SelectionParent<In extends SomeScope> {
  readonly scope: In;
  readonly leaves: In['leaves'];
  readonly has: In['has'];
  readonly fields: In['fields'];
}

/** A field of the schema. */
export interface Field<C extends SomeContext, Name, Reference, Arguments> extends SelectionParent<
  Output<C, Reference>['scope']
> {
  readonly name: Name;
  readonly location: 'FIELD';
  readonly reference: Reference;
  readonly wrapping: Wrapping<Reference>;
  readonly isLeaf: Output<C, Reference>['isLeaf'];
  /** The value of a leaf. */
  readonly value: LeafResult<C, Reference>;
  readonly inputs: Inputs<C, Arguments, Name, 'argument'>;
  /** The leaf that the printer adds to its selection set. */
  readonly implied: 'typename' extends C['modes'] ? '__typename' : never;
  /** The key that its object must have: `'$'` if an argument is required. */
  readonly needs: [RequiredNames<Arguments>] extends [never] ? never : '$';
}

/** The parent of a selection set that is not a field: an operation, a fragment or an inline fragment. */
export interface Block<In extends SomeScope, Location, Name> extends SelectionParent<In> {
  readonly name: Name;
  readonly location: Location;
  readonly isLeaf: false;
  readonly needs: never;
}

/** Any type, for a builder with no schema. */
export interface UnknownScope<C> {
  readonly context: C;
  readonly name: never;
  readonly definitions: {};
  readonly names: never;
  readonly leaves: never;
  readonly starred: never;
  readonly plainKeys: never;
  readonly plainLeaves: never;
  readonly objects: string;
  readonly covering: never;
  readonly certain: never;
}

/** The scope of a type by its name. */
export type NamedScope<C extends SomeContext, Name extends string> =
  IsIn<C['schema'], 'types', Name> extends true ?
    IsAdjusted<C> extends true ?
      AdjustedOnceKnown<C, Name, C['schema']['types'][Name]>
    : Scope<C, Name, C['schema']['types'][Name]>
  : UnknownScope<C>;
