import type { LeafOutput } from './context.js';
import type { Inputs, RequiredNames } from './position.js';
import type { NamedType, Wrapped, Wrapping } from './references.js';
import type { OptionalEntry, Table } from './type-map.js';

// These are interfaces because tsc works out an interface's member when it is first read, and then keeps it. Whatever
// depends on the schema alone is thus paid for once in a program, and only for the types and fields that it selects.

/** An object, interface or union type, as a selection on it sees it. `Row` is its entry in the type map. */
export interface Scope<C extends Table, Name, Row extends Table> {
  readonly erased: unknown;
  readonly context: C;
  readonly name: Name;
  /** Every field, with its description. */
  readonly definitions: Row['leaves'] & Row['fields'];
  /** The fields that `true` selects. */
  readonly leaves: keyof Row['leaves'] | '__typename';
  /** The fields that `'*'` selects. */
  readonly starred: Exclude<keyof Row['leaves'], OptionalEntry<Row, 'deprecated'>>;
  readonly names: Names<Row>;
  /** The keys of a field's object that holds only fields and arguments. */
  readonly plainKeys: Names<Row> | '$';
  readonly has: { [Key in Names<Row>]: true };
  readonly fields: Fields<C, Row, Names<Row>>;
  /** The value of each of `leaves`. */
  readonly values: LeafValues<C, Row['leaves'] & { __typename: '__typename' }, OptionalEntry<Row, 'members', Name>>;
  /** The object types that it stands for. */
  readonly objects: OptionalEntry<Row, 'members', Name>;
  /** The type conditions that hold for all of its objects. */
  readonly covering: Name | OptionalEntry<Row, 'within'>;
  /** The type conditions that hold for any of them. */
  readonly conditions: Name | Row[keyof Row & ('members' | 'within' | 'overlaps')];
}

type Names<Row extends Table> = keyof Row['leaves'] | keyof Row['fields'] | '__typename';

type Fields<C extends Table, Row extends Table, Keys extends PropertyKey> = {
  [Key in Keys]: FieldOf<C, Key, Row['fields'][Key], Row>;
};

type FieldOf<C extends Table, Name extends PropertyKey, Defined extends Table, Row extends Table> =
  Defined extends string ? Field<C, Name, Defined, {}>
  : Defined extends { type: string } ? Field<C, Name, Defined['type'], Defined['args']>
  : Name extends '__typename' ? Field<C, Name, 'String!', {}>
  : Field<C, Name, Row['leaves'][Name], {}>;

type LeafValues<C extends Table, Leaves, Objects> = {
  [Key in keyof Leaves]: Key extends '__typename' ? Objects : Output<C, Leaves[Key]>['value'];
};

/** What a type reference means. Fields of the same type share it. */
interface Output<C extends Table, Reference, Name = NamedType<Reference>> {
  readonly wrapping: Wrapping<Reference>;
  readonly scope: Name extends keyof C['schema']['types'] ? Scope<C, Name, C['schema']['types'][Name]>
  : LeafScope<C, Name>;
  readonly value: Wrapped<Wrapping<Reference>, LeafOutput<C, Name>>;
}

/** A scalar or enum, inside which nothing can be selected. */
export interface LeafScope<C, Name> {
  readonly context: C;
  readonly name: Name;
  readonly leaves: never;
  readonly names: never;
  readonly has: {};
}

export interface Field<C extends Table, Name, Reference, Arguments> {
  readonly name: Name;
  readonly location: 'FIELD';
  readonly reference: Reference;
  readonly wrapping: Wrapping<Reference>;
  readonly scope: Output<C, Reference>['scope'];
  readonly isLeaf: NamedType<Reference> extends keyof C['schema']['types'] ? false : true;
  /** The value of a leaf. */
  readonly value: Output<C, Reference>['value'];
  readonly inputs: Inputs<C, Arguments, Name, 'argument'>;
  /** The key that its object must have: `'$'` if an argument is required. */
  readonly needs: [RequiredNames<Arguments>] extends [never] ? never : '$';
}

/** Any type, for a builder with no schema. */
export interface UnknownScope<C> {
  readonly erased: unknown;
  readonly context: C;
  readonly name: never;
  readonly definitions: {};
  readonly leaves: never;
  readonly starred: never;
  readonly plainKeys: never;
  readonly names: never;
  readonly objects: string;
  readonly covering: never;
}

/** The scope of a type that a root, a fragment or a condition names. */
export type NamedScope<C extends Table, Name> =
  C['schema'] extends undefined ? UnknownScope<C>
  : Name extends keyof C['schema']['types'] & string ? Scope<C, Name, C['schema']['types'][Name]>
  : UnknownScope<C>;
