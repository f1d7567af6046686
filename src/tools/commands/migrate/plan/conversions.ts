import type { GraphQLSchema } from 'graphql';
import { locateNode } from '../../../schema/load/parse-graphql.js';
import { GeneratorError } from '../../../shared/errors.js';
import {
  type Converted,
  createConverter,
  type DefinitionConverter,
  type TrialOptions,
} from '../../convert/converter.js';
import { areCopies, isFragment } from '../../convert/definitions.js';
import {
  checkSpreadDepth,
  type DocumentProblem,
  findRelayArguments,
  parseProblem,
  validateDefinitions,
} from '../../convert/validate.js';
import { type Candidate, closureOf, leave, type LinkedDefinition } from './candidates.js';

/** One name can stand for only one fragment in a document. */
function clashAmong(definitions: Iterable<LinkedDefinition>): string | undefined {
  const named = new Map<string, LinkedDefinition>();
  for (const definition of definitions) {
    const { node } = definition;
    if (!isFragment(node)) continue;
    const earlier = named.get(node.name.value)?.node ?? node;
    if (!areCopies(earlier, node)) {
      return `it holds two different fragments named "${node.name.value}": ${locateNode(earlier)} and ${locateNode(node)}. Rename one.`;
    }
    named.set(node.name.value, definition);
  }
  return undefined;
}

function faultOfTrying(attempt: () => DocumentProblem | undefined): DocumentProblem | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof GeneratorError) return parseProblem(error);
    throw error;
  }
}

/** Validates each definition with the fragments that it spreads, and converts it once. */
export class Conversions {
  readonly #schema: GraphQLSchema;
  readonly #convert: DefinitionConverter;
  readonly #converted = new Map<LinkedDefinition, Converted | undefined>();

  constructor(schema: GraphQLSchema, modes: TrialOptions) {
    this.#schema = schema;
    this.#convert = createConverter({ schema, customScalars: true }, modes);
  }

  /** The call for a definition of a tag that is rewritten. */
  of(definition: LinkedDefinition): Converted {
    return this.#converted.get(definition) as Converted;
  }

  /** Converts the tag's definitions, or gives it a fault. `held` has the fragments that its text holds now. */
  add(candidate: Candidate, held: readonly LinkedDefinition[]): void {
    const needed = [...closureOf(candidate.definitions)];
    const names = new Set(needed.map(({ node }) => node.name?.value));
    const clash = clashAmong([...held.filter(({ node }) => names.has(node.name?.value)), ...needed]);
    if (clash) leave(candidate, clash);
    candidate.fault ??= faultOfTrying(() => void checkSpreadDepth(needed.map(({ node }) => node)));
    for (const definition of candidate.definitions) this.#ensure(definition);
  }

  #ensure(definition: LinkedDefinition): void {
    if (this.#converted.has(definition) || definition.candidate?.fault) return;
    // A circle of spreads ends here, and validation reports it.
    this.#converted.set(definition, undefined);
    for (const spread of definition.spreads.values()) this.#ensure(spread);

    // The fault of a fragment is told once, at its own place.
    const closure = [...closureOf([definition])];
    if (closure.some(({ candidate }) => candidate?.fault)) return;
    const fault = faultOfTrying(() => this.#convertWith(definition, closure));
    if (definition.candidate) definition.candidate.fault ??= fault;
  }

  #convertWith(definition: LinkedDefinition, closure: readonly LinkedDefinition[]): DocumentProblem | undefined {
    const distinct = new Map(closure.map(({ node }) => [isFragment(node) ? node.name.value : '', node]));
    const nodes = [...distinct.values()];
    const relay = findRelayArguments(this.#schema, nodes);
    if (relay) return relay;
    const [fault] = validateDefinitions(this.#schema, nodes);
    if (fault) return { ...fault, cause: `${fault.cause} Run this again once that is mended.` };
    const fragments = Array.from(definition.spreads, ([name, spread]) => [name, this.of(spread)] as const);
    this.#converted.set(definition, this.#convert(definition.node, new Map(fragments)));
    return undefined;
  }
}
