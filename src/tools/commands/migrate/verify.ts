import type { GraphQLSchema } from 'graphql';
import { oneLine } from '../../shared/errors.js';
import { Module } from '../../analysis/modules/module.js';
import { type Call, Reader } from '../../analysis/reader/index.js';
import { rangeOf } from '../../analysis/syntax/nodes.js';
import { differences } from '../convert/equivalence.js';
import { type Candidate, closureOf, type LinkedDefinition, leave } from './plan/candidates.js';
import type { Plan } from './plan/plan.js';
import { printedBy } from './plan/selections-in.js';
import type { RewrittenModule } from './rewrite/rewrite-module.js';

/** What is wrong with a call as the reader finds it. One that it cannot work out has passed the trial, which must do. */
function faultOf(schema: GraphQLSchema, plan: Plan, definition: LinkedDefinition, call: Call): string | undefined {
  if (call.leftOver?.isInvalid) {
    const advice = 'If the schema that the builder imports is not this one, run "shapeql generate" first.';
    return `your builder would refuse the selection: ${call.leftOver.reason} ${advice}`;
  }
  if (!call.definition) return undefined;
  const expected = [...closureOf([definition])].map((each) => plan.conversions.of(each).node);
  const [difference] = differences(schema, { definitions: expected }, { definitions: printedBy(call) });
  return difference && `with your builder, the selection would mean something else: ${oneLine(difference)}.`;
}

/**
 * Reads the new files as `extract` would, with the user's own builder and through the imports as they are now written.
 * A tag whose selection would fail, or ask for something else, gets a fault. Gives whether all is well.
 */
export function verify(schema: GraphQLSchema, plan: Plan, rewritten: readonly RewrittenModule[]): boolean {
  const texts = new Map(rewritten.map(({ module, text }) => [module.path, text]));
  const reader = new Reader({
    files: () => [...texts.keys()],
    read: (path) => texts.get(path) ?? plan.application.project.module(path)?.text,
  });

  const faults = new Map<LinkedDefinition, string>();
  for (const { module, text, calls } of rewritten) {
    const { parseError } = new Module(module.path, text);
    if (parseError) throw new Error(`The rewritten code does not parse, so nothing is written. ${parseError.message}`);
    const found = calls.size > 0 ? reader.read(module.path).calls : [];
    const byCode = new Map(found.map((call) => [text.slice(rangeOf(call.node).start, rangeOf(call.node).end), call]));
    for (const [definition, code] of calls) {
      const call = byCode.get(code);
      const fault = call && faultOf(schema, plan, definition, call);
      if (fault) faults.set(definition, fault);
    }
  }

  // The fault of a fragment is told once, at its own place.
  for (const [definition, fault] of faults) {
    const isOwn = [...closureOf([definition])].every((each) => each === definition || !faults.has(each));
    if (isOwn) leave(definition.candidate as Candidate, fault);
  }
  return faults.size === 0;
}
