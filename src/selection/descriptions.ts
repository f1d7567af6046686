import type { SomeDefinitions, SomeRow, SomeSchema } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { NamedType } from '../schema/references.js';
import type { Conditions } from '../schema/scope.js';
import type { BranchKey, FieldName } from './keys.js';
import type { Unfit } from './rejection.js';

// Where the editor finds the description of each key of a valid selection. Nothing is assigned to these types, but tsc
// looks up each key of each query in them. So they have no unions and no optional keys, and reuse the type map's rows.

/** A selection on a type. `Aliased` are the names of the fields that it aliases: only those get a pattern. */
export type OfType<Reference, Schema extends SomeSchema, Aliased> = Described<
  Schema,
  NamedType<Reference> & string,
  Aliased
>;

type WithArguments<Reference, Schema extends SomeSchema, Arguments, Aliased> = OfType<Reference, Schema, Aliased> &
  DescribedArguments<Schema, Arguments>;

type Described<Schema extends SomeSchema, Name extends string, Aliased> = Schema['types'][Name]['leaves'] &
  DescribedFields<Schema, Schema['types'][Name]['fields'], Aliased> &
  DescribedKeys<Schema, Name, Schema['types'][Name], Aliased> &
  DescribedDirectives<Schema, Schema['directives']> &
  AnyKey;

/** The editor completes only where there is a type, and takes the keys to offer from the hints alone. */
interface AnyKey extends Unfit {
  [key: string]: AnyKey;
}

type DescribedFields<Schema extends SomeSchema, Fields, Aliased> = {
  [Name in keyof Fields]: DescribedField<Schema, Fields[Name], Aliased>;
};

type DescribedField<Schema extends SomeSchema, Defined, Aliased> =
  Defined extends { type: infer Reference; args: infer Arguments } ?
    IsIn<Schema, 'types', NamedType<Reference> & string> extends true ?
      WithArguments<Reference, Schema, Arguments, Aliased>
    : DescribedArguments<Schema, Arguments> & AnyKey
  : OfType<Defined, Schema, Aliased>;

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

type OtherKeys<Name, Row extends SomeRow, Aliased> =
  '...' | BranchKey<Conditions<Name, Row> & string> | `${string}: ${string & Aliased & keyof Row['fields']}`;

type DescribedKeys<Schema extends SomeSchema, Name, Row extends SomeRow, Aliased> = {
  [Key in OtherKeys<Name, Row, Aliased>]: Key extends BranchKey<infer On> ? OfType<On, Schema, Aliased>
  : Key extends '...' ? OfType<Name, Schema, Aliased> & { [index: number]: OfType<Name, Schema, Aliased> }
  : DescribedField<Schema, Row['fields'][FieldName<Key>], Aliased>;
};
