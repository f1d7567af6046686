import type { SomeFragment } from '../schema/constraints.js';
import type { Fragment } from '../validate/markers.js';
import type { AnySpread } from './fragment-types.js';

/**
 * The base of a name for a fragment's type. The declarations of what spreads the fragment then hold that name, where
 * they would repeat its selection.
 *
 *     const definition = fragment('Card', 'User', { name: true });
 *     export interface CardFragment extends NamedFragment<typeof definition> {}
 *     export const card: Record<keyof typeof definition, CardFragment> = definition;
 *
 * `keyof` has tsc check the definition as soon as it is spread. With the key written out, tsc may check it in the middle
 * of its parent's check, and a chain of such fragments passes the limit on nesting.
 */
export interface NamedFragment<Source extends AnySpread> extends Fragment<
  Held<Source>['context'],
  Held<Source>['on'],
  Held<Source>['selection']
> {}

type Held<Source extends AnySpread> = Extract<Source[keyof Source], SomeFragment>;
