import { isComposite } from '../schema/runtime-map.js';
import { type Fragment, MARKER } from '../selection/markers.js';
import { checkName, failKind, isOff, objectAt, typeNamed } from './checks.js';
import { printDirectives, repeatsAt } from './directives.js';
import { fail } from './place.js';
import { addSteps, type Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { braces, join, type Parent, printBody, printSelections } from './selection-set.js';

/** Looks up a type condition, and notes whether it narrows `parent`. */
function conditionType(place: Cursor, parent: Parent, scope: Scope, name: string): Parent {
  const type = typeNamed(place, checkName(place, 'type', name));
  if (type && !isComposite(type)) fail(place, `${name} is not an object, interface or union`);
  scope.narrowed ||= !parent || (parent.kind === 'a' && type !== parent && !parent.members.has(`...${name}`));
  return type;
}

function printGroup(place: Cursor, parent: Parent, scope: Scope): string {
  const keys = Object.keys(objectAt(place));
  const directives = printDirectives(place, keys);
  const text = printSelections(place, parent, scope, keys);
  // A directive that is declared for spreads alone goes on the group's one spread.
  const onSpread =
    /^\.\.\.\w+$/.test(text) && keys.some((key) => key[0] === '@' && place.context.map?.find(key)?.kind === 'f');
  return onSpread ? text + directives : `...${directives}${braces(text)}`;
}

function printSpread(place: Cursor, parent: Parent, scope: Scope, key: string): string {
  const source = place.value as Fragment<unknown, string, unknown> | null;
  if (source?.[MARKER] !== 'fragment' || key !== `...${source.name}`)
    return failKind(place, 'the fragment of this name');
  const { name, on, selection } = source;
  const { fragments } = place.context;
  const type = conditionType(place, parent, scope, on);

  let printed = fragments.get(name);
  if (printed?.source !== source) {
    const inner: Scope = {};
    const head = `fragment ${checkName(place, 'fragment', name, /^on$/)} on ${on}`;
    const text = head + printBody({ ...place, value: selection }, type, inner);
    if ((fragments.get(name)?.text ?? text) !== text) fail(place, `two different fragments are named "${name}"`);
    printed = { source, text, plan: inner.plan, narrowed: inner.narrowed };
    fragments.set(name, printed);
  }
  addSteps(scope, printed);
  scope.narrowed ||= printed.narrowed;
  return key;
}

/** A key that starts with dots: a branch, a group or a spread. */
export function printFragmentKey(place: Cursor, parent: Parent, scope: Scope, key: string): string {
  if (key === '...') return repeatsAt(place).reduce((text, group) => join(text, printGroup(group, parent, scope)), '');
  if (!key.startsWith('... on ')) return isOff(place.value) ? '' : printSpread(place, parent, scope, key);
  // A branch narrows even when its flag is off, so that the result is discriminated either way.
  const type = conditionType(place, parent, scope, key.slice(7));
  return isOff(place.value) ? '' : `...${key.slice(4)}${printBody(place, type, scope)}`;
}
