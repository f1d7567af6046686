// Decides what replaces a group of graphql-codegen's modules. Only the statements that the application needs are kept.
// Documents become selections, and types are derived from those and from the schema. Anything else, such as a hook, is
// kept as it is, so this needs no knowledge of the plugin that wrote it.
import {
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type GraphQLNamedType,
  isEnumType,
  isInputObjectType,
  isObjectType,
  isScalarType,
  isUnionType,
} from 'graphql';
import type { Module } from '../../../analysis/modules/module.js';
import { cached } from '../../../shared/cached.js';
import { formatPath } from '../../../shared/locations.js';
import {
  addSpreadFragments,
  describeDefinition,
  getDefinitionKind,
  indexFragments,
} from '../../convert/definitions.js';
import type { Application } from '../application.js';
import { type ExistingImport, listExistingImports } from '../imports.js';
import { findExportName } from '../module-syntax.js';
import { type FoundSelection, normalizeName, type SelectionIndex } from '../selection-index.js';
import { ALL_EXPORTS, ALL_VALUES, type ImportedNames } from './imported-names.js';
import {
  type DocumentCopy,
  type GeneratedStatement,
  listReferences,
  listStatements,
  readDocumentCopy,
} from './output.js';
import { getPropertyName, listObjectTypes, listStrings, type TypeCategory } from './type-settings.js';

/** How a statement is written in the new module. */
export type StatementPlan =
  | { readonly kind: 'copy' }
  | { readonly kind: 'document'; readonly copy: DocumentCopy; readonly selection: FoundSelection }
  | { readonly kind: 'result' | 'variables'; readonly selection: FoundSelection }
  | { readonly kind: 'schemaType' | 'enum'; readonly type: GraphQLNamedType };

const NOT_MIGRATED =
  'it is still imported for operations or fragments that have no selection yet. Migrate those first.';

const HAS_METADATA = 'the __meta__ of its documents would be lost. For persisted documents, use "shapeql extract".';

const KIND_SUFFIX = /(Query|Mutation|Subscription|Fragment)$/;

/** Whether a declaration has the members of a schema type, and so is not something else with a similar name. */
function declaresType({ declaration }: GeneratedStatement, type: GraphQLNamedType): boolean {
  const areSame = (found: readonly unknown[], expected: readonly string[]): boolean =>
    new Set(found).size === expected.length && expected.every((name) => found.includes(name));
  if (isEnumType(type)) {
    const values = listStrings(declaration);
    return (
      declaration.type !== 'VariableDeclaration' &&
      areSame(
        values,
        type.getValues().map(({ name }) => name),
      )
    );
  }
  const properties = listObjectTypes(declaration)
    .flat()
    .map(getPropertyName)
    .filter((name) => name !== '__typename');
  if (isUnionType(type)) return declaration.type === 'TSTypeAliasDeclaration' && properties.length === 0;
  return !isScalarType(type) && areSame(properties, Object.keys(type.getFields()));
}

export class Replacement {
  /** The statements that the new modules have. */
  readonly kept = new Map<GeneratedStatement, StatementPlan>();
  /** The names that the kept statements of each module refer to. */
  readonly referenced = new Map<Module, Set<string>>();
  /** Why graphql-codegen is still needed. If there is any reason, nothing is replaced. */
  readonly blockers = new Set<string>();
  readonly statements: ReadonlyMap<Module, readonly GeneratedStatement[]>;
  /** The module that has the schema's types, and gets the settings. */
  readonly base: Module;
  readonly #byName = new Map<Module, Map<string, GeneratedStatement[]>>();
  readonly #copies = new Map<GeneratedStatement, DocumentCopy>();
  /** The first copy of each definition, by its kind and name. */
  readonly #copiedDefinitions = new Map<string, ExecutableDefinitionNode>();
  readonly #copiedFragments: ReadonlyMap<string, FragmentDefinitionNode>;
  readonly #schemaTypes = new Map<string, GraphQLNamedType[]>();
  #firstStale: string | undefined;
  readonly #typeNames = new Set<string>();
  readonly #imports = new Map<Module, ExistingImport[]>();

  constructor(
    readonly application: Application,
    readonly index: SelectionIndex,
    readonly modules: readonly Module[],
    imported: ImportedNames,
  ) {
    this.statements = new Map(modules.map((module) => [module, listStatements(module)]));
    for (const statement of [...this.statements.values()].flat()) {
      const named = cached(this.#byName, statement.module, () => new Map<string, GeneratedStatement[]>());
      for (const name of statement.names) cached(named, name, () => []).push(statement);
      if (statement.isType) this.#typeNames.add(normalizeName(statement.names[0] ?? ''));
      const copy = readDocumentCopy(statement);
      if (copy) this.#copies.set(statement, copy);
      for (const node of copy?.definitions ?? [])
        cached(this.#copiedDefinitions, normalizeName(describeDefinition(node)), () => node);
    }
    this.#copiedFragments = indexFragments([...this.#copiedDefinitions.values()]);
    for (const type of Object.values(application.schema.getTypeMap()))
      cached(this.#schemaTypes, normalizeName(type.name), () => []).push(type);
    const declares = (name: string): Module | undefined => modules.find((module) => this.find(module, name).length > 0);
    this.base = declares('Scalars') ?? declares('Exact') ?? (modules[0] as Module);

    for (const module of modules) for (const name of new Set(imported.list(module))) this.#keep(module, name);
    // The loop also visits the statements that are kept while it runs.
    for (const [statement, plan] of this.kept) this.#keepReferences(statement, plan);
  }

  find(module: Module, name: string): GeneratedStatement[] {
    return this.#byName.get(module)?.get(name) ?? [];
  }

  listImports(module: Module): ExistingImport[] {
    return cached(this.#imports, module, () => listExistingImports(module));
  }

  /** The category of each generated type, whether or not it is kept. */
  categorizeTypes(): Map<GeneratedStatement, TypeCategory> {
    const categories = new Map<GeneratedStatement, TypeCategory>();
    for (const statement of [...this.statements.values()].flat().filter(({ isType }) => isType)) {
      const type = this.#findSchemaType(statement);
      if (isInputObjectType(type)) categories.set(statement, 'inputs');
      else if (isObjectType(type)) categories.set(statement, 'objects');
      else if (!type && this.#isResultType(statement)) categories.set(statement, 'results');
    }
    return categories;
  }

  /** Whether graphql-codegen wrote a type for a selection's result. */
  hasTypeFor({ name = '', kind }: FoundSelection): boolean {
    return this.#typeNames.has(normalizeName(name + kind)) || this.#typeNames.has(normalizeName(`${name}Variables`));
  }

  #block({ module }: GeneratedStatement, cause: string): StatementPlan {
    this.blockers.add(`${formatPath(module.path)}: ${cause}`);
    return { kind: 'copy' };
  }

  #keep(module: Module, name: string): void {
    const statements = this.statements.get(module) ?? [];
    const found =
      name === ALL_EXPORTS ? statements
      : name === ALL_VALUES ? statements.filter(({ isType }) => !isType)
      : this.find(module, name);
    for (const statement of found) cached(this.kept, statement, () => this.#plan(statement));
    for (const specifier of found.length === 0 || name.startsWith('*') ? module.exports.stars : []) {
      const target = this.application.imported(specifier, module);
      if (target && target !== module) this.#keep(target, name);
    }
  }

  #keepReferences({ module, node }: GeneratedStatement, plan: StatementPlan): void {
    if (plan.kind === 'enum') return;
    if (plan.kind !== 'copy' && plan.kind !== 'document') {
      this.#keep(this.base, 'Scalars');
      return;
    }
    for (const { name, member } of listReferences(node, plan.kind === 'document' ? plan.copy.node : undefined)) {
      cached(this.referenced, module, () => new Set()).add(name);
      const imported = this.listImports(module).find(({ local }) => local.name === name);
      const target = imported && this.application.imported(imported.specifier, module);
      if (!imported) this.#keep(module, name);
      else if (target) this.#keep(target, imported.name === '*' ? (member ?? ALL_VALUES) : imported.name);
    }
  }

  #plan(statement: GeneratedStatement): StatementPlan {
    const {
      module,
      names: [name = ''],
    } = statement;
    const copy = this.#copies.get(statement);
    if (copy?.hasMetadata) return this.#block(statement, HAS_METADATA);
    if (copy) return this.#planDocument(statement, copy);
    if (/^(graphql|gql)$/.test(name)) {
      this.blockers.add(`${formatPath(module.path)}: its ${name}() is still imported. Deal with the tags that stay.`);
    }
    if (/Resolvers$/.test(name) && this.find(module, 'Resolvers').length > 0) {
      this.blockers.add(
        `${formatPath(module.path)}: it has the types of a server's resolvers, which shapeql does not write.`,
      );
    }
    const type = this.#findSchemaType(statement);
    if (type) return { kind: statement.declaration.type === 'TSEnumDeclaration' ? 'enum' : 'schemaType', type };
    const [result = statement] = name.endsWith('Variables') ? this.find(module, name.replace(/Variables$/, '')) : [];
    return statement.isType && this.#isResultType(result) ? this.#planType(statement, result) : { kind: 'copy' };
  }

  #findSchemaType(statement: GeneratedStatement): GraphQLNamedType | undefined {
    if (!statement.isType && statement.declaration.type !== 'TSEnumDeclaration') return undefined;
    return this.#schemaTypes
      .get(normalizeName(statement.names[0] ?? ''))
      ?.find((type) => declaresType(statement, type));
  }

  #isResultType(statement: GeneratedStatement): boolean {
    const {
      module,
      declaration,
      names: [name = ''],
    } = statement;
    const isNamedSo = KIND_SUFFIX.test(name) || this.find(module, `${name}Variables`).length > 0;
    return isNamedSo && !this.#schemaTypes.has(normalizeName(name)) && listObjectTypes(declaration).length > 0;
  }

  /** Whether the new module can import a selection, once it has an `export`. */
  #canImport({ module, constant }: FoundSelection): boolean {
    return (
      constant !== undefined && (findExportName(module, constant) !== undefined || this.application.isEditable(module))
    );
  }

  #matchesCopy(selection: FoundSelection, copy: ExecutableDefinitionNode): boolean {
    return this.index.isEquivalent(addSpreadFragments([copy], this.#copiedFragments), selection.definitions);
  }

  /** Says why none of the selections with a similar name is the original of a copy. */
  #blockOnCopy(
    statement: GeneratedStatement,
    copy: ExecutableDefinitionNode,
    named: readonly FoundSelection[],
  ): StatementPlan {
    const isStale = named.some(({ kind, name }) => kind === getDefinitionKind(copy) && name === copy.name?.value);
    if (!isStale) return this.#block(statement, NOT_MIGRATED);
    // One changed fragment makes many copies stale, and one example is enough.
    this.#firstStale ??= describeDefinition(copy);
    return this.#block(
      statement,
      `its copy of the ${this.#firstStale} differs from the selection. Run graphql-codegen again.`,
    );
  }

  #planDocument(statement: GeneratedStatement, copy: DocumentCopy): StatementPlan {
    const [node] = copy.definitions as [ExecutableDefinitionNode];
    const named = this.index.findByName(node.name?.value ?? '', statement.module);
    const equal = named.filter((selection) => this.#matchesCopy(selection, node));
    if (equal.length === 0) return this.#blockOnCopy(statement, node, named);
    const selection = equal.find((each) => this.#canImport(each));
    const cause = `it needs the ${describeDefinition(node)}, whose selection is not in an exported constant. Give it one.`;
    return selection ? { kind: 'document', copy, selection } : this.#block(statement, cause);
  }

  /** graphql-codegen names the type of `query books` either `BooksQuery` or, under some options, `Books`. */
  #planType(statement: GeneratedStatement, { module, names: [name = ''] }: GeneratedStatement): StatementPlan {
    const kind = KIND_SUFFIX.exec(name)?.[0].toLowerCase();
    const named = [name.replace(KIND_SUFFIX, ''), name]
      .map((each) => this.index.findByName(each, module).filter((selection) => !kind || selection.kind === kind))
      .find((found) => found.length > 0);
    if (!named) return this.#block(statement, NOT_MIGRATED);

    const [nearest] = named as [FoundSelection];
    const copy = this.#copiedDefinitions.get(normalizeName(describeDefinition(nearest.definitions[0])));
    // Without a copy to compare with, selections of one name must be the same, or we cannot tell which is meant.
    const isUnambiguous = (): boolean =>
      named.every(({ definitions }) => this.index.isEquivalent(nearest.definitions, definitions));
    const matching =
      copy ? named.filter((selection) => this.#matchesCopy(selection, copy))
      : isUnambiguous() ? named
      : [];
    if (copy && matching.length === 0) return this.#blockOnCopy(statement, copy, named);
    const selection = matching.find((each) => this.#canImport(each));
    return selection ? { kind: statement.names[0] === name ? 'result' : 'variables', selection } : { kind: 'copy' };
  }
}
