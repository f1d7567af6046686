/*
 * What compiled code imports. It is not for people to call, and may change with the plugins that write the calls.
 * Nothing here needs the printer or the runtime map.
 */
import { codecsOf } from '../core/operation/codecs.js';
import { type Converter, createConverter } from '../core/operation/converter.js';
import type { Scalars } from '../core/schema/scalars.js';

export { createFragment } from '../core/operation/create-fragment.js';
export { createOperation } from '../core/operation/create-operation.js';
export { printedFrom } from './printed-from.js';

/** The converter of a builder that has these scalars. With none, it still gathers the answers of `$each`. */
export const converterOf = (scalars?: Scalars): Converter => createConverter(codecsOf(scalars));

/** A bundler can drop a call that is marked as pure, but keeps any spread in its arguments. This hides the spreads. */
export const evaluate = <Value>(expression: () => Value): Value => expression();
