import type { DirectiveDefinition, TypeDefinition } from '../../schema/definitions.js';
import { isPrunedMap, readDirective, readType } from '../../schema/runtime-map.js';

export interface MapIndex {
  /** The line of every type and directive, by its name, in the order of the map. */
  readonly lines: ReadonlyMap<string, string>;
  /** The definition of one of those names. */
  definitionOf(name: string): TypeDefinition | DirectiveDefinition;
}

/** Splits a map once, since to search the whole text for each type would take quadratic time. */
export function indexMap(text: string): MapIndex {
  const all = text.split('\n').slice(1, -1);
  const lines = new Map(all.map((line) => [line.slice(0, line.indexOf(' ')), line]));
  const definitions = new Map<string, TypeDefinition | DirectiveDefinition>();
  return {
    lines,
    definitionOf(name) {
      const line = lines.get(name) as string;
      const definition =
        definitions.get(name) ?? (name.startsWith('@') ? readDirective(line) : readType(line, isPrunedMap(text)));
      definitions.set(name, definition);
      return definition;
    },
  };
}
