import { type Definition, isLeaf, readDefinition } from '../schema/runtime-map.js';
import { printArguments } from './arguments.js';
import { printBatch } from './batch.js';
import { checkName, memberNamed, typeOf } from './checks.js';
import { at, type Fields, fail } from './place.js';
import { addStep, type Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { failPruned } from './pruning.js';
import { join, type Parent, printParts, withBraces } from './selection-set.js';

const NOTHING: Fields = {};

/** It serves as its own type, which a codec for `String` leaves alone. */
const TYPENAME: Definition = /* @__PURE__ */ readDefinition('__typename', 's');

/** With no schema, an object of nothing but arguments and directives is a leaf. */
const looksLikeLeaf = (keys: string[]): boolean => keys.length > 0 && keys.every((key) => /^[$@]/.test(key));

/** A field under a key such as `login` or `'me: viewer'`. */
export function printField(place: Cursor, parent: Parent, scope: Scope, key: string): string {
  let field = parent?.members.get(key);
  let name = key;
  let alias: string | undefined;
  if (!field) {
    [, alias, name] = /^(?:(.*?): )?(.*)/s.exec(key) as unknown as [string, string | undefined, string];
    if (alias !== undefined) checkName(place, 'alias', alias);
    field = name === '__typename' ? TYPENAME : memberNamed(place, parent, 'field', checkName(place, 'field', name));
  }
  const type = field === TYPENAME ? field : field && typeOf(place, field);
  const bare = place.value === true;
  // Its kind is checked by `printParts`.
  const selection = (bare ? NOTHING : (place.value ?? NOTHING)) as Fields;
  const leaf = type ? isLeaf(type) : bare || looksLikeLeaf(Object.keys(selection));
  if (bare && !leaf) fail(place, `${name} needs a selection`);

  const { $: args = NOTHING, $each: each } = selection;
  const batch =
    each === undefined ? each
    : globalThis.SHAPEQL_NO_EACH ? failPruned('$each', place)
    : printBatch(place, args as Fields, field, alias ?? name, name);
  let text = !batch && (args !== NOTHING || field?.required.length) ? printArguments(at(place, '$', args), field) : '';

  const inner: Scope = { plan: undefined, narrowed: false };
  // An empty batch prints nothing, so it must not leave variables or fragments behind either.
  if (!bare && batch?.length !== 0) {
    const parts = printParts(place, type, inner, true);
    if (leaf && parts.selections) fail(place, `${name} takes no selection`);
    if (inner.narrowed && selection.__typename !== true) parts.selections = join('__typename', parts.selections);
    text += leaf ? parts.directives : withBraces(parts);
  }

  const needsStep = inner.plan || batch || (leaf && type && place.context.codecs.has(type.name));
  if (needsStep && !globalThis.SHAPEQL_NO_PLANS) {
    addStep(scope, { ...field, name: alias ?? name, plan: inner.plan ?? new Map(), count: batch?.length });
  } else if (field && bare) field.plain = ` ${name}`;

  if (batch) return batch.map((entry) => entry + text).join(' ');
  return (alias ? `${alias}:${name}` : name) + text;
}
