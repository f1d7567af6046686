import type { Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { cached } from '../../../shared/cached.js';
import { chooseConstantName, claimName, isFragment } from '../../convert/definitions.js';
import { exportNameOf } from '../application/linkage.js';
import { namesIn } from '../application/names-in.js';
import { type Candidate, type LinkedDefinition, mainOf } from '../plan/candidates.js';
import type { Plan } from '../plan/plan.js';
import { topStatementOf } from '../plan/seats.js';

/** The constant that holds a definition once the application is migrated. */
export interface DefinitionConstant {
  readonly name: string;
  /** The name that other modules import it by. */
  readonly exportName: string;
  /** Whether its statement must gain an `export`. */
  readonly gainsExport: boolean;
}

/** Names the constant of each definition, for all modules at once, since they import one another's. */
export class Constants {
  readonly #plan: Plan;
  readonly #constants = new Map<LinkedDefinition, DefinitionConstant>();
  readonly #taken = new Map<Module, Set<string>>();
  readonly #imported = new Set<LinkedDefinition>();

  constructor(plan: Plan) {
    this.#plan = plan;
    const definitions = [...plan.rewritings.keys()].flatMap((candidate) => candidate.definitions);
    for (const { module, spreads } of definitions) {
      for (const fragment of spreads.values()) if (fragment.module !== module) this.#imported.add(fragment);
    }
    for (const definition of definitions) this.of(definition);
  }

  of(definition: LinkedDefinition): DefinitionConstant {
    return cached(this.#constants, definition, () => this.#name(definition));
  }

  /** The statements of fragments that are selections already, and that another module now imports. */
  newlyExportedIn(module: Module): Node[] {
    const fragments = [...this.#imported].filter((each) => each.module === module && this.of(each).gainsExport);
    return [
      ...new Set(fragments.flatMap(({ constant }) => (constant ? topStatementOf(module, constant.declaration) : []))),
    ];
  }

  #name(definition: LinkedDefinition): DefinitionConstant {
    const { module, node } = definition;
    const variable = this.#plan.variableOf(definition);
    const isImported = this.#imported.has(definition);
    if (variable) {
      const { name } = variable;
      const exportName = exportNameOf(module, variable);
      const hasName = exportName !== undefined && exportName !== 'default';
      return hasName ? { name, exportName, gainsExport: false } : { name, exportName: name, gainsExport: isImported };
    }

    const taken = cached(this.#taken, module, () => new Set([...namesIn(module).all, ...module.exports.named.keys()]));
    const name = claimName(taken, chooseConstantName(node));
    const gainsExport = isImported || (this.#isForOthers(definition) && this.#plan.mayGainExports(module));
    return { name, exportName: name, gainsExport };
  }

  /** Whether a new constant is a fragment whose document is exported, or one that nothing in its module names. */
  #isForOthers(definition: LinkedDefinition): boolean {
    const { module, node } = definition;
    const candidate = definition.candidate as Candidate;
    if (mainOf(candidate) === definition && this.#plan.rewritings.get(candidate)?.form !== 'statement') {
      const { variable } = candidate.seat;
      return isFragment(node) && variable !== undefined && exportNameOf(module, variable) !== undefined;
    }
    const neighbours = this.#plan.rewrittenIn(module).flatMap(({ definitions }) => definitions);
    return !neighbours.some(({ spreads }) => [...spreads.values()].includes(definition));
  }
}
