import type { NamedType } from '../schema/references.js';
import type { Table } from '../schema/type-map.js';
import type { BranchKey, FieldName } from './keys.js';

// Where the editor finds the description of each key of a valid selection. Nothing is assigned to these types, but tsc
// looks up each key of each query in them. So they have no unions and no optional keys, and reuse the type map's rows.

/** `Aliased` are the names of the fields that the selection aliases: only those get a pattern. */
export type Described<Schema extends Table, Name, Aliased = never> =
  Name extends keyof Schema['types'] ?
    Schema['types'][Name]['leaves'] &
      DescribedFields<Schema, Schema['types'][Name]['fields'], Aliased> &
      DescribedKeys<Schema, Name, Schema['types'][Name], Aliased> &
      Schema['directives']
  : unknown;

type DescribedFields<Schema extends Table, Fields, Aliased> = {
  [Name in keyof Fields]: DescribedField<Schema, Fields[Name], Aliased>;
};

type DescribedField<Schema extends Table, Defined, Aliased> =
  Defined extends { type: infer Reference; args: infer Arguments } ?
    Described<Schema, NamedType<Reference>, Aliased> & DescribedArguments<Schema, Arguments>
  : Described<Schema, NamedType<Defined>, Aliased>;

interface DescribedArguments<Schema extends Table, Arguments> {
  /** The arguments of the field. */
  $: DescribedInputs<Schema, Arguments>;
  /** Selects the field once for each set of arguments, and gives the answers as a list. */
  $each: DescribedInputs<Schema, Arguments>[];
}

type DescribedInputs<Schema extends Table, Inputs> = { [Name in keyof Inputs]-?: DescribedInput<Schema, Inputs[Name]> };

type DescribedInput<Schema extends Table, Reference, Name extends PropertyKey = NamedType<Reference> & string> =
  Name extends keyof Schema['inputs'] ?
    Reference extends `[${string}` ?
      DescribedInputs<Schema, Schema['inputs'][Name]>[]
    : DescribedInputs<Schema, Schema['inputs'][Name]>
  : Reference;

type OtherKeys<Name, Row extends Table, Aliased> =
  | '...'
  | BranchKey<string & (Name | Row[keyof Row & ('members' | 'within' | 'overlaps')])>
  | `${string}: ${string & Aliased & keyof Row['fields']}`;

type DescribedKeys<Schema extends Table, Name, Row extends Table, Aliased> = {
  [Key in OtherKeys<Name, Row, Aliased>]: Key extends BranchKey<infer On> ? Described<Schema, On, Aliased>
  : Key extends '...' ? Described<Schema, Name, Aliased> & { [index: number]: Described<Schema, Name, Aliased> }
  : DescribedField<Schema, Row['fields'][FieldName<Key>], Aliased>;
};
