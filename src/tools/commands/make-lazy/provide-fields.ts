import type { Node } from '@babel/types';
import type { Export } from '../../analysis/modules/imports.js';
import type { Module } from '../../analysis/modules/module.js';
import { findExportOrigin } from '../../analysis/modules/origin.js';
import type { ProjectAnalysis } from '../../analysis/selections/project-analysis.js';
import { getKey, getName, getRange, isMember, unwrap } from '../../analysis/syntax/nodes.js';
import type { Binding, Imported } from '../../analysis/syntax/scopes.js';
import { giveUp, quoteNode } from '../../analysis/values/unreadable.js';
import { cached } from '../../shared/cached.js';
import { findPackageFolder } from '../../shared/packages.js';

/** Text to put into a file. */
export interface Insertion {
  readonly module: Module;
  readonly offset: number;
  readonly text: string;
}

/** A name for a builder's `fields`, and the insertions that make it exist. Callers that share a name share these. */
export interface ProvidedName {
  readonly name: string;
  readonly insertions: readonly Insertion[];
}

/** The name that goes with a name for `fragment`: `adminFragment` gives `adminFields`. It is the first that is free. */
function chooseName(fragmentName: string, isFree: (name: string) => boolean): string {
  const matching = fragmentName.replace('fragment', 'fields').replace('Fragment', 'Fields');
  if (matching !== fragmentName && isFree(matching)) return matching;
  for (let count = 1; ; count++) {
    const name = `lazyFields${count > 1 ? count : ''}`;
    if (isFree(name)) return name;
  }
}

/** Adds an item after another in a list in braces, on a line of its own if that one has one. */
export function insertAfter(module: Module, item: Node, text: string): Insertion {
  const { start, end } = getRange(item);
  const gap = /\r?\n[ \t]*$/.exec(module.text.slice(Math.max(0, start - 200), start))?.[0] ?? ' ';
  return { module, offset: end, text: `,${gap}${text}` };
}

const rename = (from: string, separator: string, to: string): string => (from === to ? to : from + separator + to);

/**
 * Brings a builder's `fields` to a file by the same way that its `fragment` takes: it is destructured, exported and
 * imported wherever that is. Each method throws an `Unreadable` if it meets a way that it does not know.
 */
export class FieldsProvider {
  readonly #variables = new Map<Binding, ProvidedName>();
  readonly #exports = new Map<Export, ProvidedName>();
  /** The names that have been chosen in each module, as variables or as exports. */
  readonly #chosen = new Map<Module, Set<string>>();

  constructor(readonly analysis: ProjectAnalysis) {}

  /** The code that calls `fields`, given the code that calls `fragment`. */
  provideCallee(module: Module, outer: Node): ProvidedName {
    const callee = unwrap(outer);
    const binding = module.scopes.bindingOf(callee);
    if (binding) return this.#provideVariable(module, binding);
    if (!isMember(callee)) return this.#refuse(module, callee);

    const { valueAt, builderAt } = this.analysis.analyze(module);
    const { start, end } = getRange(callee.object);
    const owner = valueAt(callee.object);
    const member =
      builderAt(callee.object) ? { name: 'fields', insertions: [] }
      : owner?.kind === 'namespace' ? this.#provideExport(owner.module, getKey(callee) ?? '')
      : this.#refuse(module, callee);
    return { ...member, name: `${module.text.slice(start, end)}.${member.name}` };
  }

  #refuse(module: Module, node: Node): never {
    const advice = 'Export both from the builder, as in `export const { fragment, fields } = createBuilder(schema)`.';
    return giveUp({ module, node }, `\`fields\` cannot be added beside ${quoteNode({ module, node })}. ${advice}`);
  }

  /** Whether an expression of a module is the `fields` of the builder whose `fragment` is another expression. */
  #isFields(module: Module, node: Node, fragment: Node): boolean {
    const { valueAt } = this.analysis.analyze(module);
    const [one, other] = [valueAt(node), valueAt(fragment)];
    return (
      one?.kind === 'function' &&
      one.name === 'fields' &&
      other?.kind === 'function' &&
      one.builder.node === other.builder.node
    );
  }

  #provideVariable(module: Module, binding: Binding): ProvidedName {
    return cached(this.#variables, binding, () => {
      const { scopes } = module;
      const { declaration, identifier, imported, references } = binding;
      const isVisible = (other: Binding): boolean =>
        references.every((use) => scopes.lookUp(other.name, use) === other);
      const siblings = imported ? [...scopes.topLevel.values()] : this.#listSiblings(module, identifier);
      const existing = siblings.find(
        (other) => isVisible(other) && this.#isFields(module, other.identifier, identifier),
      );
      if (existing) return { name: existing.name, insertions: [] };

      const isExported = [...module.exports.named.values()].some(
        (each) => each.kind === 'binding' && each.binding === binding,
      );
      const name = this.#choose(
        module,
        binding.name,
        isExported,
        (name) => !scopes.globals.has(name) && [identifier, ...references].every((use) => !scopes.lookUp(name, use)),
      );
      if (imported && declaration.type === 'ImportSpecifier') {
        const exported = this.#provideImported(module, imported, declaration);
        return {
          name,
          insertions: [...exported.insertions, insertAfter(module, declaration, rename(exported.name, ' as ', name))],
        };
      }
      const property = scopes.parentOf(identifier);
      const source =
        declaration.type === 'VariableDeclarator' &&
        scopes.parentOf(property as Node) === declaration.id &&
        declaration.init;
      if (!source || !this.analysis.analyze(module).builderAt(source)) return this.#refuse(module, identifier);
      return { name, insertions: [insertAfter(module, property as Node, rename('fields', ': ', name))] };
    });
  }

  /** The variables that the same object pattern declares. */
  #listSiblings({ scopes }: Module, identifier: Node): Binding[] {
    const pattern = scopes.parentOf(scopes.parentOf(identifier) as Node);
    const properties = pattern?.type === 'ObjectPattern' ? pattern.properties : [];
    return properties.flatMap((property) => ('value' in property && scopes.bindingOf(property.value)) || []);
  }

  #provideImported(importer: Module, { specifier, name }: Imported, node: Node): ProvidedName {
    const module = this.analysis.project.imported(specifier, importer.path);
    return module ? this.#provideExport(module, name) : this.#refuse(importer, node);
  }

  /** The name under which a module exports `fields`, given the one under which it exports `fragment`. */
  #provideExport(module: Module, fragmentName: string): ProvidedName {
    const { project } = this.analysis;
    const exported = module.exports.named.get(fragmentName);
    if (!exported) {
      const starred = module.exports.stars.flatMap((specifier) => project.imported(specifier, module.path) ?? []);
      const source = starred.find((each) => findExportOrigin(project, each, fragmentName)?.kind === 'binding');
      return this.#provideExport(source ?? this.#refuse(module, module.syntax.scripts[0] as Node), fragmentName);
    }
    return cached(this.#exports, exported, () => {
      const specifiers = module.syntax.scripts
        .flatMap(({ body }) => body)
        .flatMap((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.specifiers : []));
      const specifier = specifiers.find((each) => getName(each.exported) === fragmentName);
      const inner =
        exported.kind === 'binding' ? this.#provideVariable(module, exported.binding)
        : exported.kind === 'reexport' ? this.#provideImported(module, exported.imported, specifier as Node)
        : this.#refuse(module, exported.node);
      // The variable is declared by `export const { … }`.
      if (!specifier) return inner;

      const isInner = (other: Export): boolean =>
        other.kind === 'binding' ?
          other.binding.name === inner.name
        : other.kind === 'reexport' &&
          exported.kind === 'reexport' &&
          other.imported.name === inner.name &&
          other.imported.specifier === exported.imported.specifier;
      const [existing] =
        [...module.exports.named].find(([, other]) => other.kind === exported.kind && isInner(other)) ?? [];
      if (existing) return { ...inner, name: existing };
      const isOwnVariable = exported.kind === 'binding' && inner.insertions.length > 0;
      const name = isOwnVariable ? inner.name : this.#choose(module, fragmentName, true, () => true);
      return {
        name,
        insertions: [...inner.insertions, insertAfter(module, specifier, rename(inner.name, ' as ', name))],
      };
    });
  }

  /** Chooses a name in a module. One that is exported must also be free in each module that has `export *` of this one. */
  #choose(module: Module, fragmentName: string, isExported: boolean, isFree: (name: string) => boolean): string {
    const { graph, project } = this.analysis;
    if (findPackageFolder(module.path)) this.#refuse(module, module.syntax.scripts[0] as Node);
    const exporters = new Set([module]);
    for (const { path } of isExported ? exporters : []) {
      for (const importer of graph.findImporters(path)) {
        const stars = /\bexport\s*\*/.test(importer.text) && !importer.parseError ? importer.exports.stars : [];
        if (stars.some((specifier) => project.resolve(specifier, importer.path) === path)) exporters.add(importer);
      }
    }
    const name = chooseName(
      fragmentName,
      (name) =>
        isFree(name) &&
        [...exporters].every(
          (each) =>
            !this.#chosen.get(each)?.has(name) &&
            (findExportOrigin(project, each, name)?.kind ?? 'external') === 'external',
        ),
    );
    for (const each of exporters) cached(this.#chosen, each, () => new Set()).add(name);
    return name;
  }
}
