import { type Definition, position } from '../schema/runtime-map.js';
import { printDirective } from './arguments.js';
import { checkName, failUnknown, objectAt, own, typeNamed } from './checks.js';
import { at, type Fields, type Knowledge } from './place.js';
import type { Scope } from './plan.js';
import type { Cursor, Printer } from './printer.js';
import { printParts, withBraces } from './selection-set.js';
import { printValue } from './values.js';

export type OperationKind = 'query' | 'mutation' | 'subscription';

/** An operation as it is sent, and what it takes to convert its variables and its answer. */
export interface Document extends Knowledge, Scope {
  readonly name: string | undefined;
  readonly text: string;
  readonly variables: ReadonlyMap<string, string>;
  /** Each variable's position, if its values need encoding. Set by the first request. */
  inputs?: ReadonlyMap<string, Definition | false>;
}

/** What follows a variable's type: its default and its directives. */
function printDeclaration(place: Cursor, type: string): string {
  const { default: fallback } = objectAt(place);
  let text = fallback === undefined ? '' : `=${printValue(at(place, 'default'), position(type))}`;
  for (const key of Object.keys(place.value as Fields)) {
    if (key[0] === '@') text += printDirective(at(place, key), key);
    else if (key !== 'type' && key !== 'default') failUnknown(place, 'a declaration', 'key', key, ['type', 'default']);
  }
  return text;
}

/** `root` is the name of the root type, if there is a schema, and `declarations` is the `variables` option. */
export function printDocument(
  { map, codecs }: Knowledge,
  kind: OperationKind,
  root: string | undefined,
  name: string | undefined,
  selection: unknown,
  declarations: Fields = {},
): Document {
  const variables = new Map<string, string>();
  const context: Printer = { map, codecs, declarations, variables, fragments: new Map(), constant: false };
  const place = { context, value: selection, depth: 0, parent: undefined, key: '' };
  const document = {
    map,
    codecs,
    name,
    variables,
    text: name === undefined ? kind : `${kind} ${checkName(place, 'operation', name)}`,
  };
  // A root is an object type, so it never gains `__typename` for a condition. A subscription could not take it.
  const body = withBraces(printParts(place, typeNamed(place, root as string), document as Scope));

  // Only the variables that were used are defined, as GraphQL demands.
  context.constant = true;
  let signature = '';
  for (const [name, type] of variables) {
    const declaration = own(declarations, name);
    signature += `${signature ? ',$' : '($'}${name}:${type}`;
    if (declaration !== undefined) signature += printDeclaration(at(place, `$${name}`, declaration), type);
  }
  document.text += (signature && `${signature})`) + body;
  for (const { text } of context.fragments.values()) document.text += text;
  return document;
}
