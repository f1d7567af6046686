import type { Direction } from './codecs.js';
import type { Content } from './content.js';
import { definitionContent } from './definition-content.js';
import type { AnySpread, WholeResultOf, WholeWireResultOf } from './fragment-types.js';
import type { AnyDefinition, ResultOf, WireResultOf } from './operation.js';

export const convertData = ({ printed, converter }: Content, direction: Direction, data: unknown): unknown =>
  printed.resultPlan && converter ? converter.result(direction, printed.resultPlan, data) : data;

/** `any` says nothing of what the data holds. */
type UnlessAny<Data> = 0 extends 1 & Data ? never : Data;

/** Turns a fragment's data, with the fields of all that it spreads, into a result that masks none of them. */
export function decode<Source extends AnySpread, Data extends WholeWireResultOf<Source>>(
  fragment: Source,
  data: UnlessAny<Data>,
): WholeResultOf<Source>;
/** Turns the data of an operation or fragment into its result: runs the codecs, and gathers the answers of `$each`. */
export function decode<Source extends AnyDefinition>(definition: Source, data: unknown): ResultOf<Source>;
export function decode(definition: AnyDefinition, data: unknown): unknown {
  return convertData(definitionContent(definition), 'decode', data);
}

/** Turns a fragment's result, with the fields of all that it spreads, into the data that a cache takes. */
export function encode<Source extends AnySpread>(
  fragment: Source,
  result: WholeResultOf<Source>,
): WholeWireResultOf<Source>;
/** Turns a result back into the data that it came from, which JSON can hold. */
export function encode<Source extends AnyDefinition>(
  definition: Source,
  result: ResultOf<Source>,
): WireResultOf<Source>;
export function encode(definition: AnyDefinition, result: unknown): unknown {
  return convertData(definitionContent(definition), 'encode', result);
}
