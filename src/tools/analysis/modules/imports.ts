// What a parsed module imports and exports.
import type { ExportNamedDeclaration, Node, Program } from '@babel/types';
import { getName, getString, isCall, isErased, walk } from '../syntax/nodes.js';
import { type Binding, type Imported, listOuterDeclarations, type Scopes } from '../syntax/scopes.js';
import type { Module } from './module.js';

/** An import or a re-export. `name` is the name that the other module exports, or `*` for all of its exports. */
export type Import = { readonly specifier: string; readonly name: string } & (
  | { readonly kind: 'binding'; readonly binding: Binding }
  | { readonly kind: 'reexport'; readonly as: string }
  | { readonly kind: 'star' }
  | { readonly kind: 'require' | 'dynamic' | 'glob'; readonly node: Node }
);

/** The `'./a'` of `require('./a')`. Any other node gives `undefined`. */
export function getRequiredSpecifier(node: Node, scopes: Scopes): string | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression.value;
  if (!isCall(node) || node.callee.type !== 'Identifier' || node.callee.name !== 'require') return undefined;
  return scopes.bindingOf(node.callee) ? undefined : getString(node.arguments[0]);
}

type ImportCall = Extract<Import, { node: Node }>;

function listImportCalls({ text, syntax, scopes }: Module): ImportCall[] {
  const imports: ImportCall[] = [];
  for (const script of /\b(import|require)\s*[(/]/.test(text) ? syntax.scripts : []) {
    walk(script, (node) => {
      const isDynamic = node.type === 'ImportExpression';
      const specifier = isDynamic ? getString(node.source) : getRequiredSpecifier(node, scopes);
      if (specifier !== undefined)
        imports.push({ kind: isDynamic ? 'dynamic' : 'require', specifier, name: '*', node });
    });
  }
  return imports;
}

/** Every import and re-export of a value. Imports of types, and those such as `import './a'`, are left out. */
export function listImports(module: Module): Import[] {
  const { named, stars } = module.exports;
  return [
    ...[...module.scopes.topLevel.values()].flatMap((binding): Import[] =>
      binding.imported ? [{ kind: 'binding', ...binding.imported, binding }] : [],
    ),
    ...[...named].flatMap(([as, exported]): Import[] =>
      exported.kind === 'reexport' ? [{ kind: 'reexport', ...exported.imported, as }] : [],
    ),
    ...stars.map((specifier): Import => ({ kind: 'star', specifier, name: '*' })),
    ...listImportCalls(module),
  ];
}

/** An import that is still there after compiling to JavaScript. */
interface RuntimeImport {
  readonly specifier: string;
  readonly node: Node;
  /** Whether it is a static import, or a `require` outside any function. */
  readonly runsAtLoad: boolean;
}

/** TypeScript removes an import whose names are used only as types, unless `verbatimModuleSyntax` is on. */
export function listRuntimeImports(module: Module, isVerbatim: boolean): RuntimeImport[] {
  const { path, scopes, syntax } = module;
  const dropsUnused = !isVerbatim && /\.[cm]?tsx?$/.test(path);
  const imports: RuntimeImport[] = [];
  for (const statement of syntax.scripts.flatMap(({ body }) => body)) {
    if (!('source' in statement) || !statement.source || isErased(statement)) continue;
    const names = dropsUnused && 'specifiers' in statement ? (statement.specifiers ?? []) : [];
    const isUsed = names.some((name) =>
      statement.type === 'ImportDeclaration' && 'local' in name ?
        scopes.bindingOf(name.local)?.references.length
      : !isErased(name),
    );
    if (isUsed || names.length === 0)
      imports.push({ specifier: statement.source.value, node: statement.source, runsAtLoad: true });
  }
  for (const { specifier, kind, node } of listImportCalls(module)) {
    imports.push({ specifier, node, runsAtLoad: kind === 'require' && !scopes.functionAround(node) });
  }
  return imports;
}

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

function* listNamedExports(statement: ExportNamedDeclaration, scopes: Scopes): Iterable<[string, Export]> {
  const { declaration, specifiers, source } = statement;
  for (const { name, identifier } of declaration ? listOuterDeclarations(declaration) : []) {
    const binding = scopes.bindingOf(identifier);
    if (binding) yield [name, { kind: 'binding', binding }];
  }
  for (const specifier of specifiers.filter((specifier) => !isErased(specifier))) {
    const local = specifier.type === 'ExportSpecifier' ? getName(specifier.local) : '*';
    const binding = scopes.topLevel.get(local);
    const name = getName(specifier.exported);
    if (source) yield [name, { kind: 'reexport', imported: { specifier: source.value, name: local } }];
    else if (binding) yield [name, { kind: 'binding', binding }];
  }
}

/** The values that a file exports. Types are left out. */
export function listExports(scripts: readonly Program[], scopes: Scopes): Exports {
  const named = new Map<string, Export>();
  const stars: string[] = [];
  for (const statement of scripts.flatMap((script) => script.body)) {
    if (isErased(statement)) continue;
    if (statement.type === 'ExportAllDeclaration') {
      stars.push(statement.source.value);
    } else if (statement.type === 'ExportNamedDeclaration') {
      for (const [name, exported] of listNamedExports(statement, scopes)) named.set(name, exported);
    } else if (statement.type === 'ExportDefaultDeclaration' && !isErased(statement.declaration)) {
      named.set('default', { kind: 'expression', node: statement.declaration });
    }
  }
  return { named, stars };
}
