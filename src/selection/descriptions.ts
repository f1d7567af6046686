import type { SomeDefinition, SomeDefinitions, SomeRow, SomeSchema } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { NamedType } from '../schema/references.js';
import type { Conditions } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { Flat } from './flat.js';
import type { BranchKey, FieldName } from './keys.js';
import type { UnmaskOptions } from './options.js';
import type { Unfit } from './rejection.js';

// Where the editor finds the description of each key of a valid selection. Nothing is assigned to these types, but tsc
// looks up each key of each query in them. So they have no unions and no optional keys, and reuse the type map's rows.

/** A selection on a type. `Aliased` are the aliased keys of the whole selection, such as `'me: viewer'`. */
export interface Described<Schema extends SomeSchema, Name extends string, Aliased> extends Flat<
  DescribedFields<Schema, Schema['types'][Name]['fields'], Aliased>,
  Schema['types'][Name]['leaves'],
  DescribedAliases<Schema, Schema['types'][Name], Aliased>,
  DescribedGroups<Schema, Name, Aliased>,
  DescribedDirectives<Schema, Schema['directives']>,
  AnyKey
> {}

/** The editor completes only where there is a type, and takes the keys to offer from the hints alone. */
interface AnyKey extends Unfit {
  [key: string]: AnyKey;
}

type DescribedFields<Schema extends SomeSchema, Fields extends SomeDefinitions, Aliased> = {
  [Name in keyof Fields]: DescribedField<Schema, Fields[Name], Aliased>;
};

type DescribedField<Schema extends SomeSchema, Defined extends SomeDefinition, Aliased> =
  Defined extends string ? Described<Schema, NamedType<Defined> & string, Aliased>
  : WithArguments<Schema, NamedType<Defined['type']> & string, DescribedArguments<Schema, Defined['args']>, Aliased>;

type WithArguments<Schema extends SomeSchema, Name extends string, Arguments extends object, Aliased> =
  IsIn<Schema, 'types', Name> extends true ? Flat<Arguments, Described<Schema, Name, Aliased>>
  : Flat<Arguments, AnyKey>;

type DescribedAliases<Schema extends SomeSchema, Row extends SomeRow, Aliased> =
  [Aliased] extends [never] ? {}
  : Renamed<
      Flat<DescribedFields<Schema, Row['fields'], Aliased>, Row['leaves']>,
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
