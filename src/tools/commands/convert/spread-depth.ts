import { type ExecutableDefinitionNode, Kind, type SelectionSetNode } from 'graphql';
import { fail } from '../../shared/errors.js';
import { MAX_NESTING, locateNode } from '../../schema/load/parse-graphql.js';
import { isFragment } from './definitions.js';

/** Applies the limit on nesting through spreads too, before validation recurses along them. */
export function checkSpreadDepth(definitions: readonly ExecutableDefinitionNode[]): void {
  const fragments = new Map(definitions.filter(isFragment).map((node) => [node.name.value, node.selectionSet]));
  const heights = new Map<SelectionSetNode, number>();

  /** The levels in a set, counted only until the `depth` above it has passed the limit. */
  function heightOf(set: SelectionSetNode | undefined, depth: number): number {
    if (!set) return 0;
    if (depth > MAX_NESTING) return 1;
    if (!heights.has(set)) {
      // A cycle ends here, and validation reports it.
      heights.set(set, 0);
      const inner = set.selections.map((node) =>
        node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet,
      );
      heights.set(set, 1 + inner.reduce((most, child) => Math.max(most, heightOf(child, depth + 1)), 0));
    }
    return heights.get(set) ?? 0;
  }

  const deep = definitions.find(({ selectionSet }) => heightOf(selectionSet, 0) > MAX_NESTING);
  if (deep) fail(locateNode(deep), `with its fragments, this is nested deeper than the limit of ${MAX_NESTING}.`);
}
