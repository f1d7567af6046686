// In `const BOOKS: TypedDocumentNode<BooksQuery> = query(…)`, the type would depend on itself once `BooksQuery` is derived
// from `typeof BOOKS`. This removes such annotations and casts, which leaves the selection its inferred type.
import type { Node } from '@babel/types';
import MagicString from 'magic-string';
import type { Module } from '../../../analysis/modules/module.js';
import { getRange, type Range, unwrap } from '../../../analysis/syntax/nodes.js';
import type { Application } from '../application.js';
import { detectFileStyle } from '../code-style.js';
import { Imports, listExistingImports } from '../imports.js';
import { listReferences, listStatements } from './output.js';

function findAnnotations(application: Application, module: Module, generatedTypes: ReadonlySet<string>): Range[] {
  const calls = new Set<Node>(application.listCalls(module).map(({ node }) => node));
  if (calls.size === 0) return [];
  const imports = new Map(listExistingImports(module).map(({ local, name }) => [local.name, name]));
  const namesGeneratedType = (root: Node, skipped?: Node): boolean =>
    listReferences(root, skipped).some(({ name, member }) => {
      const imported = imports.get(name);
      return generatedTypes.has((imported === '*' ? member : imported) ?? '');
    });

  return [...module.scopes.topLevel.values()].flatMap(({ declaration, identifier: { typeAnnotation } }) => {
    const init = declaration.type === 'VariableDeclarator' ? declaration.init : undefined;
    if (!init || !calls.has(unwrap(init))) return [];
    const [outer, call] = [getRange(init), getRange(unwrap(init))];
    const casts = [
      { start: outer.start, end: call.start },
      { start: call.end, end: outer.end },
    ];
    return [
      ...(typeAnnotation && namesGeneratedType(typeAnnotation) ? [getRange(typeAnnotation)] : []),
      ...(namesGeneratedType(init, unwrap(init)) ? casts.filter(({ start, end }) => start < end) : []),
    ];
  });
}

/** Returns the new text of each module that gives a selection a generated type, by its path. */
export function removeAnnotations(application: Application, generated: readonly Module[]): Map<string, string> {
  const statements = generated.filter(({ parseError }) => !parseError).flatMap(listStatements);
  const types = new Set(statements.flatMap(({ isType, names }) => (isType ? names : [])));
  const texts = new Map<string, string>();
  for (const module of types.size > 0 ? application.named : []) {
    const ranges = application.isEditable(module) ? findAnnotations(application, module, types) : [];
    if (ranges.length === 0) continue;
    const output = new MagicString(module.text);
    for (const { start, end } of ranges) output.remove(start, end);
    new Imports(module, ranges, new Set(), []).write(output, detectFileStyle(application, module));
    texts.set(module.path, output.toString());
  }
  return texts;
}
