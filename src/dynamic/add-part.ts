import { mapItems, type Place } from '../core/operation/place.js';
import { failKind, isOff, objectAt, markerKind } from '../core/print/kinds.js';
import { mergeAll } from './merge.js';
import { addChild, fieldKey, type Node, placeOf } from './node.js';
import { isConditional, placesIn } from './walk.js';

/** The child that more of the same key can join, or else a new one. A condition must not spread to other fields. */
function childFor(parent: Node, key: string): Node {
  const latest = parent.latest.get(key);
  return latest?.key === key && !latest.off && !isConditional(latest.options) ? latest : addChild(parent, key);
}

/** Adds a leaf and the fields that lead to it: `'author.login'`. */
export function addPath(node: Node, path: string): void {
  let parent = node;
  for (const key of path.split('.')) parent = childFor(parent, key === '*' ? key : fieldKey(parent, key));
}

function addEntry(node: Node, key: string, place: Place): void {
  const { value } = place;
  if (isOff(value)) addChild(node, key).off = true;
  else if (/^\.\.\.\w/.test(key)) {
    addChild(node, key).fragment = markerKind(value) === 'fragment' ? value : failKind(place, 'a fragment');
  } else if (value === true && key[0] !== '.') childFor(node, key);
  else {
    const child = key === '...' || isConditional(value) ? addChild(node, key) : childFor(node, key);
    child.nested ||= Object.keys(objectAt(place)).length === 0;
    addSelection(child, place);
  }
}

/** Adds the plain selection at `place` as nodes, so that its fields can be found and changed. */
export function addSelection(node: Node, place: Place): void {
  for (const entry of placesIn(place, objectAt(place))) {
    const key = entry.key as string;
    if (key[0] === '@' || key === '$' || key === '$each') {
      node.options = mergeAll([node.options, { [key]: entry.value }].map((value) => ({ ...placeOf(node), value })));
    } else if (key === '...' && Array.isArray(entry.value)) mapItems(entry, (group) => addEntry(node, key, group));
    else addEntry(node, key, entry);
  }
}
