// Finds which exports of a generated module the application imports, types included. When in doubt, it includes more.
import type { ExportAllDeclaration, ExportNamedDeclaration, ImportDeclaration, Node } from '@babel/types';
import { Module } from '../../../analysis/modules/module.js';
import { getName } from '../../../analysis/syntax/nodes.js';
import { isComponentFile } from '../../../analysis/syntax/parse.js';
import { getImportedName } from '../../../analysis/syntax/scopes.js';
import { cached } from '../../../shared/cached.js';
import { readSource } from '../../../shared/read-text.js';
import type { Application } from '../application.js';
import { getStem } from '../hidden-uses.js';
import { listReferences } from './output.js';

/** Stands for every value that a module exports, for code that passes its namespace on. */
export const ALL_VALUES = '*values';

/** Stands for every export, for a module that re-exports it to code that we cannot see. */
export const ALL_EXPORTS = '*';

const isImportOrExport = (node: Node): node is ImportDeclaration | ExportNamedDeclaration | ExportAllDeclaration =>
  /^(Import|ExportNamed|ExportAll)Declaration$/.test(node.type);

const listWords = (text: string): string[] => text.match(/[\w$]+/g) ?? [];

function listNamespaceUses(importer: Module, namespace: string): string[] {
  const statements = importer.syntax.scripts
    .flatMap(({ body }) => body)
    .filter(({ type }) => type !== 'ImportDeclaration');
  const uses = statements.flatMap((statement) => listReferences(statement)).filter(({ name }) => name === namespace);
  const isExported = [...importer.exports.named.values()].some(
    (each) => each.kind === 'binding' && each.binding.name === namespace,
  );
  return isExported ? [ALL_EXPORTS] : uses.map(({ member }) => member ?? ALL_VALUES);
}

export class ImportedNames {
  readonly #application: Application;
  /** The generated modules. What they import from each other is worked out statement by statement instead. */
  readonly #generated: ReadonlySet<Module>;
  /** Modules and declaration files, by the stem of each specifier of theirs that the import graph lacks. */
  readonly #outsideGraph = new Map<string, Module[]>();

  constructor(application: Application, generated: ReadonlySet<Module>) {
    this.#application = application;
    this.#generated = generated;
    const add = (module: Module, specifier: string): unknown =>
      cached(this.#outsideGraph, getStem(specifier), () => []).push(module);
    for (const module of application.modules)
      for (const specifier of application.listUnresolved(module)) add(module, specifier);
    for (const path of application.listFiles('**/*.d.{ts,mts,cts}')) {
      const module = new Module(path, readSource(path));
      for (const { specifier } of module.specifiers) add(module, specifier);
    }
  }

  list(module: Module, barrels: ReadonlySet<Module> = new Set()): string[] {
    const importers = this.#application.graph.findImporters(module.path).filter((each) => !this.#generated.has(each));
    const possible = this.#outsideGraph.get(getStem(module.path)) ?? [];
    if (importers.length + possible.length === 0 && barrels.size > 0) return [ALL_EXPORTS];
    return [
      ...importers.flatMap((importer) => this.#listIn(importer, module, barrels)),
      ...possible.flatMap(({ text }) => listWords(text)),
    ];
  }

  #listIn(importer: Module, module: Module, barrels: ReadonlySet<Module>): string[] {
    if (importer.parseError) return listWords(importer.text);
    const isOfModule = (specifier: string): boolean => this.#application.imported(specifier, importer) === module;
    const names: string[] = isComponentFile(importer.path) ? listWords(importer.text) : [];
    for (const statement of importer.syntax.scripts.flatMap(({ body }) => body)) {
      if (!isImportOrExport(statement) || !statement.source || !isOfModule(statement.source.value)) continue;
      if (statement.type === 'ExportAllDeclaration') {
        if (!barrels.has(importer)) names.push(...this.list(importer, new Set([...barrels, importer])));
        continue;
      }
      for (const item of statement.specifiers) {
        if (item.type === 'ImportNamespaceSpecifier') names.push(...listNamespaceUses(importer, item.local.name));
        else if (item.type === 'ExportSpecifier') names.push(getName(item.local));
        else names.push('local' in item ? getImportedName(item) : ALL_EXPORTS);
      }
    }
    // `import('…')` is also how a type or a JSDoc comment names another module.
    for (const [, specifier = '', member] of importer.text.matchAll(
      /\b(?:import|require)\(\s*['"`]([^'"`]+)['"`]\s*\)(?:\.(?!then\b)(\w+))?/g,
    )) {
      if (isOfModule(specifier)) names.push(member ?? ALL_VALUES);
    }
    return names;
  }
}
