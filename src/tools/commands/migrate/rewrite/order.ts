// A constant must come before its first use. So a fragment that is spread by name further up moves there, and a new
// constant goes before the first statement that can read it.
import type { Node } from '@babel/types';
import { cached } from '../../../shared/cached.js';
import type { Module } from '../../../analysis/modules/module.js';
import { type Candidate, type LinkedDefinition, mainOf } from '../plan/candidates.js';
import type { TagForm } from '../plan/forms.js';
import { firstToRun } from '../plan/seats.js';

export interface Placement {
  readonly definition: LinkedDefinition;
  /** The statement of the top level that it goes before. With none, it stays where its tag is. */
  readonly before: Node | undefined;
}

/** Where each definition of the module goes. Those before one statement are in the order in which they must stand. */
export function placementsOf(
  module: Module,
  candidates: readonly Candidate[],
  formOf: (candidate: Candidate) => TagForm | undefined,
): Placement[] {
  const neededAt = new Map<Node, Candidate[]>();
  for (const candidate of candidates)
    cached(neededAt, firstToRun(module, candidate.seat.top), () => []).push(candidate);

  const placements = new Map<LinkedDefinition, Placement>();
  function place(definition: LinkedDefinition, statement: Node): void {
    const { candidate } = definition;
    if (!candidate || definition.module !== module || placements.has(definition)) return;
    for (const fragment of definition.spreads.values()) place(fragment, statement);
    const form = mainOf(candidate) === definition ? formOf(candidate) : undefined;
    const stays = form === 'expression' || (form === 'statement' && candidate.seat.statement === statement);
    placements.set(definition, { definition, before: stays ? undefined : statement });
  }

  for (const statement of module.syntax.scripts.flatMap(({ body }) => body)) {
    for (const candidate of neededAt.get(statement) ?? []) {
      const main = mainOf(candidate);
      for (const definition of [...candidate.definitions.filter((each) => each !== main), main])
        place(definition, statement);
    }
  }
  return [...placements.values()];
}
