import { type OperationKind, printDocument } from '../document/document.js';
import { SelectionError } from '../document/selection-error.js';
import type { Fields, Knowledge } from '../document/place.js';
import { failPruned } from '../document/pruning.js';
import { readRuntimeMap } from '../schema/runtime-map.js';
import type { Scalars } from '../schema/scalars.js';
import { FORMAT, type Table, type TypeMap } from '../schema/type-map.js';
import { MARKER } from '../selection/markers.js';
import type { Builder } from './builder.js';
import { type AnyOperation, createOperation } from './operation.js';

/** A scalar of the schema may be given. Any other name is most likely misspelt. */
type ScalarsOption<Schema extends Table, Given> = Given & {
  readonly [Name in keyof Schema['scalars']]?: unknown;
} & {
  readonly [Name in Exclude<keyof Given, keyof Schema['scalars']>]: `The schema has no scalar ${Name & string}`;
};

/** The functions that make operations with no schema. Leaves are `unknown`, and each variable needs its type. */
export function createBuilder(): Builder;
/** The functions that make operations for the `schema` of a generated file. */
export function createBuilder<Schema extends TypeMap, Given extends Scalars = {}>(
  schema: Schema,
  options?: { readonly scalars?: ScalarsOption<Schema, Given> },
): Builder<Schema, Given>;
export function createBuilder(schema?: TypeMap, options?: { scalars?: Scalars }): unknown {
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
