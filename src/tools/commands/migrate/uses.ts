import type { Identifier, ImportDeclaration, Node } from '@babel/types';
import { listImports } from '../../analysis/modules/imports.js';
import type { Module } from '../../analysis/modules/module.js';
import { findImportOrigin, type Origin, findExportOrigin } from '../../analysis/modules/origin.js';
import { isCall, isMember, getKey, getRange } from '../../analysis/syntax/nodes.js';
import { isComponentFile, ParseError } from '../../analysis/syntax/parse.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import { follow } from '../../analysis/tags/follow.js';
import { specifiersOf } from '../../analysis/tags/imported.js';
import { cached } from '../../shared/cached.js';
import { formatLocation, formatPath, locate } from '../../shared/locations.js';
import type { Application } from './application.js';
import { includeCasts } from './candidates.js';
import { getNames, importedName, listImportDeclarations } from './module-syntax.js';

/** A use of a constant: as a `value`, in a `type`, or `unseen`, which is by code that cannot be followed. */
export interface ConstantUse {
  readonly kind: 'value' | 'type' | 'unseen';
  readonly module: Module;
  readonly node: Node | undefined;
}

export const locateUse = ({ module, node }: ConstantUse): string =>
  node ? formatLocation(locate(module, getRange(node).start)) : formatPath(module.path);

/** Where a module uses a name that it declares. To export it is no use: those who import it are asked in turn. */
function findLocalUses(module: Module, name: string, binding: Binding | undefined): ConstantUse[] {
  const names = getNames(module);
  const values = (binding?.references ?? []).filter((node) => module.scopes.parentOf(node)?.type !== 'ExportSpecifier');
  const types = names.inTypes(name).filter((node) => !names.parentInType(node)?.type.startsWith('Import'));
  return [
    ...values.map((node): ConstantUse => ({ kind: 'value', module, node })),
    ...types.map((node): ConstantUse => ({ kind: 'type', module, node })),
    // The markup of a component is not read.
    ...(isComponentFile(module.path) ? [{ kind: 'unseen', module, node: undefined } as const] : []),
  ];
}

/** The uses of the constants of some modules, in the whole application. */
export class Uses {
  /** The modules that may import one of the constants. */
  readonly importers = new Set<Module>();
  /** The modules whose exports some code goes through one by one, each with that code. */
  readonly enumerated = new Map<Module, ConstantUse>();
  readonly #application: Application;
  readonly #imported = new Map<Binding, ConstantUse[]>();
  /** The modules that were asked about, and those that may export their constants again. */
  readonly #carriers: Set<Module>;

  constructor(application: Application, modules: readonly Module[]) {
    this.#application = application;
    this.#carriers = new Set(modules);
    for (const carrier of this.#carriers) {
      for (const importer of application.importersOf(carrier)) {
        this.importers.add(importer);
        if (/\bexport\s*[*{]/.test(importer.text)) this.#carriers.add(importer);
      }
    }
    for (const importer of this.importers) this.#read(importer);
  }

  of(module: Module, variable: Binding): ConstantUse[] {
    return [...findLocalUses(module, variable.name, variable), ...(this.#imported.get(variable) ?? [])];
  }

  #read(module: Module): void {
    try {
      for (const declaration of listImportDeclarations(module)) this.#readImport(module, declaration);
      for (const taken of listImports(module)) {
        if (!('node' in taken)) continue;
        this.#loseSightOf(this.#carrier(taken.specifier, module), { kind: 'unseen', module, node: taken.node });
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const use: ConstantUse = { kind: 'unseen', module, node: undefined };
      for (const specifier of specifiersOf(module)) this.#loseSightOf(this.#carrier(specifier, module), use);
    }
  }

  #carrier(specifier: string, importer: Module): Module | undefined {
    const module = this.#application.imported(specifier, importer);
    return module && this.#carriers.has(module) ? module : undefined;
  }

  #readImport(module: Module, { source, specifiers }: ImportDeclaration): void {
    if (!this.#carrier(source.value, module)) return;
    for (const specifier of specifiers) {
      const imported = { specifier: source.value, name: importedName(specifier) };
      const origin = findImportOrigin(this.#application.project, module, imported);
      const { local } = specifier;
      for (const use of findLocalUses(module, local.name, module.scopes.bindingOf(local))) this.#add(origin, use);
    }
  }

  #add(origin: Origin | undefined, use: ConstantUse): void {
    if (origin?.kind === 'binding') cached(this.#imported, origin.binding, () => []).push(use);
    if (origin?.kind !== 'namespace') return;
    const member = use.kind === 'value' && use.node ? use.module.scopes.parentOf(use.node) : undefined;
    const key = isMember(member) && getRange(member).start === use.node?.start ? getKey(member) : undefined;
    if (key === undefined) this.#loseSightOf(origin.module, { ...use, kind: 'unseen' });
    else this.#add(findExportOrigin(this.#application.project, origin.module, key), { ...use, node: member });
  }

  /** Counts the use against all that a module exports. */
  #loseSightOf(module: Module | undefined, use: ConstantUse, seen = new Set<Module>()): void {
    if (!module || seen.has(module)) return;
    seen.add(module);
    if (use.node?.type === 'Identifier') this.enumerated.set(module, use);
    const passedOn = module.parseError ? specifiersOf(module) : module.exports.stars;
    for (const specifier of passedOn) this.#loseSightOf(this.#carrier(specifier, module), use, seen);
    for (const exported of module.parseError ? [] : module.exports.named.values()) {
      const binding = exported.kind === 'binding' ? exported.binding : undefined;
      const imported = exported.kind === 'reexport' ? exported.imported : binding?.imported;
      if (imported) this.#loseSightOf(this.#carrier(imported.specifier, module), use, seen);
      else if (binding) cached(this.#imported, binding, () => []).push(use);
    }
  }
}

/** Clients that accept a document wherever they accept a string. */
const ACCEPTS_DOCUMENTS = /^(graphql-request|urql|@urql\/[^/]+)(\/|$)/;

/** The exceptions among their functions, which need a string. */
const STRING_FUNCTIONS = ['rawRequest', 'gql'];

/** shapeql's equivalents for the helpers of gql.tada and of graphql-codegen's client preset. */
const HELPERS = new Map([
  ['readFragment', 'readFragment'],
  ['useFragment', 'readFragment'],
  ['getFragmentData', 'readFragment'],
  ['FragmentOf', 'FragmentOf'],
  ['FragmentType', 'FragmentOf'],
  ['ResultOf', 'ResultOf'],
  ['DocumentType', 'ResultOf'],
  ['VariablesOf', 'VariablesOf'],
]);

const parentOf = (module: Module, node: Node): Node | undefined => module.scopes.parentOf(includeCasts(module, node));

/** Whether the use is `DOCUMENT.loc`, through which code reads a document's text. */
export function readsText({ kind, module, node }: ConstantUse): boolean {
  const parent = kind === 'value' && node ? parentOf(module, node) : undefined;
  return isMember(parent) && getKey(parent) === 'loc';
}

/** The function that receives the node as an argument, or as the `query` or `document` option of one. */
function findReceivingCallee(module: Module, node: Node): Node | undefined {
  const parent = parentOf(module, node);
  if (parent?.type === 'ObjectProperty' && ['query', 'document'].includes(getKey(parent) ?? '')) {
    const call = parentOf(module, module.scopes.parentOf(parent) as Node);
    return isCall(call) ? call.callee : undefined;
  }
  return isCall(parent) && parent.arguments.includes(includeCasts(module, node) as never) ? parent.callee : undefined;
}

/** The package that exports a function, or that created the client on which a method is called. */
function findCalleePackage(application: Application, module: Module, callee: Node): string | undefined {
  const origin = follow(application.project, module, callee);
  if (origin?.kind === 'external') return STRING_FUNCTIONS.includes(origin.name) ? undefined : origin.specifier;
  if (!isMember(callee) || STRING_FUNCTIONS.includes(getKey(callee) ?? '')) return undefined;
  const client = follow(application.project, module, callee.object);
  if (client?.kind !== 'expression' || !('callee' in client.node)) return undefined;
  const maker = follow(application.project, client.module, client.node.callee);
  return maker?.kind === 'external' ? maker.specifier : undefined;
}

/** Whether a document would do in place of the string that is used here. */
export function acceptsDocument(application: Application, { kind, module, node }: ConstantUse): boolean {
  const callee = kind === 'value' && node ? findReceivingCallee(module, node) : undefined;
  return callee !== undefined && ACCEPTS_DOCUMENTS.test(findCalleePackage(application, module, callee) ?? '');
}

/** The name of the helper in `helper(card, data)` or `Helper<typeof card>`. */
function findHelperName({ kind, module, node }: ConstantUse): Node | undefined {
  if (!node) return undefined;
  if (kind === 'value') {
    const call = module.scopes.parentOf(node);
    return isCall(call) && call.arguments[0] === node && call.arguments.length === 2 ? call.callee : undefined;
  }
  const names = getNames(module);
  const query = names.parentInType(node);
  const list = query?.type === 'TSTypeQuery' ? names.parentInType(query) : undefined;
  const type = list?.type === 'TSTypeParameterInstantiation' ? names.parentInType(list) : undefined;
  return type?.type === 'TSTypeReference' ? type.typeName : undefined;
}

/** A reference to another library's helper, and the name of shapeql's equivalent. */
export interface Helper {
  readonly node: Identifier;
  readonly name: string;
}

/** Whether an import leads to gql.tada, to the module that sets it up, or to the client preset's generated helpers. */
function exportsHelpers(application: Application, specifier: string, importer: Module): boolean {
  if (specifier === 'gql.tada' || specifier === '@graphql-typed-document-node/core') return true;
  const module = application.imported(specifier, importer);
  if (!module) return /^[.~#@].*\/(gql|fragment-masking)(\/index)?(\.js)?$/.test(specifier);
  return /gql\.tada|fragment-masking|' \$fragmentRefs'/.test(module.text);
}

export function findHelper(application: Application, use: ConstantUse): Helper | undefined {
  const node = findHelperName(use);
  if (node?.type !== 'Identifier') return undefined;
  for (const { source, specifiers } of listImportDeclarations(use.module)) {
    const specifier = specifiers.find(({ local }) => local.name === node.name);
    const name = specifier && HELPERS.get(importedName(specifier));
    if (name && exportsHelpers(application, source.value, use.module)) return { node, name };
  }
  return undefined;
}
