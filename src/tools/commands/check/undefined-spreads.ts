import { dirname, join } from 'node:path';
import type { Node } from '@babel/types';
import { formatPath } from '../../shared/locations.js';
import { cached } from '../../shared/cached.js';
import { foldersFrom, isFile } from '../../shared/files.js';
import { readSource } from '../../shared/read-text.js';
import type { ImportGraph } from '../../analysis/modules/graph.js';
import { LoadOrder } from '../../analysis/modules/load-order.js';
import type { Module } from '../../analysis/modules/module.js';
import { isMember } from '../../analysis/syntax/nodes.js';
import type { CrossModuleReference } from '../../analysis/values/evaluator.js';
import { quoteNode, getSpan } from '../../analysis/values/unreadable.js';
import { createFinding, type Finding, includeSpreads, isOperation } from '../findings/findings.js';
import type { Sources } from '../findings/read-sources.js';

const NEXT_CONFIGS = ['ts', 'mts', 'js', 'mjs', 'cjs'].map((extension) => `next.config.${extension}`);

const TEST_OR_STORY = /\.(test|spec|stories)\.\w+$/;

const isClient = (module: Module): boolean =>
  module.text.includes('use client') && !module.parseError && module.isClient;

/** Whether an entry point, which is a file that nothing imports, reaches this one without passing `'use client'`. */
function runsOnServer(graph: ImportGraph, module: Module): boolean {
  const reached = new Set([module]);
  for (const each of reached) {
    if (isClient(each) || TEST_OR_STORY.test(each.path)) continue;
    const importers = graph.findImporters(each.path);
    if (importers.length === 0) return true;
    for (const importer of importers) reached.add(importer);
  }
  return false;
}

/** With `withShapeql`, a server component can spread the fragments of a `'use client'` file. */
function isCompiledByNext({ path }: Module): boolean {
  const config = [...foldersFrom(dirname(path))]
    .flatMap((folder) => NEXT_CONFIGS.map((name) => join(folder, name)))
    .find(isFile);
  return config !== undefined && readSource(config).includes('withShapeql');
}

/** The files that re-export a value, and then the one that defines it. */
function listImportChain({ at, steps, origin }: CrossModuleReference): Module[] {
  const passed = steps.map(([importer]) => importer).filter((importer) => importer !== at.module);
  return origin ? [...passed, origin] : [];
}

/** Reports imports that would be undefined when a selection is created. Spreading one silently adds nothing. */
export function findUndefinedSpreads(
  { analysis, files, definitions }: Sources,
  references: readonly CrossModuleReference[],
): Finding[] {
  const { graph } = analysis;
  const loadOrder = new LoadOrder(graph);
  const onServer = new Map<Module, boolean>();

  // A lazy fragment's function runs when an operation that spreads it is created, which is often as that one's file loads.
  const loadersByFunction = new Map<Node | undefined, Set<Module>>();
  for (const operation of definitions.filter(isOperation)) {
    const { module, node } = operation;
    if (module.scopes.functionAround(node) || loadOrder.findCycle(module).size === 1) continue;
    for (const { lazyFunction } of includeSpreads([operation])) {
      if (lazyFunction) cached(loadersByFunction, lazyFunction.node, () => new Set()).add(module);
    }
  }

  function findCause(reference: CrossModuleReference): string | undefined {
    const { module, node } = reference.at;
    const chain = listImportChain(reference);
    const client = chain.find(isClient);
    if (client && cached(onServer, module, () => runsOnServer(graph, module) && !isCompiledByNext(module))) {
      const advice = 'Move it to a file without that directive, or build with withShapeql.';
      return `is empty in a server component, since ${formatPath(client.path)} starts with 'use client'. ${advice}`;
    }
    const around = module.scopes.functionAround(node);
    const users = around ? [...(loadersByFunction.get(around) ?? [])] : [module];
    const [entry] = users.flatMap((user) => loadOrder.findBreakingEntry(user, chain) ?? []);
    const advice = 'Move it to a file outside the cycle, and import it from there.';
    return (
      entry &&
      `is not defined yet if ${formatPath(entry.path)} is loaded first, since the imports form a cycle. ${advice}`
    );
  }

  return references.flatMap((reference) => {
    const { at } = reference;
    if (!files.has(at.module.path)) return [];
    // In `Card.fragment`, the function has no known value, but its property does.
    const { valueAt } = analysis.analyze(at.module);
    const parent = at.module.scopes.parentOf(at.node);
    const value = valueAt(at.node) ?? (isMember(parent) ? valueAt(parent) : undefined);
    const cause = value && value.kind !== 'namespace' && findCause(reference);
    return cause ? createFinding(getSpan(at), 'undefined-spread', 'error', `${quoteNode(at)} ${cause}`) : [];
  });
}
