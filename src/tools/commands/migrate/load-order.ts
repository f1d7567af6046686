import { listLoadedModules } from '../../analysis/modules/load-order.js';
import type { Module } from '../../analysis/modules/module.js';
import { findPackageFolder } from '../../shared/packages.js';
import { getRange } from '../../analysis/syntax/nodes.js';
import { cached } from '../../shared/cached.js';
import { formatPath } from '../../shared/locations.js';
import type { Application } from './application.js';
import { type Candidate, collectSpreads, findFirstCaller, leave, type LinkedDefinition } from './candidates.js';
import { findExportName, findImport, isCommonJs } from './module-syntax.js';

/** Which modules load which, including the imports that the migration adds. */
export class LoadGraph {
  readonly #present = new Map<Module, Module[]>();
  readonly #added = new Map<Module, Set<Module>>();

  constructor(readonly application: Application) {}

  add(importer: Module, imported: Module): void {
    cached(this.#added, importer, () => new Set()).add(imported);
  }

  forgetAdded(): void {
    this.#added.clear();
  }

  /** The shortest chain of imports from one module to another, with both ends. */
  chain(start: Module, end: Module): Module[] | undefined {
    const cameFrom = new Map<Module, Module | undefined>([[start, undefined]]);
    for (const module of cameFrom.keys()) {
      if (module === end) break;
      for (const next of [...this.#presentIn(module), ...(this.#added.get(module) ?? [])]) {
        if (!cameFrom.has(next)) cameFrom.set(next, module);
      }
    }
    if (!cameFrom.has(end)) return undefined;
    const chain: Module[] = [];
    for (let module: Module | undefined = end; module; module = cameFrom.get(module)) chain.unshift(module);
    return chain;
  }

  #presentIn(module: Module): Module[] {
    return cached(this.#present, module, () =>
      listLoadedModules(this.application.project, module).filter(({ path }) => !findPackageFolder(path)),
    );
  }
}

/** Why the fragment cannot be imported, whatever the order in which modules load. */
function findObstacle(
  { module, node, constant, candidate }: LinkedDefinition,
  importer: Module,
  application: Application,
): string | undefined {
  const spreads = `it spreads "${node.name?.value}" of ${formatPath(module.path)}`;
  if (!candidate && !constant) return `${spreads}, which no constant of the top level holds. Give it one.`;
  if (module === importer) return undefined;
  if (isCommonJs(module) || isCommonJs(importer)) {
    return `${spreads}, and no fragment is passed between files with require. Change both to ES modules.`;
  }
  const isOutOfReach = constant && !findExportName(module, constant) && !application.isEditable(module);
  return isOutOfReach ? `${spreads}, which is not exported. Export it.` : undefined;
}

const formatCycle = (importer: Module, chain: readonly Module[]): string =>
  [importer, ...chain].map(({ path }) => formatPath(path)).join(' → ');

/** Sorts tags by how many others need them, so that an import cycle is broken where the fewest tags must stay. */
function sortByDependents(candidates: readonly Candidate[]): Candidate[] {
  const counts = new Map<Candidate | undefined, number>();
  for (const { definitions } of candidates) {
    for (const { candidate } of collectSpreads(definitions)) counts.set(candidate, (counts.get(candidate) ?? 0) + 1);
  }
  return candidates.toSorted((one, other) => (counts.get(other) ?? 0) - (counts.get(one) ?? 0));
}

/** The modules that the tag's selection needs loaded before it. If one cannot be, the tag is left. */
function findNewImports(
  candidate: Candidate,
  includedFragments: readonly LinkedDefinition[],
  graph: LoadGraph,
): Module[] {
  const { application } = graph;
  const importer = candidate.tag.module;
  return candidate.definitions
    .flatMap(({ spreads }) => [...spreads.values()])
    .flatMap((fragment) => {
      const obstacle = findObstacle(fragment, importer, application);
      if (obstacle) leave(candidate, obstacle);
      // A fragment that the tag already interpolates while its module loads is known to be defined by then.
      if (fragment.module === importer || (candidate.position.runsAtLoad && includedFragments.includes(fragment)))
        return [];

      const name = fragment.node.name?.value;
      const advice = 'Move the fragment to a file of its own.';
      if (fragment.module.isClient && !importer.isClient && !includedFragments.includes(fragment)) {
        leave(candidate, `it spreads "${name}" of a 'use client' file, which a server cannot read. ${advice}`);
      }
      const present = findImport(
        application,
        importer,
        fragment.constant ?? fragment.candidate?.position.variable,
      )?.imported;
      const sources = [
        fragment.module,
        (present && application.imported(present.specifier, importer)) ?? fragment.module,
      ];
      const [chain] = sources.map((source) => graph.chain(source, importer)).filter((found) => found !== undefined);
      if (chain) {
        leave(candidate, `to import "${name}" would close an import cycle: ${formatCycle(importer, chain)}. ${advice}`);
      }
      return sources;
    });
}

/**
 * Leaves a tag that needs a selection which is defined further down. We do not move that, since it may depend on any
 * code.
 */
function checkOrder(candidate: Candidate): void {
  const { module } = candidate.tag;
  const { start } = getRange(findFirstCaller(module, candidate.position.top));
  const later = [...collectSpreads(candidate.definitions)].find(
    (each) => each.module === module && each.constant && getRange(each.constant.declaration).start > start,
  );
  if (later) leave(candidate, `it needs "${later.node.name?.value}", which is made further down. Move that up.`);
}

/**
 * A selection reads its builder and its fragments while its module loads, whereas a tag may refer to fragments only by
 * name. This leaves each tag for which they would not be defined in time.
 */
export function checkLoadOrder(
  candidates: readonly Candidate[],
  listIncluded: (candidate: Candidate) => readonly LinkedDefinition[],
  graph: LoadGraph,
  builder: Module | undefined,
): void {
  graph.forgetAdded();
  for (const candidate of sortByDependents(candidates)) {
    if ([...collectSpreads(candidate.definitions)].some((each) => each.candidate?.problem)) continue;
    const { module } = candidate.tag;
    const chain = builder && graph.chain(builder, module);
    if (chain) {
      const advice = 'Give the builder a module that imports only its schema.';
      leave(candidate, `to import the builder would close an import cycle: ${formatCycle(module, chain)}. ${advice}`);
    }
    checkOrder(candidate);
    const loaded = findNewImports(candidate, listIncluded(candidate), graph);
    for (const source of candidate.problem ? [] : loaded) graph.add(module, source);
  }
}
