import type { Module } from '../../analysis/modules/module.js';
import type { Call } from '../../analysis/selections/file-analysis.js';
import { getRange } from '../../analysis/syntax/nodes.js';
import { oneLine } from '../../shared/errors.js';
import { differences } from '../convert/equivalence.js';
import type { Application } from './application.js';
import { type Candidate, collectSpreads, leave, type LinkedDefinition } from './candidates.js';
import { parsePrinted } from './catalog.js';
import type { Plan } from './plan.js';
import type { RewrittenModule } from './rewrite-module.js';

/**
 * Compares a new call with its original. A call that cannot be evaluated here has already passed the check in
 * `convert`.
 */
function findProblem(plan: Plan, definition: LinkedDefinition, call: Call): string | undefined {
  if (call.leftOver?.isInvalid) {
    const advice = 'If the schema that the builder imports is not this one, run "shapeql generate" first.';
    return `your builder would refuse the selection: ${call.leftOver.reason} ${advice}`;
  }
  if (!call.definition) return undefined;
  const expected = [...collectSpreads([definition])].map((each) => plan.conversions.of(each).node);
  const [difference] = differences(
    plan.application.schema,
    { definitions: expected },
    { definitions: parsePrinted(call) },
  );
  return difference && `with your builder, the selection would mean something else: ${oneLine(difference)}.`;
}

/**
 * Analyses the new files as `extract` would, with the user's real builder and through the new imports. A tag is left if
 * its selection would throw, or would request something else. Returns the new application if all selections passed.
 */
export function verify(plan: Plan, rewritten: readonly RewrittenModule[]): Application | undefined {
  const texts = new Map(rewritten.map(({ module, text }) => [module.path, text]));
  const next = plan.application.withTexts(texts);

  const problems = new Map<LinkedDefinition, string>();
  for (const { module: original, text, calls } of rewritten) {
    const module = next.project.module(original.path) as Module;
    checkSyntax(module);
    const found = calls.size > 0 ? next.listCalls(module) : [];
    const byCode = new Map(found.map((call) => [text.slice(getRange(call.node).start, getRange(call.node).end), call]));
    for (const [definition, code] of calls) {
      const call = byCode.get(code);
      const problem = call && findProblem(plan, definition, call);
      if (problem) problems.set(definition, problem);
    }
  }

  // A fragment's problem is reported once, at the fragment.
  for (const [definition, problem] of problems) {
    const isOwn = [...collectSpreads([definition])].every((each) => each === definition || !problems.has(each));
    if (isOwn) leave(definition.candidate as Candidate, problem);
  }
  return problems.size === 0 ? next : undefined;
}

/** Guards against a bug of ours, which must not reach the user's files. */
export function checkSyntax({ parseError }: Module): void {
  if (parseError) throw new Error(`The rewritten code does not parse, so nothing is written. ${parseError.message}`);
}
