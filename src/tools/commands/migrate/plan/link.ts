// Finds the fragment that each spread stands for: in the tag itself, in what it interpolates, or else by name anywhere
// in the application, as graphql-codegen does.
import { relative, sep } from 'node:path';
import { rangeOf } from '../../../analysis/syntax/nodes.js';
import { locateNode } from '../../../schema/load/parse-graphql.js';
import { formatLocation, locate } from '../../../shared/locations.js';
import { areCopies, isFragment, listSpreads } from '../../convert/definitions.js';
import { type Candidate, leave, type LinkedDefinition } from './candidates.js';
import type { Catalog } from './catalog.js';

const NOT_FOLLOWED =
  'what is interpolated here is not a constant with a tag of fragments, so the text is computed. ' +
  'Give that constant a tag, or write this selection by hand.';

/** The fragments that a tag's text holds as the program runs: its own, then those that it includes, at any depth. */
export function fragmentsHeldBy(candidate: Candidate, catalog: Catalog): LinkedDefinition[] {
  const reached = new Set<Candidate | LinkedDefinition>([candidate]);
  for (const each of reached) {
    if (!('tag' in each)) continue;
    for (const expression of each.included) {
      const included = catalog.included(each.tag.module, expression);
      if (typeof included === 'object') reached.add(included);
    }
  }
  const definitions = [...reached].flatMap((each) => ('tag' in each ? each.definitions : [each]));
  return definitions.filter(({ node }) => isFragment(node));
}

function checkIncluded(candidate: Candidate, catalog: Catalog): void {
  const { module } = candidate.tag;
  for (const expression of candidate.included) {
    const included = catalog.included(module, expression);
    const place = formatLocation(locate(module, rangeOf(expression).start));
    const other = typeof included === 'object' && 'tag' in included ? included : undefined;
    if (!included || other?.definitions.some(({ node }) => !isFragment(node))) leave(candidate, NOT_FOLLOWED, place);
    else if (other?.definitions.length === 0 && other.included.length === 0) {
      leave(candidate, `it interpolates a tag that cannot be read. Mend that first, at ${other.fault?.place}.`, place);
    }
  }
}

const isForTests = ({ module }: LinkedDefinition): boolean =>
  /[./\\_](test|spec|stories|mock)s?[./\\_]/.test(module.path);

/** Of several fragments with one name, those of the same file count first, then those that can be selections. */
function nearestNamed(name: string, { tag }: Candidate, catalog: Catalog): LinkedDefinition[] {
  const all = catalog.fragmentsNamed(name);
  const usable = all.filter(({ module, candidate }) => !candidate || catalog.application.isEditable(module));
  const groups = [
    all.filter(({ module }) => module === tag.module),
    usable.filter((each) => !isForTests(each)),
    usable,
  ];
  const distanceTo = ({ module }: LinkedDefinition): number => relative(tag.module.path, module.path).split(sep).length;
  return (groups.find((group) => group.length > 0) ?? all).sort((one, other) => distanceTo(one) - distanceTo(other));
}

function findByName(name: string, candidate: Candidate, catalog: Catalog): LinkedDefinition | undefined {
  const [nearest, ...others] = nearestNamed(name, candidate, catalog);
  const rival = nearest && others.find(({ node }) => !areCopies(node, nearest.node));
  if (!nearest) {
    const advice = 'If a .graphql file does, run "shapeql convert" on that first.';
    leave(candidate, `it spreads "${name}", and no tag or selection that can be read defines that. ${advice}`);
  } else if (rival) {
    const places = `${locateNode(nearest.node)} and ${locateNode(rival.node)}`;
    leave(candidate, `it spreads "${name}", and two different fragments have that name: ${places}. Rename one.`);
  }
  return nearest;
}

/** Fills in the `spreads` of the tag's definitions. */
export function link(candidate: Candidate, catalog: Catalog): void {
  checkIncluded(candidate, catalog);
  const held = fragmentsHeldBy(candidate, catalog);
  for (const { node, spreads } of candidate.definitions) {
    for (const name of listSpreads(node)) {
      const fragment = held.find((each) => each.node.name?.value === name) ?? findByName(name, candidate, catalog);
      if (fragment) spreads.set(name, fragment);
    }
  }
}
