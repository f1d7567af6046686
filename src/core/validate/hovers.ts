import type { SomeDefinition, SomeDefinitions, SomeSchema } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Flat } from '../schema/flat.js';
import type { NamedType } from '../schema/references.js';
import type { Conditions } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { BranchKey, FieldName } from './keys.js';
import type { Unfit } from './rejection.js';
import type { UnmaskOptions } from './selection.js';

// Where the editor finds the description of each key of a valid selection. Nothing is assigned to these types, but tsc
// looks up each key of each query in them. So they have no unions and no optional keys, and reuse the type map's rows.

/**
 * A whole selection on a type. `Aliased` are its aliased keys at any depth, such as `'me: viewer'`. `{}` accepts it at
 * once. The editor would take literal types in this union for discriminants that rule it out, so its leaves have none.
 */
export type DescribedSelection<Schema extends SomeSchema, Name extends string, Aliased> =
  {} | Described<Schema, Name, Aliased, AnyKey, WithNoLiterals<Schema['types'][Name]['leaves']>>;

type WithNoLiterals<Leaves> = { [Name in keyof Leaves]: AnyKey };

/** An object of a selection. `Others` are the keys that it has besides fields, groups and directives. */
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
  DescribedGroups<Schema, Name, Aliased>,
  DescribedDirectives<Schema, Schema['directives']>,
  Others
>;

/** The editor completes only where there is a type, and takes the keys to offer from the hints alone. */
interface AnyKey extends Unfit {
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
 * Each field under its aliased keys. tsc keeps a renamed key's description only if the new name seems to fit the old
 * one, as whatever is looked up in a `Table` does.
 */
type Renamed<Fields, KeysByName extends Table, Names extends keyof Fields = keyof KeysByName & keyof Fields> = {
  [Name in Names as KeysByName[Name]]: Fields[Name];
};

interface DescribedArguments<Schema extends SomeSchema, Arguments> {
  /** The arguments of the field. */
  $: DescribedInputs<Schema, Arguments>;
  /** Selects the field once for each set of arguments, and gives the answers as a list. */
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

type DescribedGroups<Schema extends SomeSchema, Name extends string, Aliased> = {
  [Key in '...' | BranchKey<Conditions<Name, Schema['types'][Name]> & string>]: Key extends BranchKey<infer On> ?
    Described<Schema, On, Aliased>
  : DescribedGroup<Described<Schema, Name, Aliased>>;
};

/** A group, or a list of them. */
type DescribedGroup<Group extends object> = Flat<UnmaskOptions, Group, { [index: number]: Flat<UnmaskOptions, Group> }>;
