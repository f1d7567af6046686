// Whether a module can import the fragments that its tags spread. A selection reads them as its module loads, so they
// must be there by then.
import { formatPath } from '../../../shared/locations.js';
import type { Module } from '../../../analysis/modules/module.js';
import { rangeOf } from '../../../analysis/syntax/nodes.js';
import type { Application } from '../application/application.js';
import type { LoadGraph } from '../application/load-graph.js';
import { exportNameOf, importOf, isCommonJs } from '../application/linkage.js';
import { type Candidate, closureOf, type LinkedDefinition, leave } from './candidates.js';
import { firstToRun } from './seats.js';

/** Why an import of the fragment cannot be written at all. */
function obstacleTo(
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
  const isOutOfReach = constant && !exportNameOf(module, constant) && !application.isEditable(module);
  return isOutOfReach ? `${spreads}, which is not exported. Export it.` : undefined;
}

const circleText = (importer: Module, chain: readonly Module[]): string =>
  [importer, ...chain].map(({ path }) => formatPath(path)).join(' → ');

/** The tags in the order of how many need each, so that a circle is cut where the fewest must stay. */
function mostNeededFirst(candidates: readonly Candidate[]): Candidate[] {
  const counts = new Map<Candidate | undefined, number>();
  for (const { definitions } of candidates) {
    for (const { candidate } of closureOf(definitions)) counts.set(candidate, (counts.get(candidate) ?? 0) + 1);
  }
  return candidates.toSorted((one, other) => (counts.get(other) ?? 0) - (counts.get(one) ?? 0));
}

/** The modules that the tag's module must newly load first. It gives the tag a fault if it cannot. */
function newlyLoaded(candidate: Candidate, held: readonly LinkedDefinition[], graph: LoadGraph): Module[] {
  const { application } = graph;
  const importer = candidate.tag.module;
  return candidate.definitions
    .flatMap(({ spreads }) => [...spreads.values()])
    .flatMap((fragment) => {
      const obstacle = obstacleTo(fragment, importer, application);
      if (obstacle) leave(candidate, obstacle);
      // What the tag interpolated as the module loaded was there by then.
      if (fragment.module === importer || (candidate.seat.runsAtLoad && held.includes(fragment))) return [];

      const name = fragment.node.name?.value;
      const advice = 'Move the fragment to a file of its own.';
      if (fragment.module.isClient && !importer.isClient && !held.includes(fragment)) {
        leave(candidate, `it spreads "${name}" of a 'use client' file, which a server cannot read. ${advice}`);
      }
      const present = importOf(application, importer, fragment.constant ?? fragment.candidate?.seat.variable)?.imported;
      const sources = [
        fragment.module,
        (present && application.imported(present.specifier, importer)) ?? fragment.module,
      ];
      const [chain] = sources.map((source) => graph.chain(source, importer)).filter((found) => found !== undefined);
      if (chain) {
        leave(candidate, `to import "${name}" would close a circle: ${circleText(importer, chain)}. ${advice}`);
      }
      return sources;
    });
}

/** A fragment that is a selection already is not moved, since it may be made of any code. */
function checkOrder(candidate: Candidate): void {
  const { module } = candidate.tag;
  const { start } = rangeOf(firstToRun(module, candidate.seat.top));
  const later = [...closureOf(candidate.definitions)].find(
    (each) => each.module === module && each.constant && rangeOf(each.constant.declaration).start > start,
  );
  if (later) leave(candidate, `it needs "${later.node.name?.value}", which is made further down. Move that up.`);
}

/** Gives a fault to each tag whose module cannot import the builder or a fragment. */
export function checkReach(
  candidates: readonly Candidate[],
  heldBy: (candidate: Candidate) => readonly LinkedDefinition[],
  graph: LoadGraph,
  builder: Module | undefined,
): void {
  graph.forgetAdded();
  for (const candidate of mostNeededFirst(candidates)) {
    if ([...closureOf(candidate.definitions)].some((each) => each.candidate?.fault)) continue;
    const { module } = candidate.tag;
    const chain = builder && graph.chain(builder, module);
    if (chain) {
      const advice = 'Give the builder a module that imports only its schema.';
      leave(candidate, `to import the builder would close a circle: ${circleText(module, chain)}. ${advice}`);
    }
    checkOrder(candidate);
    const loaded = newlyLoaded(candidate, heldBy(candidate), graph);
    for (const source of candidate.fault ? [] : loaded) graph.add(module, source);
  }
}
