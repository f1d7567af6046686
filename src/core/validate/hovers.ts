import type { SomeDefinition, SomeDefinitions, SomeSchema, Table } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Flat } from '../schema/flat.js';
import type { Conditions } from '../schema/scope.js';
import type { NamedType } from '../schema/type-map.js';
import type { FieldName, TypeConditionKey } from './keys.js';
import type { Unassignable } from './rejection.js';
import type { UnmaskOptions } from './selection.js';

// The types in which the editor finds the description of each key of a selection. Nothing is ever assigned to them, but
// tsc looks up each key of each query in them. So they avoid unions and optional keys, and reuse the type map's rows.

/**
 * The parameter type for a valid selection on the type `Name`. `Aliased` are its aliased keys at any depth, such as
 * `'me: viewer'`. The member `{}` accepts the argument at once. The top-level leaves have no literal types, since the
 * editor would take those for discriminants and ignore this member of the union.
 */
export type DescribedSelection<Schema extends SomeSchema, Name extends string, Aliased> =
  {} | Described<Schema, Name, Aliased, AnyKey, WithNoLiterals<Schema['types'][Name]['leaves']>>;

type WithNoLiterals<Leaves> = { [Name in keyof Leaves]: AnyKey };

/** One object of a selection. `Others` are its keys other than fields, inline fragments and directives. */
type Described<
  Schema extends SomeSchema,
  Name extends string,
  Aliased,
  Others extends object = AnyKey,
  Leaves extends object = Schema['types'][Name]['leaves'],
> = Flat<
  DescribedFields<Schema, Schema['types'][Name]['fields'], Aliased>,
  Leaves,
  DescribedAliases<Schema, Schema['types'][Name]['fields'], Leaves, Aliased>,
  DescribedInlineFragments<Schema, Name, Aliased>,
  DescribedDirectives<Schema, Schema['directives']>,
  Others
>;

/** The editor completes only where there is a contextual type. This gives one, and adds no keys to those offered. */
interface AnyKey extends Unassignable {
  [key: string]: AnyKey;
}

type DescribedFields<Schema extends SomeSchema, Fields extends SomeDefinitions, Aliased> = {
  [Name in keyof Fields]: DescribedField<Schema, Fields[Name], Aliased>;
};

type DescribedField<Schema extends SomeSchema, Defined extends SomeDefinition, Aliased> =
  Defined extends string ? Described<Schema, NamedType<Defined> & string, Aliased>
  : WithArguments<
      Schema,
      NamedType<Defined['type']> & string,
      Flat<DescribedArguments<Schema, Defined['args']>, AnyKey>,
      Aliased
    >;

type WithArguments<Schema extends SomeSchema, Name extends string, Arguments extends object, Aliased> =
  IsIn<Schema, 'types', Name> extends true ? Described<Schema, Name, Aliased, Arguments> : Arguments;

type DescribedAliases<Schema extends SomeSchema, Fields extends SomeDefinitions, Leaves extends object, Aliased> =
  [Aliased] extends [never] ? {}
  : Renamed<
      Flat<DescribedFields<Schema, Fields, Aliased>, Leaves>,
      { [Key in Aliased & string as FieldName<Key>]: Key }
    >;

/**
 * Each field under its aliased keys. tsc keeps the description of a renamed key only if the new name seems assignable
 * to the old one, and a lookup in a `Table` seems assignable to anything.
 */
type Renamed<Fields, KeysByName extends Table, Names extends keyof Fields = keyof KeysByName & keyof Fields> = {
  [Name in Names as KeysByName[Name]]: Fields[Name];
};

interface DescribedArguments<Schema extends SomeSchema, Arguments> {
  /** The arguments of the field. */
  $: DescribedInputs<Schema, Arguments>;
  /** Selects the field once for each set of arguments, and gives the results as a list. */
  $each: DescribedInputs<Schema, Arguments>[];
}

type DescribedInputs<Schema extends SomeSchema, Inputs> = {
  [Name in keyof Inputs]-?: DescribedInput<Schema, Inputs[Name]>;
};

type DescribedInput<Schema extends SomeSchema, Reference, Name extends string = NamedType<Reference> & string> =
  IsIn<Schema, 'inputs', Name> extends true ?
    Reference extends `[${string}` ?
      DescribedInputs<Schema, Schema['inputs'][Name]>[]
    : DescribedInputs<Schema, Schema['inputs'][Name]>
  : Reference;

type DescribedDirectives<Schema extends SomeSchema, Directives extends SomeDefinitions> = {
  [Key in keyof Directives]: DescribedInputs<Schema, Directives[Key]['args']>;
};

type DescribedInlineFragments<Schema extends SomeSchema, Name extends string, Aliased> = {
  [Key in '...' | TypeConditionKey<Conditions<Name, Schema['types'][Name]> & string>]: Key extends (
    TypeConditionKey<infer On>
  ) ?
    Described<Schema, On, Aliased>
  : DescribedList<Described<Schema, Name, Aliased>>;
};

/** An inline fragment, or a list of them. */
type DescribedList<Item extends object> = Flat<UnmaskOptions, Item, { [index: number]: Flat<UnmaskOptions, Item> }>;
