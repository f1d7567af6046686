import type { Direction } from './codecs.js';
import type { Content } from './content.js';
import { definitionContent } from './definition-content.js';
import type { AnyDefinition, ResultOf, WireResultOf } from './operation.js';

export const convertData = ({ printed, converter }: Content, direction: Direction, data: unknown): unknown =>
  printed.resultPlan && converter ? converter.result(direction, printed.resultPlan, data) : data;

/** Turns the data of an operation or fragment into its result: runs the codecs, and gathers the answers of `$each`. */
export const decode = <Source extends AnyDefinition>(definition: Source, data: unknown): ResultOf<Source> =>
  convertData(definitionContent(definition), 'decode', data) as ResultOf<Source>;

/** Turns a result back into the data that it came from, which JSON can hold. */
export const encode = <Source extends AnyDefinition>(
  definition: Source,
  result: ResultOf<Source>,
): WireResultOf<Source> => convertData(definitionContent(definition), 'encode', result) as WireResultOf<Source>;
