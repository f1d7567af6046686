import { dirname, join } from 'node:path';
import { formatPath } from '../../shared/locations.js';
import { cached } from '../../shared/cached.js';
import { foldersFrom, isFile } from '../../shared/files.js';
import { readSource } from '../../shared/read-text.js';
import type { ImportGraph } from '../../analysis/modules/graph.js';
import { LoadOrder } from '../../analysis/modules/load-order.js';
import type { Module } from '../../analysis/modules/module.js';
import type { Crossing } from '../../analysis/values/evaluator.js';
import { quoted, spanOf } from '../../analysis/values/unreadable.js';
import { type Finding, findingAt } from '../findings/finding.js';
import type { Sources } from '../findings/read-sources.js';

const NEXT_CONFIGS = ['ts', 'mts', 'js', 'mjs', 'cjs'].map((extension) => `next.config.${extension}`);

const NO_SERVER_ENTRY = /\.(test|spec|stories)\.\w+$/;

const isClient = (module: Module): boolean =>
  module.text.includes('use client') && !module.parseError && module.isClient;

/** Whether a file that nothing imports reaches this one with no `'use client'` on the way. */
function runsOnServer(graph: ImportGraph, module: Module): boolean {
  const reached = new Set([module]);
  for (const each of reached) {
    if (isClient(each) || NO_SERVER_ENTRY.test(each.path)) continue;
    const importers = graph.importersOf(each.path);
    if (importers.length === 0) return true;
    for (const importer of importers) reached.add(importer);
  }
  return false;
}

/** `withShapeql` takes fragments across the boundary. */
function isCompiledByNext({ path }: Module): boolean {
  const config = [...foldersFrom(dirname(path))]
    .flatMap((folder) => NEXT_CONFIGS.map((name) => join(folder, name)))
    .find(isFile);
  return config !== undefined && readSource(config).includes('withShapeql');
}

/** The files through which a value is imported. The last defines it. */
function chainOf({ at, steps, origin }: Crossing): Module[] {
  const passed = steps.map(([importer]) => importer).filter((importer) => importer !== at.module);
  return origin ? [...passed, origin] : [];
}

/** The imported values that would be missing when a selection is made. Spreading one adds nothing, and says nothing. */
export function undefinedSpreads({ survey: { graph }, files }: Sources, crossings: readonly Crossing[]): Finding[] {
  const loadOrder = new LoadOrder(graph);
  const exposed = new Map<Module, boolean>();

  function causeOf(crossing: Crossing): string | undefined {
    const { module, node } = crossing.at;
    const chain = chainOf(crossing);
    const client = chain.find(isClient);
    if (client && cached(exposed, module, () => runsOnServer(graph, module) && !isCompiledByNext(module))) {
      const advice = 'Move it to a file without that directive, or build with withShapeql.';
      return `is empty in a server component, since ${formatPath(client.path)} starts with 'use client'. ${advice}`;
    }
    const entry = module.scopes.functionAround(node) ? undefined : loadOrder.entryThatBreaks(module, chain);
    const advice = 'Move it to a file outside the circle, and import it from there.';
    return (
      entry &&
      `is not defined yet if ${formatPath(entry.path)} is loaded first, since the imports form a circle. ${advice}`
    );
  }

  return crossings.flatMap((crossing) => {
    const { at, value } = crossing;
    const cause = files.has(at.module.path) && value && value.kind !== 'namespace' && causeOf(crossing);
    return cause ? findingAt(spanOf(at), 'undefined-spread', 'error', `${quoted(at)} ${cause}`) : [];
  });
}
