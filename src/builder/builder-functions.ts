import { type OperationKind, printDocument } from '../printer/document.js';
import { SelectionError } from '../operation/selection-error.js';
import type { Fields, Knowledge } from '../printer/place.js';
import { failPruned } from '../printer/pruning.js';
import { readRuntimeMap } from '../schema/runtime-map.js';
import { FORMAT, type TypeMap } from '../schema/type-map.js';
import { MARKER } from '../selection/markers.js';
import type { BuilderOptions } from './options.js';
import type { AnyOperation } from '../operation/operation.js';
import { createOperation } from './functions.js';

export function builderFunctions(schema?: TypeMap, options?: BuilderOptions): unknown {
  if (schema !== undefined && schema?.format !== FORMAT) {
    throw new SelectionError(`expected a schema of format ${FORMAT}: run shapeql generate`);
  }
  const knowledge: Knowledge = {
    map: schema && readRuntimeMap(schema.runtime),
    codecs: new Map(
      Object.entries(options?.scalars ?? {}).flatMap(([name, scalar]) => (scalar?.codec ? [[name, scalar.codec]] : [])),
    ),
  };
  if (globalThis.SHAPEQL_NO_CODECS && knowledge.codecs.size) failPruned('codecs');

  const operation =
    (kind: OperationKind) =>
    (...args: unknown[]): AnyOperation => {
      const [name, selection, options] = typeof args[0] === 'object' ? [undefined, ...args] : args;
      const declarations = (options as { variables?: Fields } | undefined)?.variables;
      const root = schema?.roots[kind];
      if (schema && !root) throw new SelectionError(`the schema has no ${kind} type`);
      return createOperation(printDocument(knowledge, kind, root, name as string | undefined, selection, declarations));
    };

  return {
    query: operation('query'),
    mutation: operation('mutation'),
    subscription: operation('subscription'),
    fragment: (name: string, on: string, selection: unknown) => ({
      [`...${name}`]: { [MARKER]: 'fragment', name, on, selection },
    }),
    select: (_type: string, selection: unknown) => selection,
  };
}
