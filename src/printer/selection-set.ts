import type { Definition } from '../schema/runtime-map.js';
import { printDirective } from './arguments.js';
import { hasOwn, isOff, objectAt } from './checks.js';
import { printField } from './field.js';
import { printFragmentKey } from './fragments.js';
import { at } from './place.js';
import type { Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { printStar } from './star.js';

/** The type that is selected from. `undefined` stands for any type when the builder has no schema. */
export type Parent = Definition | undefined;

/** The text of a selection object. */
export interface Parts {
  readonly directives: string;
  selections: string;
}

/** Two selections side by side. Either may be empty. */
export const join = (first: string, second: string): string =>
  first && second ? `${first} ${second}` : first + second;

/** `inField` says that the object is a field's, whose `$` and `$each` are printed elsewhere. */
export function printParts(place: Cursor, parent: Parent, scope: Scope, inField?: boolean): Parts {
  const selection = objectAt(place);
  let directives = '';
  let selections = '';
  for (const key in selection) {
    if (!hasOwn(selection, key)) continue;
    const value = selection[key];
    const plain = value === true && parent?.members.get(key)?.plain;
    if (plain) selections += selections ? plain : key;
    else if (key[0] === '@') directives += printDirective(at(place, key), key);
    else if (!(inField && (key === '$' || key === '$each'))) {
      const child = at(place, key, value);
      const text =
        key[0] === '.' ? printFragmentKey(child, parent, scope, key)
        : isOff(value) ? ''
        : key === '*' ? printStar(child, parent, scope)
        : printField(child, parent, scope, key);
      selections = join(selections, text);
    }
  }
  return { directives, selections };
}

/** A set that flags have emptied selects `__typename`, because GraphQL has no empty set. */
export const withBraces = ({ directives, selections }: Parts): string => `${directives}{${selections || '__typename'}}`;
