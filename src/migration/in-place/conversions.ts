import type { GraphQLSchema } from 'graphql';
import { GeneratorError } from '../../generator/generator-error.js';
import { MAX_NESTING } from '../../generator/load/parse-graphql.js';
import { placeOf } from '../../generator/load/places.js';
import { type Converted, type Converter, createConverter } from '../converter.js';
import { areCopies, isFragment } from '../definitions.js';
import { type Fault, faultAt, faultFrom, faultsOf, relayFault } from '../faults.js';
import { checkSpreadDepth } from '../spread-depth.js';
import type { Modes } from '../trial.js';
import { type Candidate, closureOf, type Definition } from './candidates.js';

/** One name can stand for only one fragment in a document. */
function clashAmong(definitions: Iterable<Definition>): Fault | undefined {
  const named = new Map<string, Definition>();
  for (const definition of definitions) {
    const { node } = definition;
    if (!isFragment(node)) continue;
    const earlier = named.get(node.name.value)?.node ?? node;
    if (!areCopies(earlier, node)) {
      return faultAt(node, `a different fragment at ${placeOf(earlier)} has this name too. Rename one.`);
    }
    named.set(node.name.value, definition);
  }
  return undefined;
}

/** Validates each definition with the fragments that it spreads, and converts it once. */
export class Conversions {
  readonly #schema: GraphQLSchema;
  readonly #convert: Converter;
  readonly #converted = new Map<Definition, Converted | undefined>();

  constructor(schema: GraphQLSchema, modes: Modes) {
    this.#schema = schema;
    this.#convert = createConverter({ schema, customScalars: true }, modes);
  }

  /** The call for a definition of a tag that is rewritten. */
  of(definition: Definition): Converted {
    return this.#converted.get(definition) as Converted;
  }

  /** Converts the tag's definitions, or gives it a fault. `held` has the fragments that its text holds now. */
  add(candidate: Candidate, held: readonly Definition[]): void {
    const needed = closureOf(candidate.definitions);
    const names = new Set([...needed].map(({ node }) => node.name?.value));
    const clash = clashAmong([...held.filter(({ node }) => names.has(node.name?.value)), ...needed]);
    if (clash) {
      const cause = `it needs two fragments of one name. At ${clash.place}, ${clash.cause}`;
      candidate.fault ??= faultAt(candidate.definitions[0]?.node, cause);
    }
    for (const definition of candidate.definitions) this.#ensure(definition, 0);
  }

  #ensure(definition: Definition, depth: number): void {
    if (this.#converted.has(definition) || definition.candidate?.fault) return;
    // A circle of spreads ends here, and validation reports it.
    this.#converted.set(definition, undefined);
    const spreads = [...definition.spreads.values()];
    if (depth < MAX_NESTING) for (const spread of spreads) this.#ensure(spread, depth + 1);

    // The fault of a fragment is told once, at its own place.
    const closure = [...closureOf([definition])];
    if (closure.some(({ candidate }) => candidate?.fault)) return;
    const fault = this.#convertWith(definition, closure);
    const blamed = definition.candidate;
    if (blamed) blamed.fault ??= fault;
  }

  #convertWith(definition: Definition, closure: readonly Definition[]): Fault | undefined {
    const distinct = new Map(closure.map(({ node }) => [isFragment(node) ? node.name.value : '', node]));
    const nodes = [...distinct.values()];
    try {
      checkSpreadDepth(nodes);
      const relay = relayFault(this.#schema, nodes);
      if (relay) return relay;
      const [fault] = faultsOf(this.#schema, nodes);
      if (fault) return { ...fault, cause: `${fault.cause} Correct that, and run this again.` };
      const fragments = Array.from(definition.spreads, ([name, spread]) => [name, this.of(spread)] as const);
      this.#converted.set(definition, this.#convert(definition.node, new Map(fragments)));
      return undefined;
    } catch (error) {
      if (error instanceof GeneratorError) return faultFrom(error);
      throw error;
    }
  }
}
