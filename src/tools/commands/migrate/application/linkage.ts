// What a module imports and exports.
import type { ImportDeclaration } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { importOrigin } from '../../../analysis/modules/origin.js';
import { nameOf } from '../../../analysis/syntax/nodes.js';
import type { Binding } from '../../../analysis/syntax/scopes.js';
import type { Application } from './application.js';

export function isCommonJs({ path, syntax, scopes }: Module): boolean {
  if (syntax.scripts.some(({ sourceType }) => sourceType === 'module')) return false;
  return path.endsWith('.cjs') || ['require', 'module', 'exports'].some((name) => scopes.globals.has(name));
}

export function exportNameOf({ exports }: Module, variable: Binding): string | undefined {
  const found = [...exports.named].find(([, exported]) => exported.kind === 'binding' && exported.binding === variable);
  return found?.[0];
}

/** The import by which a module already has a constant of another. */
export function importOf(application: Application, module: Module, constant: Binding | undefined): Binding | undefined {
  return [...module.scopes.topLevel.values()].find(({ imported }) => {
    // Only a module that has been read can hold the constant or pass it on.
    const source = imported && application.imported(imported.specifier, module);
    const origin =
      source?.isParsed && !source.parseError && imported && importOrigin(application.project, module, imported);
    return origin && origin.kind === 'binding' && origin.binding === constant;
  });
}

export const importsIn = ({ syntax }: Module): ImportDeclaration[] =>
  syntax.scripts.flatMap(({ body }) => body).filter((statement) => statement.type === 'ImportDeclaration');

export function importedName(specifier: ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}
