import { Kind, Lexer, parseValue, Source, TokenKind, type ValueNode } from 'graphql';
import { fail, MAX_DEPTH, type Place } from '../core/operation/place.js';
import { SelectionError } from '../core/operation/selection-error.js';
import { typeNamed } from '../core/print/names.js';
import type { Reading } from '../core/print/printer.js';
import { failType, type Position, printValue, type SelfPrinting } from '../core/print/values.js';
import { $, enumValue, MARKER, type RawValue } from '../core/validate/markers.js';

const NO_CODECS: ReadonlyMap<string, never> = /* @__PURE__ */ new Map<string, never>();

/** Each part of the text is a marker of its own, so that the printer walks and checks it as it does any value. */
const markerOf = (node: ValueNode, text?: string): RawValue & SelfPrinting & { text: string | undefined } => ({
  [MARKER]: 'raw',
  text,
  // The text is in wire form already.
  print: (reading, place, position) => printNode({ ...reading, codecs: NO_CODECS }, place, position, node),
});

/** GraphQL text may give one value where a list is expected. */
const innermost = (position: Position | undefined): Position | undefined =>
  position?.type.item ? innermost({ type: position.type.item }) : position;

function printNode(reading: Reading, place: Place, position: Position | undefined, node: ValueNode): string {
  const single = innermost(position);
  const printAs = (value: unknown, where: Position | undefined): string =>
    printValue(reading, { ...place, value }, where);

  switch (node.kind) {
    case Kind.VARIABLE:
      return printAs($(node.name.value), position);
    case Kind.NULL:
      return printAs(null, position);
    case Kind.LIST:
      return printAs(
        node.values.map((item) => markerOf(item)),
        position,
      );
    case Kind.OBJECT: {
      const fields = new Map<string, RawValue>();
      for (const { name, value } of node.fields) {
        if (fields.has(name.value)) fail(place, `The field "${name.value}" is given twice. Remove one.`);
        fields.set(name.value, markerOf(value));
      }
      return printAs(Object.fromEntries(fields), single);
    }
    case Kind.ENUM:
      return printAs(enumValue(node.value), single);
    case Kind.INT:
    case Kind.FLOAT: {
      // The digits are kept, since a double may not hold them. A number of the same kind is checked in their place.
      const integer = single?.type.name === 'Int' ? Number(node.value) : 0;
      printAs(node.kind === Kind.INT ? integer : 0.5, single);
      return node.value;
    }
    default: {
      const isEnum = single && typeNamed(reading.printer, place, single.type.name)?.kind === 'enum';
      return isEnum ? failType({ ...place, value: node.value }, single.type) : printAs(node.value, single);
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
 * A value written as GraphQL text: `raw('{name_starts_with: $prefix}')`. The text is parsed at once, and checked
 * against its position when the operation is built. Its variables are declared like any others.
 */
export function raw(text: string): RawValue {
  if (typeof text !== 'string') throw new SelectionError('raw takes GraphQL text. Pass it a string.');
  try {
    if (!isTooDeep(text)) return markerOf(parseValue(text, { noLocation: true }), text);
  } catch (cause) {
    throw new SelectionError(`The raw text is not one GraphQL value. ${(cause as Error).message}`, '', { cause });
  }
  throw new SelectionError(`The raw text is nested deeper than ${MAX_DEPTH} levels. Flatten it.`);
}
