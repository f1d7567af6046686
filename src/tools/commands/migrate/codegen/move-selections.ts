// A component often has a tag and imports the hook that was generated from it. The new generated module imports the
// selection, so the two would form an import cycle, in which one reads a constant that the other has not made yet. This
// moves such a selection to a module beside its file, together with the fragments that it needs from such files.
import { basename, dirname, extname, relative, sep } from 'node:path';
import MagicString from 'magic-string';
import { listLoadedModules } from '../../../analysis/modules/load-order.js';
import type { Module } from '../../../analysis/modules/module.js';
import { findImportOrigin } from '../../../analysis/modules/origin.js';
import { unwrap } from '../../../analysis/syntax/nodes.js';
import { cached } from '../../../shared/cached.js';
import { findNearestPackage } from '../../../shared/packages.js';
import type { Application } from '../application.js';
import { listPackages } from '../cleanup.js';
import { detectFileStyle } from '../code-style.js';
import { isNameFree } from '../graphql-files.js';
import {
  type AddedImport,
  type ExistingImport,
  groupImports,
  Imports,
  listExistingImports,
  printImport,
} from '../imports.js';
import { LoadGraph } from '../load-order.js';
import { findExportName, isCommonJs } from '../module-syntax.js';
import type { FoundSelection } from '../selection-index.js';
import { withBlankLine, withComments, withLines } from '../text-ranges.js';
import { type GeneratedStatement, listReferences, listStatements } from './output.js';

/** The packages that make a route of each file in a folder, by that folder's name. */
const FILE_ROUTERS: Readonly<Record<string, RegExp>> = {
  pages: /^(next|gatsby|nuxt|astro|vite-plugin-pages)$/,
  routes: /^(@remix-run\/|@react-router\/|@tanstack\/.*(router|start)|@solidjs\/start)/,
  app: /^expo-router$/,
};

/** Whether a framework would take a new file beside this one for a route. SvelteKit reserves names that start with `+`. */
function isAmongRoutes({ path }: Module): boolean {
  const manifest = findNearestPackage(dirname(path));
  const folders = relative(manifest?.folder ?? '', dirname(path)).split(sep);
  const routers = Object.entries(FILE_ROUTERS).filter(([folder]) => folders.includes(folder));
  return (
    basename(path).startsWith('+') ||
    routers.some(([, router]) => listPackages(manifest).some((name) => router.test(name)))
  );
}

/** The modules that load any of the given ones, directly or not, and those themselves. */
function findLoaders({ graph, project }: Application, modules: readonly Module[]): Set<Module> {
  const loaders = new Set(modules);
  for (const module of loaders) {
    for (const importer of graph.findImporters(module.path)) {
      if (!loaders.has(importer) && listLoadedModules(project, importer).includes(module)) loaders.add(importer);
    }
  }
  return loaders;
}

const declares = ({ names, declaration }: GeneratedStatement, name: string): boolean =>
  names.includes(name) && /^(?!Export).*Declaration$/.test(declaration.type);

/** What leaves one module. */
interface PlannedMove {
  /** The path of the new module. */
  readonly path: string;
  /** All the statements of the old module. */
  readonly statements: readonly GeneratedStatement[];
  readonly moved: Set<GeneratedStatement>;
  /** The imports of the new module, by their local names. */
  readonly imports: Map<string, AddedImport>;
}

class SelectionMover {
  readonly moves = new Map<Module, PlannedMove>();
  readonly #application: Application;
  /** The modules that load generated code, which no new module may import. */
  readonly #loaders: ReadonlySet<Module>;

  constructor(application: Application, generated: readonly Module[]) {
    this.#application = application;
    this.#loaders = findLoaders(application, generated);
  }

  /** Plans to move a constant and all that it needs. Returns `false` if any of that must stay. */
  add(module: Module, name: string): boolean {
    const move = this.moves.get(module) ?? this.#start(module);
    const statement = move?.statements.find((each) => declares(each, name));
    if (!move || !statement || !this.#holdsSelection(statement)) return false;
    if (move.moved.has(statement)) return true;
    move.moved.add(statement);

    const imports = listExistingImports(module);
    return listReferences(statement.declaration).every((reference) => {
      const imported = imports.find(({ local }) => local.name === reference.name);
      if (!imported)
        return !move.statements.some((each) => declares(each, reference.name)) || this.add(module, reference.name);
      const added = this.#planImport(module, imported);
      if (added) move.imports.set(added.local, added);
      return added !== undefined;
    });
  }

  /** The new text of a module, and that of the module beside it. */
  write(module: Module, { path, statements, moved, imports }: PlannedMove): [path: string, text: string][] {
    const { text } = module;
    const style = detectFileStyle(this.#application, module);
    const specifier = this.#application.specifiers.of(path, module);
    const ordered = statements.filter((statement) => moved.has(statement));
    const remaining = statements.filter((statement) => !moved.has(statement));
    const used = new Set(remaining.flatMap(({ node }) => listReferences(node)).map(({ name }) => name));
    const ranges = ordered.map(({ node }) => withComments(module, node));
    const oldImports = new Imports(module, ranges, new Set(), []);
    const output = new MagicString(text);

    const declarations = ordered.map(({ node, declaration, names: [name = ''] }) => {
      const range = withComments(module, node);
      const isExported = node !== declaration;
      if (isExported || used.has(name)) oldImports.addMoved(specifier, name);
      if (isExported) {
        output.update(range.start, range.end, `export { ${name} }${style.semicolon}`);
        return text.slice(range.start, range.end);
      }
      const { start, end } = withBlankLine(text, withLines(text, range));
      output.remove(start, end);
      return new MagicString(text).prependRight(node.start ?? 0, 'export ').slice(range.start, range.end);
    });
    oldImports.write(output, style);

    const isRelative = ([first]: AddedImport[]): number => Number(first?.specifier.startsWith('.'));
    const groups = groupImports([...imports.values()]).sort((one, other) => isRelative(one) - isRelative(other));
    const head = groups.map((group) => printImport(group, style)).join('');
    return [
      [module.path, output.toString()],
      [path, head + declarations.map((code) => style.lineBreak + code + style.lineBreak).join('')],
    ];
  }

  #start(module: Module): PlannedMove | undefined {
    const application = this.#application;
    const isOwnScript = application.isEditable(module) && !application.getGraphQLFile(module);
    if (!isOwnScript || isCommonJs(module) || application.getFile(module)?.isLegacy || isAmongRoutes(module)) {
      return undefined;
    }
    return cached(this.moves, module, () => ({
      path: this.#choosePath(module),
      statements: listStatements(module),
      moved: new Set(),
      imports: new Map(),
    }));
  }

  /** `page.tsx` gets `page.operations.ts`. */
  #choosePath({ path }: Module): string {
    const stem = path.slice(0, -extname(path).length);
    const taken = [...this.#application.named, ...this.moves.values()].map((each) => each.path);
    for (let count = 1; ; count++) {
      const name = `${stem}.operations${count === 1 ? '' : count}`;
      const chosen = name + extname(path).replace(/x$/, '');
      if (isNameFree(name) && !taken.includes(chosen)) return chosen;
    }
  }

  /** Whether a statement only gives a name to a selection. Other code may have effects, whose order must not change. */
  #holdsSelection({ module, declaration }: GeneratedStatement): boolean {
    if (declaration.type !== 'VariableDeclaration' || declaration.kind !== 'const') return false;
    const [{ id, init } = {}, ...others] = declaration.declarations;
    if (id?.type !== 'Identifier' || !init || others.length > 0) return false;
    return this.#application.listCalls(module).some(({ node }) => node === unwrap(init));
  }

  /** The import that gives the new module a name that the old one imports, without loading generated code. */
  #planImport(module: Module, { specifier, name, isType, local }: ExistingImport): AddedImport | undefined {
    const { project, specifiers } = this.#application;
    const target = this.#application.imported(specifier, module);
    if (name === '*') return undefined;
    if (!target || !this.#loaders.has(target)) return { specifier, name, isType, local: local.name };

    const origin = isType ? undefined : findImportOrigin(project, module, { specifier, name });
    if (origin?.kind !== 'binding') return undefined;
    const { module: source, binding } = origin;
    if (!this.#loaders.has(source)) {
      const exported = findExportName(source, binding);
      return exported ?
          { specifier: specifiers.of(source.path, module), name: exported, local: local.name }
        : undefined;
    }
    const move = this.add(source, binding.name) && this.moves.get(source);
    return move ? { specifier: specifiers.of(move.path, module), name: binding.name, local: local.name } : undefined;
  }
}

/**
 * Moves the selections to modules that load no generated code. Their files keep all of their exports. Returns `undefined`
 * if any selection cannot be moved.
 */
export function moveSelections(
  application: Application,
  selections: readonly FoundSelection[],
  generated: readonly Module[],
): Application | undefined {
  const mover = new SelectionMover(application, generated);
  if (!selections.every(({ module, constant }) => constant && mover.add(module, constant.name))) return undefined;
  const result = application.withTexts(
    new Map([...mover.moves].flatMap(([module, move]) => mover.write(module, move))),
  );

  // Files that spread each other's fragments depend on the order in which they load, which the move would change.
  const graph = new LoadGraph(result);
  const isInCycle = (module: Module): boolean =>
    listLoadedModules(result.project, module).some((loaded) => graph.chain(loaded, module));
  const created = [...mover.moves.values()].map(({ path }) => result.project.module(path) as Module);
  return created.some(isInCycle) ? undefined : result;
}
