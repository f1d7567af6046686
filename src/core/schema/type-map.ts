/**
 * The `schema` export of a generated file. Only these properties exist at run time. The type also has these tables,
 * which are left out here so that tsc need not compare them:
 *
 *     types: {
 *       Actor: {
 *         members: 'Bot' | 'User';     // its object types; absent from an object type
 *         within: 'Node';              // the other types that cover all of its objects; absent if none
 *         overlaps: 'Sponsorable';     // the abstract types that cover some of them; absent if none
 *         deprecated: 'oldLogin';      // among its leaves; absent if none
 *         semantic: { status: 'Status!' };  // the types that `@semanticNonNull` gives; absent if none, and before format 3
 *         leaves: { login: 'String!' };  // the leaf fields that need no argument
 *         // the fields that have a selection or arguments, so a leaf with optional arguments is in both
 *         fields: { status: 'Status'; avatarUrl: { type: 'URI!'; args: { size?: 'Int' } } };
 *       };
 *     };
 *     inputs: { Order: { field: 'OrderField!'; direction?: 'Direction!' } };  // optional if nullable or defaulted
 *     oneOf: 'By';
 *     enums: { Direction: 'ASC' | 'DESC' };
 *     scalars: { URI: unknown };
 *     directives: { '@skip': { on: 'FIELD'; args: { if: 'Boolean!' }; repeatable: false } };
 */
export interface TypeMap {
  readonly format: 1 | 2 | 3;
  readonly roots: { readonly query?: string; readonly mutation?: string; readonly subscription?: string };
  /** The runtime map. */
  readonly runtime: string;
}

/** The named type of a type reference: `'[Issue!]!'` gives `'Issue'`. */
export type NamedType<Reference> =
  Reference extends `${infer Nullable}!` ? NamedType<Nullable>
  : Reference extends `[${infer Item}]` ? NamedType<Item>
  : Reference;

/** `'[Issue!]!'` gives `'[Issue!]'`. */
export type Nullable<Reference> = Reference extends `${infer Bare}!` ? Bare : Reference;

/** `'[Issue!]'` gives `'[Issue!]!'`. */
export type NonNull<Reference> = `${Nullable<Reference> & string}!`;

/** The type of a list's items, or `never` if the type is no list: `'[Issue!]!'` gives `'Issue!'`. */
export type ItemType<Reference> = Reference extends `[${infer Item}]` | `[${infer Item}]!` ? Item : never;

/**
 * The list and non-null marks of a type reference: `'[Issue!]!'` gives `'[!]!'`. There are few of these, so fields
 * share the work on them.
 */
export type Wrapping<Reference> =
  Reference extends `${infer Bare}!` ? `${Wrapping<Bare>}!`
  : Reference extends `[${infer Item}]` ? `[${Wrapping<Item>}]`
  : '';

/**
 * A type reference with another named type: `'[Issue!]'` and `'X'` give `'[X!]'`. It does not recur, because tsc
 * overflows its stack on the constraint of a recursive template.
 */
export type WithNamedType<Reference, Name extends string> =
  Reference extends `${infer Before}${NamedType<Reference> & string}${infer After}` ? `${Before}${Name}${After}`
  : never;

/** Applies list and non-null marks to a result: `'[!]'` and `X` give `X[] | null`. */
export type Wrapped<Marks, Value> =
  Marks extends '' ? Value | null
  : Marks extends '!' ? Value
  : Marks extends '[]' ? (Value | null)[] | null
  : Marks extends `[${infer Item}]!` ? Wrapped<Item, Value>[]
  : Marks extends `[${infer Item}]` ? Wrapped<Item, Value>[] | null
  : never;

/** `true` if a union has several members, and otherwise `never`. */
export type IsSeveral<Union, Whole = Union> =
  Union extends unknown ?
    [Whole] extends [Union] ?
      never
    : true
  : never;

/**
 * The loosest type that is valid wherever one of `References` is expected, or `never` if there is none: `'[Int!]' |
 * '[Int]!'` gives `'[Int!]!'`.
 */
export type Strictest<References> =
  `${StrictestNullable<Nullable<References>>}${[Extract<References, `${string}!`>] extends [never] ? '' : '!'}`;

type StrictestNullable<References> =
  [References] extends [never] ? never
  : [References] extends [`[${string}]`] ? `[${Strictest<ItemType<References>>}]`
  : true extends IsSeveral<References> ? never
  : References & string;
