import { cached } from '../../sources/cached.js';
import type { Module } from '../../sources/modules/module.js';
import { claimName, constantNameOf } from '../constant-names.js';
import { type Candidate, type Definition, mainOf } from './candidates.js';
import { namesIn } from './names-in.js';
import type { Plan } from './plan.js';
import { exportNameOf, isCommonJs } from './reach.js';

/** The constant that holds a definition once the application is migrated. */
export interface Constant {
  readonly name: string;
  /** The name that other modules import it by. */
  readonly exportName: string;
  /** Whether its statement must gain an `export`. */
  readonly gainsExport: boolean;
}

/** Names the constant of each definition, for all modules at once, since they import one another's. */
export class Constants {
  readonly #plan: Plan;
  readonly #constants = new Map<Definition, Constant>();
  readonly #taken = new Map<Module, Set<string>>();
  readonly #imported = new Set<Definition>();

  constructor(plan: Plan) {
    this.#plan = plan;
    const definitions = [...plan.rewritings.keys()].flatMap((candidate) => candidate.definitions);
    for (const { module, spreads } of definitions) {
      for (const fragment of spreads.values()) if (fragment.module !== module) this.#imported.add(fragment);
    }
    for (const definition of definitions) this.of(definition);
  }

  of(definition: Definition): Constant {
    return cached(this.#constants, definition, () => this.#name(definition));
  }

  /** The variable that the definition has now, and keeps. */
  variableOf(definition: Definition): Definition['constant'] {
    const { candidate, constant } = definition;
    if (!candidate) return constant;
    const keepsStatement =
      this.#plan.rewritings.get(candidate)?.form === 'statement' && mainOf(candidate) === definition;
    return keepsStatement ? candidate.seat.variable : undefined;
  }

  #name(definition: Definition): Constant {
    const { module, node } = definition;
    const variable = this.variableOf(definition);
    const exportName = variable && exportNameOf(module, variable);
    const isImported = this.#imported.has(definition);
    if (variable && exportName && exportName !== 'default')
      return { name: variable.name, exportName, gainsExport: false };
    if (variable) return { name: variable.name, exportName: variable.name, gainsExport: isImported };

    const taken = cached(this.#taken, module, () => new Set([...namesIn(module).all, ...module.exports.named.keys()]));
    const name = claimName(taken, constantNameOf(node));
    return { name, exportName: name, gainsExport: isImported || (this.#isUnused(definition) && !isCommonJs(module)) };
  }

  /** A new constant that nothing in its module names is exported: it is there for other code to use. */
  #isUnused(definition: Definition): boolean {
    const candidate = definition.candidate as Candidate;
    if (mainOf(candidate) === definition && this.#plan.rewritings.get(candidate)?.form !== 'statement') return false;
    const neighbours = this.#plan.rewrittenIn(definition.module).flatMap(({ definitions }) => definitions);
    return !neighbours.some(({ spreads }) => [...spreads.values()].includes(definition));
  }
}
