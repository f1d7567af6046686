import { printDirectives } from './directives.js';
import type { Plan } from './plan.js';
import type { Printer } from './printer.js';
import { printRoot } from './selection-set.js';
import {
  checkName,
  enter,
  type Fields,
  failUnknown,
  isPlainObject,
  type Knowledge,
  leave,
  own,
  typeNamed,
} from './trail.js';
import { failKind, printValue } from './values.js';

export type OperationKind = 'query' | 'mutation' | 'subscription';

/** An operation as it was written. */
export interface Source {
  readonly kind: OperationKind;
  /** The name of the root type, if there is a schema. */
  readonly root: string | undefined;
  readonly name: string | undefined;
  readonly selection: unknown;
  readonly declarations: Fields;
}

/** An operation as it is sent, and what it takes to convert its variables and its answer. */
export interface Document {
  readonly knowledge: Knowledge;
  readonly name: string | undefined;
  readonly text: string;
  readonly variables: ReadonlyMap<string, string>;
  readonly plan: Plan | undefined;
}

/** What follows a variable's type: its default and its directives. */
function printDeclaration(printer: Printer, name: string, type: string, declaration: unknown): string {
  enter(printer, `$${name}`, declaration);
  if (!isPlainObject(declaration)) return failKind(printer, 'an object with a type or a default', declaration);
  const keys = Object.keys(declaration);
  const known = ['type', 'default'];
  const stray = keys.find((key) => key[0] !== '@' && !known.includes(key));
  if (stray) failUnknown(printer, 'a declaration', 'key', stray, known);
  const value = declaration.default === undefined ? '' : `=${printValue(printer, declaration.default, type)}`;
  const text = value + printDirectives(printer, declaration, keys);
  leave(printer);
  return text;
}

/** Defines the variables that were used. One that only flagged-off fields use is left out, as GraphQL demands. */
function printVariableDefinitions(printer: Printer): string {
  printer.constant = true;
  let text = '';
  for (const [name, type] of printer.variables) {
    const declaration = own(printer.declarations, name);
    text += `${text ? ',' : '('}$${name}:${type}`;
    if (declaration !== undefined) text += printDeclaration(printer, name, type, declaration);
  }
  return text && `${text})`;
}

export function printDocument(knowledge: Knowledge, { kind, root, name, selection, declarations }: Source): Document {
  const printer: Printer = {
    map: knowledge.map,
    codecs: knowledge.codecs,
    keys: [],
    values: [],
    declarations,
    variables: new Map(),
    fragments: new Map(),
    plan: undefined,
    narrowed: false,
    constant: false,
  };
  const head = name === undefined ? kind : `${kind} ${checkName(printer, 'operation', name)}`;
  const body = printRoot(printer, root === undefined ? root : typeNamed(printer, root), selection);
  let text = head + printVariableDefinitions(printer) + body;
  for (const fragment of printer.fragments.values()) text += fragment.text;
  return { knowledge, name, text, variables: printer.variables, plan: printer.plan };
}
