import { Kind, Lexer, parseValue, Source, TokenKind, type ValueNode } from 'graphql';
import { failKind, typeOf } from '../printer/checks.js';
import { fail, MAX_DEPTH } from '../printer/place.js';
import type { Cursor } from '../printer/printer.js';
import { SelectionError } from '../operation/selection-error.js';
import { printValue } from '../printer/values.js';
import type { Definition } from '../schema/runtime-map.js';
import { $, enumValue, MARKER, type RawValue } from '../selection/markers.js';

const NO_CODECS: ReadonlyMap<string, never> = /* @__PURE__ */ new Map<string, never>();

/** Each part of the text is a marker of its own, so that the printer walks and checks it as it does any value. */
const markerOf = (node: ValueNode, text?: string): RawValue =>
  ({
    [MARKER]: 'raw',
    text,
    print: (place: Cursor, input: Definition | undefined) => printNode(place, input, node),
  }) as RawValue;

/** GraphQL text may give one value where a list is expected. */
const innermost = (input: Definition | undefined): Definition | undefined =>
  input?.item ? innermost(input.item) : input;

function printNode(place: Cursor, input: Definition | undefined, node: ValueNode): string {
  const single = innermost(input);
  // The text is in wire form already.
  const holding = (value: unknown): Cursor => ({ ...place, value, context: { ...place.context, codecs: NO_CODECS } });

  switch (node.kind) {
    case Kind.VARIABLE:
      return printValue(holding($(node.name.value)), input);
    case Kind.NULL:
      return printValue(holding(null), input);
    case Kind.LIST:
      return printValue(holding(node.values.map((item) => markerOf(item))), input);
    case Kind.OBJECT: {
      const fields = new Map<string, RawValue>();
      for (const { name, value } of node.fields) {
        if (fields.has(name.value)) fail(place, `the field "${name.value}" is given twice`);
        fields.set(name.value, markerOf(value));
      }
      return printValue(holding(Object.fromEntries(fields)), single);
    }
    case Kind.ENUM:
      return printValue(holding(enumValue(node.value)), single);
    case Kind.INT:
    case Kind.FLOAT: {
      // The digits are kept, since a double may not hold them. A number of the same kind is checked in their place.
      const integer = single?.typeName === 'Int' ? Number(node.value) : 0;
      printValue(holding(node.kind === Kind.INT ? integer : 0.5), single);
      return node.value;
    }
    default:
      if (single && typeOf(place, single)?.kind === 'e') failKind(holding(node.value), single.reference);
      return printValue(holding(node.value), single);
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
  if (typeof text !== 'string') throw new SelectionError('raw takes GraphQL text, as a string');
  try {
    if (!isTooDeep(text)) return markerOf(parseValue(text, { noLocation: true }), text);
  } catch (cause) {
    throw new SelectionError(`the raw text is not one GraphQL value. ${(cause as Error).message}`, '', { cause });
  }
  throw new SelectionError(`the raw text is nested deeper than ${MAX_DEPTH} levels`);
}
