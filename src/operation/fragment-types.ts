import type { Result } from '../result/result.js';
import type { WireContext } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { FragmentSite } from '../selection/check-fragments.js';
import type { CheckSelection } from '../selection/check-selection.js';
import type { UsesInside } from '../selection/check-value.js';
import type { Root } from '../selection/findings.js';
import type { FragmentKey } from '../selection/keys.js';
import type { AnyFragment, Fragment } from '../selection/markers.js';
import type { Variables } from '../selection/variables.js';

/** What `fragment` returns. */
export type AnySpread = { readonly [key: FragmentKey]: AnyFragment };

/** The four types that an operation carries, for a fragment. */
export interface FragmentTypes<Source> {
  readonly result: FragmentResult<Source[keyof Source], 'value'>;
  readonly variables: FragmentVariables<Source[keyof Source], 'value'>;
  readonly wireResult: FragmentResult<Source[keyof Source], 'wire'>;
  readonly wireVariables: FragmentVariables<Source[keyof Source], 'wire'>;
}

type InForm<C extends Table, Form> = Form extends 'wire' ? WireContext<C> : C;

/** The second `infer` keeps tsc from expanding the result while the fragment is a type parameter. */
type FragmentResult<Of, Form> =
  Of extends Fragment<infer C extends Table, infer On extends string, infer Selected extends Table> ?
    Result<NamedScope<InForm<C, Form>, On>, Selected> extends infer Value ?
      Value
    : never
  : never;

type FragmentVariables<Of, Form> =
  Of extends Fragment<infer C extends Table, infer On extends string, infer Selected extends Table> ?
    [
      C['schema'] extends undefined ? UsesInside<Selected, Root> : CheckSelection<FragmentSite<C, On>, Selected, Root>,
    ] extends [infer Found] ?
      Variables<InForm<C, Form>, Found, {}>
    : never
  : never;
