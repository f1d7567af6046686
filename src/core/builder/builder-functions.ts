// The run time of a builder. The other files of this folder give its functions their types.
import { CONTENT, createOperation, createSpread, type FragmentMarker } from '../operation/content.js';
import { collectCodecs, type Converter, createConverter } from '../operation/convert.js';
import { withErrorDirectives } from '../operation/errors.js';
import { spreadKey } from '../operation/keys.js';
import { descend, type Keyed, startAt } from '../operation/location.js';
import type { AnyOperation } from '../operation/operation.js';
import { SelectionError } from '../operation/selection-error.js';
import { type FieldsMarker, getFragmentNode, printOperation } from '../print/definitions.js';
import { printAlone } from '../print/lowering.js';
import { createPrinter, type OperationKind, type Printer } from '../print/printer.js';
import { asComposite } from '../schema/definitions.js';
import { READABLE_FORMATS, readRuntimeMap } from '../schema/runtime-map.js';
import { openEnums } from '../schema/scalars.js';
import type { TypeMap } from '../schema/type-map.js';
import { MARKER } from '../validate/markers.js';
import type { BuilderOptions } from './create-builder.js';
import type { FragmentContent } from './fragment-content.js';

/** The names that are assumed for the root types when there is no schema. */
const USUAL_ROOTS = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

function checkFormat(schema: TypeMap | null, { strict, semanticNonNull }: BuilderOptions = {}): void {
  if (!schema || !READABLE_FORMATS.includes(schema.format)) {
    throw new SelectionError('This is not a schema that this release of shapeql can read. Run shapeql generate.');
  }
  if (strict && schema.format === 1) {
    throw new SelectionError('This schema is in an older format, too poor for strict. Run shapeql generate.');
  }
  if (semanticNonNull && schema.format < 3) {
    throw new SelectionError('This schema is in an older format, too poor for semanticNonNull. Run shapeql generate.');
  }
}

function createBuilderPrinter(schema: TypeMap | undefined, options: BuilderOptions | undefined): Printer {
  const { scalars, strict = false, typename = false } = options ?? {};
  if (schema !== undefined) checkFormat(schema, options ?? {});
  return createPrinter({
    map: schema && readRuntimeMap(schema.runtime),
    roots: schema?.roots ?? USUAL_ROOTS,
    codecs: collectCodecs(scalars ?? {}),
    coordinates: new Set(Object.keys(scalars ?? {}).filter((key) => key.includes('.') && scalars?.[key])),
    strict,
    typename,
    decodedDocuments: options?.decodedDocuments,
  });
}

/** Lists the keys of `scalars` that have a codec, and name an enum or a field of an enum type. */
const listEnumCodecs = ({ map, codecs }: Printer): string[] =>
  [...codecs.keys()].filter((key) => {
    const [, typeName = '', field] = /^(\w+)(?:\.(\w+))?$/.exec(key) ?? [];
    const name = field ? asComposite(map?.types.get(typeName))?.fields.get(field)?.type.name : typeName;
    return map?.types.get(name ?? '')?.kind === 'enum';
  });

/** What a builder's hidden function `'~settings'` returns, from which the integrations set up a cache. */
export interface BuilderSettings {
  readonly schema: TypeMap | undefined;
  readonly options: BuilderOptions | undefined;
  readonly printer: Printer;
  readonly converter: Converter;
  /** With `futureProof`, the keys of `scalars` whose codecs decode an enum. */
  readonly enums: readonly string[];
}

/** A lazy fragment may be read by several builders, and again after an error, but its function runs only once. */
function runOnce(make: () => unknown): () => unknown {
  let made: unknown;
  return () => {
    made ??= make();
    return made;
  };
}

/** Makes `query`, `fragment` and the others, without their types. */
export function createBuilderFunctions(schema?: TypeMap, options?: BuilderOptions): unknown {
  const printer = createBuilderPrinter(schema, options);
  const enums = options?.futureProof ? listEnumCodecs(printer) : [];
  const converter = withErrorDirectives(createConverter(collectCodecs(openEnums(options?.scalars ?? {}, enums))));

  const operation =
    (kind: OperationKind) =>
    (...given: unknown[]): AnyOperation => {
      const isNameless = typeof given[0] === 'object';
      const [name, selection, operationOptions] = isNameless ? [undefined, ...given] : given;
      const declarations = (operationOptions as { variables?: Keyed } | undefined)?.variables ?? {};
      const printed = printOperation(printer, { kind, name: name as string | undefined, selection, declarations });
      return createOperation(printed, converter);
    };

  function fragment(
    name: string,
    on: string,
    selection: unknown,
    fragmentOptions?: unknown,
  ): Record<string, FragmentMarker> {
    let content: FragmentContent | undefined;
    const marker: FragmentMarker = {
      [MARKER]: 'fragment',
      name,
      on,
      selection: typeof selection === 'function' ? runOnce(selection as () => unknown) : selection,
      options: fragmentOptions,
      [CONTENT]() {
        if (content) return content;
        const { printed } = getFragmentNode(printer, descend(startAt(spread), spreadKey(name)), marker);
        content = { printed: printed.args ? printAlone(printed, []) : printed, converter, printer };
        return content;
      },
    };
    const spread = createSpread(marker);
    return spread;
  }

  return {
    query: operation('query'),
    mutation: operation('mutation'),
    subscription: operation('subscription'),
    fragment,
    fields: (selection: unknown): FieldsMarker => ({ [MARKER]: 'fields', selection }),
    select: (_type: string, selection: unknown) => selection,
    '~settings': (): BuilderSettings => ({ schema, options, printer, converter, enums }),
  };
}
