import { codecsOf } from '../operation/codecs.js';
import { CONTENT, type Content } from '../operation/content.js';
import { createConverter } from '../operation/converter.js';
import { type FragmentMarker, spreadOf } from '../operation/create-fragment.js';
import { createOperation } from '../operation/create-operation.js';
import type { Keyed } from '../operation/objects.js';
import type { AnyOperation } from '../operation/operation.js';
import { at, startAt } from '../operation/place.js';
import type { PrintedFragment } from '../operation/printed.js';
import { SelectionError } from '../operation/selection-error.js';
import { fragmentNodeOf } from '../print/print-fragment.js';
import { printOperation } from '../print/print-operation.js';
import { createPrinter, type OperationKind, type Printer } from '../print/printer.js';
import { FORMAT, READABLE_FORMATS } from '../schema/format.js';
import { readRuntimeMap } from '../schema/runtime-map.js';
import type { TypeMap } from '../schema/type-map.js';
import { MARKER } from '../validate/markers.js';
import type { BuilderOptions } from './create-builder.js';

/** What the roots are taken to be called when there is no schema. */
const USUAL_ROOTS = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

function checkFormat(schema: TypeMap | null, strict: boolean): void {
  if (!schema || !READABLE_FORMATS.includes(schema.format)) {
    throw new SelectionError('This is not a schema that this release of shapeql can read. Run shapeql generate.');
  }
  if (strict && schema.format < FORMAT) {
    throw new SelectionError('This schema is in an older format, too poor for strict. Run shapeql generate.');
  }
}

function printerFor(schema: TypeMap | undefined, options: BuilderOptions | undefined): Printer {
  const { scalars, strict = false, typename = false } = options ?? {};
  if (schema !== undefined) checkFormat(schema, strict);
  return createPrinter({
    map: schema && readRuntimeMap(schema.runtime),
    roots: schema?.roots ?? USUAL_ROOTS,
    codecs: codecsOf(scalars ?? {}),
    strict,
    typename,
  });
}

/** The functions of a builder as JavaScript sees them. `Builder` gives them their types. */
export function builderFunctions(schema?: TypeMap, options?: BuilderOptions): unknown {
  const printer = printerFor(schema, options);
  const converter = createConverter(printer.codecs);

  const operation =
    (kind: OperationKind) =>
    (...given: unknown[]): AnyOperation => {
      const isNameless = typeof given[0] === 'object';
      const [name, selection, operationOptions] = isNameless ? [undefined, ...given] : given;
      const declarations = (operationOptions as { variables?: Keyed } | undefined)?.variables ?? {};
      const printed = printOperation(printer, { kind, name: name as string | undefined, selection, declarations });
      return createOperation(printed, converter);
    };

  function fragment(name: string, on: string, selection: unknown): Record<string, FragmentMarker> {
    let content: Content<PrintedFragment> | undefined;
    const marker: FragmentMarker = {
      [MARKER]: 'fragment',
      name,
      on,
      selection,
      [CONTENT]() {
        content ??= { printed: fragmentNodeOf(printer, at(startAt(spread), `...${name}`), marker).printed, converter };
        return content;
      },
    };
    const spread = spreadOf(marker);
    return spread;
  }

  return {
    query: operation('query'),
    mutation: operation('mutation'),
    subscription: operation('subscription'),
    fragment,
    select: (_type: string, selection: unknown) => selection,
  };
}
