import type { GraphQLSchema } from 'graphql';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { GeneratorError } from '../../shared/errors.js';
import type { BuilderInfo } from '../convert/builder-settings.js';
import { type Converted, createConverter, type DefinitionConverter } from '../convert/converter.js';
import { areCopies, isFragment } from '../convert/definitions.js';
import { checkSpreadDepth, type DocumentProblem, parseProblem, validateDefinitions } from '../convert/validate.js';
import { type Candidate, collectSpreads, leave, type LinkedDefinition } from './candidates.js';

/** Reports two different fragments with one name, which cannot be in the same document. */
function findNameConflict(definitions: Iterable<LinkedDefinition>): string | undefined {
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

function catchProblem(attempt: () => DocumentProblem | undefined): DocumentProblem | undefined {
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

  constructor(schema: GraphQLSchema, settings: BuilderInfo) {
    this.#schema = schema;
    this.#convert = createConverter({ schema, settings });
  }

  /** The converted definition of a tag that is rewritten. */
  of(definition: LinkedDefinition): Converted {
    return this.#converted.get(definition) as Converted;
  }

  /** Converts the tag's definitions, or leaves the tag. `includedFragments` are the fragments that its text has now. */
  add(candidate: Candidate, includedFragments: readonly LinkedDefinition[]): void {
    const needed = [...collectSpreads(candidate.definitions)];
    const names = new Set(needed.map(({ node }) => node.name?.value));
    const conflict = findNameConflict([
      ...includedFragments.filter(({ node }) => names.has(node.name?.value)),
      ...needed,
    ]);
    if (conflict) leave(candidate, conflict);
    candidate.problem ??= catchProblem(() => void checkSpreadDepth(needed.map(({ node }) => node)));
    for (const definition of candidate.definitions) this.#ensure(definition);
  }

  #ensure(definition: LinkedDefinition): void {
    if (this.#converted.has(definition) || definition.candidate?.problem) return;
    // Stops at a cycle of spreads, which validation reports.
    this.#converted.set(definition, undefined);
    for (const spread of definition.spreads.values()) this.#ensure(spread);

    // A fragment's problem is reported once, at the fragment, and not again for each definition that spreads it.
    const closure = [...collectSpreads([definition])];
    if (closure.some(({ candidate }) => candidate?.problem)) return;
    const problem = catchProblem(() => this.#convertWith(definition, closure));
    if (definition.candidate) definition.candidate.problem ??= problem;
  }

  #convertWith(definition: LinkedDefinition, closure: readonly LinkedDefinition[]): DocumentProblem | undefined {
    const distinct = new Map(closure.map(({ node }) => [isFragment(node) ? node.name.value : '', node]));
    const nodes = [...distinct.values()];
    const [problem] = validateDefinitions(this.#schema, nodes);
    if (problem) return { ...problem, cause: `${problem.cause} Run this again once that is corrected.` };
    const fragments = Array.from(definition.spreads, ([name, spread]) => [name, this.of(spread)] as const);
    this.#converted.set(definition, this.#convert(definition.node, new Map(fragments)));
    return undefined;
  }
}
