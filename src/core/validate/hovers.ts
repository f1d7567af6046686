import type { SomeDefinition, SomeDefinitions, SomeRow, SomeSchema, SomeParent, Table } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Flat } from '../schema/flat.js';
import type { Conditions } from '../schema/scope.js';
import type { NamedType } from '../schema/type-map.js';
import type { FieldName, TypeConditionKey } from './keys.js';
import type { Anything, Unassignable } from './rejection.js';
import type { UnmaskOptions } from './selection.js';

// The types in which the editor finds the description of each key of a selection. Nothing is ever assigned to them, but
// tsc looks up each key of each query in them. So they avoid unions and optional keys, and reuse the type map's rows.

/** The descriptions for a whole selection. `Aliased` are its aliased keys at any depth, such as `'me: viewer'`. */
export interface Descriptions<in out Parent extends SomeParent, in out Aliased> {
  readonly keys: Described<Parent['scope']['context']['schema'], Parent['scope']['name'], Aliased>;
  /** The parameter type for a valid selection. The member `{}` accepts the argument at once. */
  readonly valid: {} | DescribedAtTop<Parent['scope']['context']['schema'], Parent['scope']['name'], Aliased>;
}

type DescribedAtTop<Schema extends SomeSchema, Name extends string, Aliased> = Described<
  Schema,
  Name,
  Aliased,
  Schema['types'][Name],
  WithNoLiterals<Schema['types'][Name]['leaves']>
>;

/** In a member of a union, the editor would take a literal type such as `'ID!'` for a discriminant, and ignore the member. */
type WithNoLiterals<Leaves> = { [Name in keyof Leaves]: LeafOfType<Leaves[Name]> };

interface LeafOfType<_Reference> extends AnyKey {}

/** The type of a valid key beside an error. It accepts any value, and has the descriptions of `Keys` below it. */
export type BesideError<Keys> =
  unknown extends Keys ? Anything
  : Keys extends string ? AnyValueOf<LeafOfType<Keys>>
  : AnyValueOf<Keys>;

type AnyValueOf<Keys> =
  { [Key in keyof Keys]: Keys[Key] extends string ? LeafOfType<Keys[Key]> : Keys[Key] } | {} | null | undefined;

/** The fields of a type, and no other keys. */
export type DescribedNames<Schema extends SomeSchema, Name extends string> = Flat<
  DescribedFields<Schema, Schema['types'][Name]['fields'], never>,
  Schema['types'][Name]['leaves']
>;

/** One object of a selection. */
type Described<
  Schema extends SomeSchema,
  Name extends string,
  Aliased,
  Row extends SomeRow = Schema['types'][Name],
  Leaves extends object = Row['leaves'],
> = Flat<
  DescribedFields<Schema, Row['fields'], Aliased>,
  Leaves,
  [Aliased] extends [never] ? {} : DescribedAliases<Schema, Row['fields'], Leaves, Aliased>,
  DescribedInlineFragments<Schema, Name, InlineFragmentKeys<Name, Row>['keys'], Aliased>,
  DescribedOthers<Schema>
>;

interface DescribedOthers<in out Schema extends SomeSchema> extends Flat<
  DescribedDirectives<Schema, Schema['directives']>,
  AnyKey
> {}

interface InlineFragmentKeys<in out Name, in out Row extends SomeRow> {
  readonly keys: '...' | TypeConditionKey<Conditions<Name, Row> & string>;
}

/** The editor completes only where there is a contextual type. This gives one, and adds no keys to those offered. */
interface AnyKey extends Unassignable {
  [key: string]: AnyKey;
}

type DescribedFields<Schema extends SomeSchema, Fields extends SomeDefinitions, Aliased> = {
  [Name in keyof Fields]: DescribedField<Schema, Fields[Name], Aliased>;
};

type DescribedField<Schema extends SomeSchema, Defined extends SomeDefinition, Aliased> =
  Defined extends string ? FieldOfType<Defined, Schema, Aliased>
  : FieldWithArguments<Defined['type'], Defined['args'], Schema, Aliased>;

/** A hover on a key shows the name and the arguments of this alias, so the field's GraphQL type comes first. */
type FieldOfType<Reference, Schema extends SomeSchema, Aliased> = Described<
  Schema,
  NamedType<Reference> & string,
  Aliased
>;

type FieldWithArguments<Reference, Arguments, Schema extends SomeSchema, Aliased> = Flat<
  DescribedArguments<Schema, Arguments>,
  DescribedIfComposite<Schema, NamedType<Reference> & string, Aliased>
>;

type DescribedIfComposite<Schema extends SomeSchema, Name extends string, Aliased> =
  IsIn<Schema, 'types', Name> extends true ? Described<Schema, Name, Aliased> : AnyKey;

type DescribedAliases<
  Schema extends SomeSchema,
  Fields extends SomeDefinitions,
  Leaves extends object,
  Aliased,
> = Renamed<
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

type DescribedInlineFragments<Schema extends SomeSchema, Name extends string, Keys extends string, Aliased> = {
  [Key in Keys]: Key extends TypeConditionKey<infer On> ? Described<Schema, On, Aliased>
  : DescribedList<Described<Schema, Name, Aliased>>;
};

/** An inline fragment, or a list of them. */
type DescribedList<Item extends object> = Flat<UnmaskOptions, Item, { [index: number]: Flat<UnmaskOptions, Item> }>;
