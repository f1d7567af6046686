import { checkName, failUnknown, objectAt, own, typeNamed } from './checks.js';
import { printDirectives } from './directives.js';
import { at, type Fields, type Knowledge, start } from './place.js';
import type { Plan, Scope } from './plan.js';
import type { Cursor, Printer } from './printer.js';
import { printBody } from './selection-set.js';
import { printValue } from './values.js';

export type OperationKind = 'query' | 'mutation' | 'subscription';

/** An operation as it is sent, and what it takes to convert its variables and its answer. */
export interface Document extends Knowledge {
  readonly name: string | undefined;
  readonly text: string;
  readonly variables: ReadonlyMap<string, string>;
  readonly plan: Plan | undefined;
}

/** What follows a variable's type: its default and its directives. */
function printDeclaration(place: Cursor, type: string): string {
  const keys = Object.keys(objectAt(place));
  const known = ['type', 'default'];
  for (const key of keys) {
    if (key[0] !== '@' && !known.includes(key)) failUnknown(place, 'a declaration', 'key', key, known);
  }
  const fallback = at(place, 'default');
  return (fallback.value === undefined ? '' : `=${printValue(fallback, type)}`) + printDirectives(place, keys);
}

/** Defines the variables that were used. One that only flagged-off fields use is left out, as GraphQL demands. */
function printVariableDefinitions(place: Cursor): string {
  const { variables, declarations } = place.context;
  place.context.constant = true;
  let text = '';
  for (const [name, type] of variables) {
    const declaration = own(declarations, name);
    text += `${text ? ',' : '('}$${name}:${type}`;
    if (declaration !== undefined) text += printDeclaration(at(place, `$${name}`, declaration), type);
  }
  return text && `${text})`;
}

/** `root` is the name of the root type, if there is a schema, and `declarations` is the `variables` option. */
export function printDocument(
  { map, codecs }: Knowledge,
  kind: OperationKind,
  root: string | undefined,
  name: unknown,
  selection: unknown,
  declarations: Fields,
): Document {
  const variables = new Map();
  const printer: Printer = { map, codecs, declarations, variables, fragments: new Map(), constant: false };
  const place = start(printer, selection);
  // A root is an object type, so no condition narrows it. A subscription could not take `__typename` either.
  const scope: Scope = {};
  const head = name === undefined ? kind : `${kind} ${checkName(place, 'operation', name)}`;
  const body = printBody(place, typeNamed(place, root as string), scope);
  let text = head + printVariableDefinitions(place) + body;
  for (const fragment of printer.fragments.values()) text += fragment.text;
  return { map, codecs, name: name as string | undefined, text, variables, plan: scope.plan };
}
