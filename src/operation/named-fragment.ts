import type { SomeFragment } from '../schema/constraints.js';
import type { Fragment } from '../selection/markers.js';
import type { AnySpread } from './fragment-types.js';

/**
 * The base of a name for a fragment's type. The declarations of what spreads the fragment then hold that name, where
 * they would repeat its selection.
 *
 *     const definition = fragment('Card', 'User', { name: true });
 *     export interface CardFragment extends NamedFragment<typeof definition> {}
 *     export const card: { '...Card': CardFragment } = definition;
 */
export interface NamedFragment<Source extends AnySpread> extends Fragment<
  Held<Source>['context'],
  Held<Source>['on'],
  Held<Source>['selection']
> {}

type Held<Source extends AnySpread> = Extract<Source[keyof Source], SomeFragment>;
