import { isLeaf, readDefinition } from '../schema/runtime-map.js';
import { printBatch } from './batch.js';
import { checkName, memberNamed, objectAt, typeNamed } from './checks.js';
import { printArguments, printDirectives } from './directives.js';
import { at, type Fields, fail } from './place.js';
import { addStep, type Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { braces, join, type Parent, printSelections } from './selection-set.js';

const NOTHING: Fields = {};

/** A field under a key such as `login` or `'me: viewer'`. */
export function printField(
  place: Cursor,
  parent: Parent,
  scope: Scope,
  key: string,
  siblings: readonly string[],
): string {
  let name = key;
  let responseKey = key;
  let field = parent?.members.get(key);
  if (!field) {
    const colon = key.indexOf(': ');
    if (colon >= 0) {
      responseKey = checkName(place, 'alias', key.slice(0, colon));
      name = key.slice(colon + 2);
    }

    field =
      name === '__typename' ?
        readDefinition(name)
      : memberNamed(place, parent, 'field', checkName(place, 'field', name));
  }
  // `__typename` gets no type, so that a codec for `String` leaves it alone.
  const type = name === '__typename' ? undefined : field && typeNamed(place, field.typeName);
  const bare = place.value === true;
  const selection = bare ? NOTHING : objectAt(place);
  const allKeys = bare ? [] : Object.keys(selection);
  const keys = allKeys.filter((key) => key[0] !== '@' && key !== '$' && key !== '$each');

  // With no schema, an object of nothing but arguments and directives is a leaf.
  const leaf = field ? !type || isLeaf(type) : bare || (!keys.length && allKeys.length);
  if (leaf ? keys.length : bare) {
    fail(place, `${name} of type ${field?.typeName} ${leaf ? 'takes no' : 'needs a'} selection`);
  }

  const { $: args = NOTHING, $each: each } = selection;
  const batch =
    each === undefined ? each : printBatch(at(place, '$each'), at(place, '$', args), field, responseKey, siblings);
  let text = batch || (args === NOTHING && !field?.required.length) ? '' : printArguments(at(place, '$', args), field);

  const inner: Scope = {};
  // An empty batch prints nothing, so it must not leave variables or fragments behind either.
  if (!bare && batch?.length !== 0) {
    text += printDirectives(place, allKeys);
    if (!leaf) {
      const selections = printSelections(place, type, inner, keys);
      text += braces(join(inner.narrowed && selection.__typename !== true ? '__typename' : '', selections));
    }
  }

  const scalar = type && isLeaf(type) && place.context.codecs.has(type.name) && type.name;
  if (inner.plan || scalar || batch) {
    addStep(scope, {
      key: responseKey,
      reference: field?.reference ?? '',
      scalar,
      plan: inner.plan,
      count: batch?.length,
    });
  }

  if (batch) return batch.map((args, index) => `${responseKey}_${index}:${name}${args}${text}`).join(' ');
  return (key === name ? name : `${responseKey}:${name}`) + text;
}
