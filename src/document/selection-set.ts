import type { Definition } from '../schema/runtime-map.js';
import { isOff, objectAt } from './checks.js';
import { printDirectives } from './directives.js';
import { printField } from './field.js';
import { printFragmentKey } from './fragments.js';
import { at } from './place.js';
import type { Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { printStar } from './star.js';

/** The type that is selected from. `undefined` stands for any type when the builder has no schema. */
export type Parent = Definition | undefined;

/** Two selections side by side. Either may be empty. */
export const join = (first: string, second: string): string =>
  first && second ? `${first} ${second}` : first + second;

/** A set that flags have emptied selects `__typename`, because GraphQL has no empty set. */
export const braces = (selections: string): string => `{${selections || '__typename'}}`;

/** The fields, groups, branches and spreads among `keys`. */
export function printSelections(place: Cursor, parent: Parent, scope: Scope, keys: readonly string[]): string {
  let text = '';
  for (const key of keys) {
    if (key[0] === '@') continue;
    const child = at(place, key);
    text = join(
      text,
      key[0] === '.' ? printFragmentKey(child, parent, scope, key)
      : isOff(child.value) ? ''
      : key === '*' ? printStar(child, parent, scope, keys)
      : printField(child, parent, scope, key, keys),
    );
  }
  return text;
}

/** The directives and the set of an operation, fragment, branch or group. */
export function printBody(place: Cursor, parent: Parent, scope: Scope): string {
  const keys = Object.keys(objectAt(place));
  return printDirectives(place, keys) + braces(printSelections(place, parent, scope, keys));
}
