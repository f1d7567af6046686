import type { Node } from '@babel/types';
import { cached } from '../../shared/cached.js';
import type { Module } from '../modules/module.js';
import type { Binding } from '../syntax/scopes.js';
import { fromExpression } from './expressions.js';
import type { Steps } from './step.js';
import { keyOfTrail, type Trail, type TreatmentOf, type ValueUse } from './use.js';
import { fromBinding } from './variables.js';

/** Objects that hold each other have trails without end, so one variable is followed with only this many. */
export const MAX_TRAILS = 1000;

/** All that becomes of a value in one file. */
export interface FileFlow {
  /** The expressions that may give it, or something that holds it. */
  readonly expressions: Node[];
  readonly uses: ValueUse[];
  /** The trails to the value from the file's exports. */
  readonly exported: Trail[];
}

/** Follows one value forwards through one file: into variables, objects and arrays, and out of them again. */
export function follow(module: Module, start: Steps, treatmentOf: TreatmentOf): FileFlow {
  const flow: FileFlow = { expressions: [], uses: [], exported: [] };
  const followed = new Map<Binding, Set<string>>();

  function onwardsFrom(node: Node, trail: Trail): Steps {
    flow.expressions.push(node);
    return fromExpression(module, node, trail, treatmentOf);
  }

  function onceFromBinding(binding: Binding, trail: Trail): Steps {
    const trails = cached(followed, binding, () => new Set());
    if (trails.has(keyOfTrail(trail)) || trails.size > MAX_TRAILS) return [];
    trails.add(keyOfTrail(trail));
    if (trails.size > MAX_TRAILS) flow.uses.push({ kind: 'tangled', module, node: binding.identifier });
    return fromBinding(module, binding, trail);
  }

  // An array's loop also visits what is added during it.
  const pending = [start];
  for (const steps of pending) {
    for (const step of steps) {
      if (step.kind === 'toExpression') pending.push(onwardsFrom(step.node, step.trail));
      else if (step.kind === 'toBinding') pending.push(onceFromBinding(step.binding, step.trail));
      else if (step.kind === 'toExports') flow.exported.push(step.trail);
      else flow.uses.push(step);
    }
  }
  return flow;
}
