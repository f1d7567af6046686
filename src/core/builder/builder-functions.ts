// The run time of a builder. The other files of this folder give its functions their types.
import { CONTENT, type Content, createOperation, createSpread, type FragmentMarker } from '../operation/content.js';
import { collectCodecs, type Converter, createConverter } from '../operation/convert.js';
import { spreadKey } from '../operation/keys.js';
import { descend, type Keyed, startAt } from '../operation/location.js';
import type { AnyOperation } from '../operation/operation.js';
import type { PrintedFragment } from '../operation/printed.js';
import { SelectionError } from '../operation/selection-error.js';
import { getFragmentNode, printOperation } from '../print/definitions.js';
import { createPrinter, type OperationKind, type Printer } from '../print/printer.js';
import { FORMAT, READABLE_FORMATS, readRuntimeMap } from '../schema/runtime-map.js';
import type { TypeMap } from '../schema/type-map.js';
import { MARKER } from '../validate/markers.js';
import type { BuilderOptions } from './create-builder.js';

/** The names that are assumed for the root types when there is no schema. */
const USUAL_ROOTS = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

function checkFormat(schema: TypeMap | null, strict: boolean): void {
  if (!schema || !READABLE_FORMATS.includes(schema.format)) {
    throw new SelectionError('This is not a schema that this release of shapeql can read. Run shapeql generate.');
  }
  if (strict && schema.format < FORMAT) {
    throw new SelectionError('This schema is in an older format, too poor for strict. Run shapeql generate.');
  }
}

function createBuilderPrinter(schema: TypeMap | undefined, options: BuilderOptions | undefined): Printer {
  const { scalars, strict = false, typename = false } = options ?? {};
  if (schema !== undefined) checkFormat(schema, strict);
  return createPrinter({
    map: schema && readRuntimeMap(schema.runtime),
    roots: schema?.roots ?? USUAL_ROOTS,
    codecs: collectCodecs(scalars ?? {}),
    strict,
    typename,
  });
}

/** What a builder's hidden function `'~settings'` returns, from which the integrations set up a cache. */
export interface BuilderSettings {
  readonly schema: TypeMap | undefined;
  readonly options: BuilderOptions | undefined;
  readonly printer: Printer;
  readonly converter: Converter;
}

/** Makes `query`, `fragment` and the others, without their types. */
export function createBuilderFunctions(schema?: TypeMap, options?: BuilderOptions): unknown {
  const printer = createBuilderPrinter(schema, options);
  const converter = createConverter(printer.codecs);

  const operation =
    (kind: OperationKind) =>
    (...given: unknown[]): AnyOperation => {
      const isNameless = typeof given[0] === 'object';
      const [name, selection, operationOptions] = isNameless ? [undefined, ...given] : given;
      const declarations = (operationOptions as { variables?: Keyed } | undefined)?.variables ?? {};
      const printed = printOperation(printer, { kind, name: name as string | undefined, selection, declarations });
      const isDecoded = options?.decodedDocuments && (printed.resultPlan || printed.inputPlan);
      return createOperation(isDecoded ? { ...printed, decoded: true } : printed, converter);
    };

  function fragment(name: string, on: string, selection: unknown): Record<string, FragmentMarker> {
    let content: Content<PrintedFragment> | undefined;
    const marker: FragmentMarker = {
      [MARKER]: 'fragment',
      name,
      on,
      selection,
      [CONTENT]() {
        content ??= {
          printed: getFragmentNode(printer, descend(startAt(spread), spreadKey(name)), marker).printed,
          converter,
        };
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
    select: (_type: string, selection: unknown) => selection,
    '~settings': (): BuilderSettings => ({ schema, options, printer, converter }),
  };
}
