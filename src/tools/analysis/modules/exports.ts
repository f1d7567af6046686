import type { ExportNamedDeclaration, Node, Program } from '@babel/types';
import { declaredAround, type Imported } from '../syntax/declarations.js';
import { nameOf } from '../syntax/nodes.js';
import { isErased } from '../syntax/references.js';
import type { Binding, Scopes } from '../syntax/scopes.js';

/** What a module exports under one name. */
export type Export =
  | { readonly kind: 'binding'; readonly binding: Binding }
  | { readonly kind: 'expression'; readonly node: Node }
  | { readonly kind: 'reexport'; readonly imported: Imported };

export interface Exports {
  readonly named: ReadonlyMap<string, Export>;
  /** The specifier of each `export * from`. */
  readonly stars: readonly string[];
}

function* namedExportsOf(statement: ExportNamedDeclaration, scopes: Scopes): Iterable<[string, Export]> {
  const { declaration, specifiers, source } = statement;
  for (const { name, identifier } of declaration ? declaredAround(declaration) : []) {
    const binding = scopes.bindingOf(identifier);
    if (binding) yield [name, { kind: 'binding', binding }];
  }
  for (const specifier of specifiers.filter((specifier) => !isErased(specifier))) {
    const local = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local) : '*';
    const binding = scopes.topLevel.get(local);
    const name = nameOf(specifier.exported);
    if (source) yield [name, { kind: 'reexport', imported: { specifier: source.value, name: local } }];
    else if (binding) yield [name, { kind: 'binding', binding }];
  }
}

/** The values that a file exports. Types are left out. */
export function exportsOf(scripts: readonly Program[], scopes: Scopes): Exports {
  const named = new Map<string, Export>();
  const stars: string[] = [];
  for (const statement of scripts.flatMap((script) => script.body)) {
    if (isErased(statement)) continue;
    if (statement.type === 'ExportAllDeclaration') {
      stars.push(statement.source.value);
    } else if (statement.type === 'ExportNamedDeclaration') {
      for (const [name, exported] of namedExportsOf(statement, scopes)) named.set(name, exported);
    } else if (statement.type === 'ExportDefaultDeclaration' && !isErased(statement.declaration)) {
      named.set('default', { kind: 'expression', node: statement.declaration });
    }
  }
  return { named, stars };
}
