import { Kind, Lexer, parseValue, Source, TokenKind, type ValueNode } from 'graphql';
import { fail, type Location, MAX_DEPTH } from '../core/operation/location.js';
import { SelectionError } from '../core/operation/selection-error.js';
import { lookUpType } from '../core/print/checks.js';
import type { PrintContext } from '../core/print/printer.js';
import { type ExpectedInput, failType, printValue, type SelfPrinting } from '../core/print/values.js';
import { $, enumValue, MARKER, type RawValue } from '../core/validate/markers.js';

const NO_CODECS: ReadonlyMap<string, never> = /* @__PURE__ */ new Map<string, never>();

/** Each node of the parsed text becomes a marker, so that the printer walks and checks it like any other value. */
const createMarker = (node: ValueNode, text?: string): RawValue & SelfPrinting & { text: string | undefined } => ({
  [MARKER]: 'raw',
  text,
  // The text is what the server is sent, so no codec may encode it again.
  print: (context, location, expected) => printNode({ ...context, codecs: NO_CODECS }, location, expected, node),
});

/** GraphQL text may give one value where a list is expected. */
const unwrapLists = (expected: ExpectedInput | undefined): ExpectedInput | undefined =>
  expected?.type.item ? unwrapLists({ type: expected.type.item }) : expected;

function printNode(
  context: PrintContext,
  location: Location,
  expected: ExpectedInput | undefined,
  node: ValueNode,
): string {
  const single = unwrapLists(expected);
  const printAs = (value: unknown, where: ExpectedInput | undefined): string =>
    printValue(context, { ...location, value }, where);

  switch (node.kind) {
    case Kind.VARIABLE:
      return printAs($(node.name.value), expected);
    case Kind.NULL:
      return printAs(null, expected);
    case Kind.LIST:
      return printAs(
        node.values.map((item) => createMarker(item)),
        expected,
      );
    case Kind.OBJECT: {
      const fields = new Map<string, RawValue>();
      for (const { name, value } of node.fields) {
        if (fields.has(name.value)) fail(location, `The field "${name.value}" is given twice. Remove one.`);
        fields.set(name.value, createMarker(value));
      }
      return printAs(Object.fromEntries(fields), single);
    }
    case Kind.ENUM:
      return printAs(enumValue(node.value), single);
    case Kind.INT:
    case Kind.FLOAT: {
      // The digits are kept, since a double may not hold them. A number of the same kind is type-checked instead.
      const integer = single?.type.name === 'Int' ? Number(node.value) : 0;
      printAs(node.kind === Kind.INT ? integer : 0.5, single);
      return node.value;
    }
    default: {
      const isEnum = single && lookUpType(context.printer, location, single.type.name)?.kind === 'enum';
      return isEnum ? failType({ ...location, value: node.value }, single.type) : printAs(node.value, single);
    }
  }
}

/** The parser recurses, so the depth is counted before it runs. */
function isTooDeep(text: string): boolean {
  const lexer = new Lexer(new Source(text));
  let depth = 0;
  while (depth <= MAX_DEPTH && lexer.advance().kind !== TokenKind.EOF) {
    const { kind } = lexer.token;
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) depth++;
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) depth--;
  }
  return depth > MAX_DEPTH;
}

/**
 * A value written as GraphQL text. The text is parsed at once, and checked against the expected type when the operation
 * is built. Its variables are declared like any others.
 *
 * @throws `SelectionError` if the text is not one GraphQL value.
 * @example
 * const orderBy = raw('{field: NAME, direction: $direction}');
 */
export function raw(text: string): RawValue {
  if (typeof text !== 'string') throw new SelectionError('raw takes GraphQL text. Pass it a string.');
  try {
    if (!isTooDeep(text)) return createMarker(parseValue(text, { noLocation: true }), text);
  } catch (cause) {
    throw new SelectionError(`The raw text is not one GraphQL value. ${(cause as Error).message}`, '', { cause });
  }
  throw new SelectionError(`The raw text is nested deeper than ${MAX_DEPTH} levels. Flatten it.`);
}
