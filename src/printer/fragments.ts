import { isComposite } from '../schema/runtime-map.js';
import { type Fragment, MARKER } from '../selection/markers.js';
import { checkName, failKind, isOff, typeNamed } from './checks.js';
import { printEach } from './arguments.js';
import { at, fail } from './place.js';
import { addSteps, type Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { type Parent, printParts, withBraces } from './selection-set.js';

/** Looks up a type condition, and notes whether it narrows `parent`. */
function conditionType(place: Cursor, parent: Parent, scope: Scope, name: string): Parent {
  const type = typeNamed(place, checkName(place, 'type', name));
  if (type && !isComposite(type)) fail(place, `${name} is not an object, interface or union`);
  scope.narrowed ||= !parent || (parent.kind === 'a' && type !== parent && !parent.members.has(`...${name}`));
  return type;
}

function printGroup(place: Cursor, parent: Parent, scope: Scope): string {
  const parts = printParts(place, parent, scope);
  // A directive that is declared for spreads alone goes on the group's one spread.
  const onSpread =
    /^\.\.\.\w+$/.test(parts.selections) &&
    Object.keys(place.value as object).some((key) => place.context.map?.find(key)?.kind === 'f');
  return onSpread ? parts.selections + parts.directives : `...${withBraces(parts)}`;
}

function printSpread(place: Cursor, parent: Parent, scope: Scope, key: string): string {
  const source = place.value as Fragment<unknown, string, unknown> | null;
  if (source?.[MARKER] !== 'fragment') return failKind(place, 'a fragment');
  const { name, on, selection } = source;
  const { fragments } = place.context;
  const type = conditionType(place, parent, scope, on);

  let printed = fragments.get(name);
  if (printed?.source !== source) {
    printed = { source, text: `fragment ${checkName(place, 'fragment', name, ['on'])} on ${on}` };
    printed.text += withBraces(printParts(at(place.parent as Cursor, key, selection), type, printed));
    const { text } = fragments.get(name) ?? printed;
    if (text !== printed.text) fail(place, `two different fragments are named "${name}"`);
    fragments.set(name, printed);
  }
  if (printed.plan && !globalThis.SHAPEQL_NO_PLANS) addSteps(scope, printed);
  scope.narrowed ||= printed.narrowed;
  return `...${name}`;
}

/** A key that starts with dots: a branch, a group or a spread. */
export function printFragmentKey(place: Cursor, parent: Parent, scope: Scope, key: string): string {
  if (key === '...') return printEach(place, (group) => printGroup(group, parent, scope), ' ');
  if (key[3] !== ' ') return isOff(place.value) ? '' : printSpread(place, parent, scope, key);
  const name = key.replace('... on ', '');
  // A branch narrows even when its flag is off, so that the result is discriminated either way.
  const type = conditionType(place, parent, scope, name);
  return isOff(place.value) ? '' : `...on ${name}${withBraces(printParts(place, type, scope))}`;
}
