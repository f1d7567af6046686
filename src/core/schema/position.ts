import type { SomeContext } from './constraints.js';
import type { IsIn, LeafInput } from './context.js';
import type { ItemType, Nullable } from './references.js';

/** The arguments of a field or directive, or the fields of an input object. `Owner` is its name in messages. */
export interface Inputs<C extends SomeContext, Fields, Owner, Noun> {
  readonly context: C;
  readonly definitions: Fields;
  readonly owner: Owner;
  readonly noun: Noun;
  readonly names: keyof Fields;
  readonly takesAny: [keyof Fields] extends [never] ? false : true;
  readonly has: { [Name in keyof Fields]-?: true };
  readonly required: RequiredNames<Fields>;
  readonly positions: Positions<C, Fields>;
}

/** Not ts-toolbelt's `RequiredKeys`, which takes an optional `toString` for a required one. */
export type RequiredNames<Fields> =
  {} extends Fields ? never : { [Name in keyof Fields]-?: undefined extends Fields[Name] ? never : Name }[keyof Fields];

type Positions<C extends SomeContext, Fields> = { [Name in keyof Fields]-?: PositionOf<C, Fields[Name]> };

type PositionOf<C extends SomeContext, Reference> =
  undefined extends Reference ? Position<C, Exclude<Reference, undefined>, undefined> : Position<C, Reference>;

/** Where a value stands. `Omitted` is `undefined` if the value may be left out. */
export interface Position<C extends SomeContext, Reference, Omitted = never> {
  readonly context: C;
  readonly reference: Reference;
  readonly name: Nullable<Reference>;
  /** What it asks of a variable: its type, with `=` after a non-null one that has a default. */
  readonly demand: Reference extends `${string}!` ? `${Reference}${undefined extends Omitted ? '=' : ''}` : Reference;
  readonly kind: KindOf<C, Nullable<Reference>>;
  /** The values that fit with no closer look. */
  readonly plain: PlainInput<C, Reference> | Omitted;
  readonly item: Position<C, ItemType<Reference>>;
  readonly inputs: Inputs<C, C['schema']['inputs'][Nullable<Reference> & string], Nullable<Reference>, 'field'>;
}

type KindOf<C extends SomeContext, Name> =
  Name extends `[${string}` ? 'list'
  : IsIn<C['schema'], 'enums', Name & string> extends true ? 'enum'
  : IsIn<C['schema'], 'inputs', Name & string> extends true ?
    Name extends C['schema']['oneOf'] ?
      'oneOf'
    : 'object'
  : unknown extends LeafInput<C, Name> ? 'untyped'
  : Name extends Exclude<'Int' | 'ID', keyof C['scalars']> ? 'whole'
  : 'scalar';

type PlainInput<C extends SomeContext, Reference> =
  Reference extends `${infer Bare}!` ? NonNullable<PlainNonNull<C, Bare>> : PlainNonNull<C, Reference> | null;

type PlainNonNull<C extends SomeContext, Bare, Kind = KindOf<C, Bare>> =
  Kind extends 'list' ? readonly PlainInput<C, ItemType<Bare>>[]
  : Kind extends 'enum' | 'scalar' ? LeafInput<C, Bare>
  : Kind extends 'whole' ? Exclude<LeafInput<C, Bare>, number>
  : Kind extends 'untyped' ? string | number | boolean
  : never;
