import type { GraphQLSchema } from 'graphql';
import type { Module } from '../../analysis/modules/module.js';
import { cached } from '../../shared/cached.js';
import { getDefinitionKind } from '../convert/definitions.js';
import type { DocumentProblem } from '../convert/validate.js';
import type { Application } from './application/application.js';
import { type BuilderModule, checkExports } from './application/builder-module.js';
import type { ChangedUse } from './plan/forms.js';
import { Plan } from './plan/plan.js';
import { Constants } from './rewrite/constants.js';
import { Specifiers } from './rewrite/habits.js';
import { RewrittenModule } from './rewrite/rewrite-module.js';
import { leftIn, notesOn } from './summary.js';
import { verify } from './verify.js';

/** One rewriting of an application, in memory. */
export interface Pass {
  /** The new text of each file that changes, by its path. */
  readonly texts: ReadonlyMap<string, string>;
  readonly rewritten: number;
  /** Their places are those in the text before this pass. */
  readonly left: readonly DocumentProblem[];
  readonly notes: readonly string[];
}

function rewriteAll(plan: Plan, specifiers: Specifiers): RewrittenModule[] {
  const uses = new Map<Module, ChangedUse[]>();
  for (const [{ tag }, { changedUses }] of plan.rewritings) {
    cached(uses, tag.module, () => []);
    for (const use of changedUses) cached(uses, use.module, () => []).push(use);
  }
  const rewriter = { plan, specifiers, constants: new Constants(plan) };
  const changed = plan.application.named.filter(
    (module) => uses.has(module) || rewriter.constants.newlyExportedIn(module).length > 0,
  );
  return changed.map((module) => new RewrittenModule(rewriter, module, uses.get(module) ?? []));
}

/** The new modules, once each of their selections is shown to mean what its tag did. */
function verifiedModules(schema: GraphQLSchema, plan: Plan): RewrittenModule[] {
  const specifiers = new Specifiers(plan.application);
  for (;;) {
    const definitions = [...plan.rewritings.keys()].flatMap((candidate) => candidate.definitions);
    checkExports(plan.application, plan.builder, new Set(definitions.map(({ node }) => getDefinitionKind(node))));
    const modules = rewriteAll(plan, specifiers);
    if (verify(schema, plan, modules)) return modules;
    plan.settle();
  }
}

export function runPass(application: Application, builder: BuilderModule, schema: GraphQLSchema): Pass {
  const plan = new Plan(application, builder, schema);
  const texts = new Map(verifiedModules(schema, plan).map(({ module, text }) => [module.path, text]));
  return { texts, rewritten: plan.rewritings.size, left: leftIn(plan), notes: notesOn(plan) };
}
