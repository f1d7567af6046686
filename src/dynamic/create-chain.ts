import type { OperationKind } from '../core/print/printer.js';
import { createBuilder } from '../core/builder/create-builder.js';
import { SelectionError } from '../core/operation/selection-error.js';
import { Chain } from './chain.js';
import type { Operations } from './draft.js';
import { createNode } from './node.js';

/** Each function starts an operation, and returns the chain at its root. */
export type ChainBuilder = { readonly [Kind in OperationKind]: (name?: string) => Chain };

/**
 * Builds operations step by step, with the schema and scalars of `builder`, or with no schema.
 *
 *     createChain(builder).query('Me').field('viewer').select('id', 'login').build();
 */
export function createChain(builder: Operations = createBuilder()): ChainBuilder {
  if (typeof builder?.query !== 'function')
    throw new SelectionError('This is not a builder. Pass what createBuilder returned.');
  const start =
    (kind: OperationKind) =>
    (name?: string): Chain => {
      const root = createNode('');
      return new Chain({ builder, kind, name, root, variables: new Map(), fragments: new Map() }, root);
    };
  return { query: start('query'), mutation: start('mutation'), subscription: start('subscription') };
}
