import type { DirectiveDefinition, TypeDefinition } from '../../../core/schema/definitions.js';
import { linesOf, readRuntimeMap } from '../../../core/schema/runtime-map.js';

export interface MapIndex {
  /** The line of every type and directive, by its name, in the order of the map. */
  readonly lines: ReadonlyMap<string, string>;
  /** The definition of one of those names. */
  definitionOf(name: string): TypeDefinition | DirectiveDefinition;
}

export function indexMap(text: string): MapIndex {
  const { types, directives } = readRuntimeMap(text);
  return {
    lines: new Map(linesOf(text).map((line) => [line.slice(0, line.indexOf(' ')), line])),
    definitionOf: (name) => types.get(name) ?? (directives.get(name) as DirectiveDefinition),
  };
}
