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
  readonly format: 1 | 2;
  readonly roots: { readonly query?: string; readonly mutation?: string; readonly subscription?: string };
  /** The runtime map. */
  readonly runtime: string;
}

/**
 * The constraint of a type parameter that is only indexed. An exact constraint would have to be proved with a
 * conditional or an intersection at each step, which every query would pay for. It never reaches a user's types. A
 * signature uses one of its aliases in `constraints.ts`, which says what the parameter is.
 *
 * `In['erased'] & X` passes `X` as a table. No table has that key, so it is `unknown & X`, which is `X`. But by the
 * constraint it is `any`, so tsc does not try to prove that a recursive type fits, which can take minutes.
 */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Table = { readonly [key: PropertyKey]: any };
