import type { SomeContext, SomeField, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { Wrapped } from '../schema/references.js';
import type { NamedScope } from '../schema/scope.js';
import type { Primitive } from '../validate/keys.js';

/** The selection of a field of an open selection. */
export interface Everything {
  readonly [name: string]: Everything;
}

/** Any field may be in an open selection, or any leaf if it holds only flags. */
export type PossibleNames<In extends SomeScope, Selected extends SomeSelection> =
  string extends In['objects'] ? string
  : unknown extends Selected[string] ? In['names']
  : Selected[string] extends Primitive ? In['leaves']
  : In['names'];

/**
 * What a field gives if any selection may be made in it: an object of the type `Name`, with each field optional at
 * every depth. It has no end, so a declaration file needs this name for it.
 */
export type OpenResult<C extends SomeContext, Name extends string> = {
  [Key in keyof OpenShape<NamedScope<C, Name>>]: Key extends '__typename' ? NamedScope<C, Name>['objects']
  : OpenField<(C['erased'] & NamedScope<C, Name>)['fields'][Key]>;
};

/** The keys of an open result, with their descriptions. */
type OpenShape<In extends SomeScope> = Partial<In['definitions']> &
  ('typename' extends In['context']['modes'] ? { __typename: unknown } : { __typename?: unknown });

type OpenField<Field extends SomeField> =
  Field['isLeaf'] extends true ? Field['value']
  : Wrapped<Field['wrapping'], OpenResult<Field['scope']['context'], Field['scope']['name']>>;
