// Points the imports of `.graphql` files at the modules that replace them.
import { basename } from 'node:path';
import type { ImportDeclaration, Node } from '@babel/types';
import type { ExecutableDefinitionNode } from 'graphql';
import MagicString from 'magic-string';
import type { Module } from '../../analysis/modules/module.js';
import { getCalleeName, getKey, isCall, isMember } from '../../analysis/syntax/nodes.js';
import { getImportedName } from '../../analysis/syntax/scopes.js';
import { mayHoldTags } from '../../analysis/tags/find-tags.js';
import { cached } from '../../shared/cached.js';
import { isFragment, listSpreads } from '../convert/definitions.js';
import type { Application } from './application.js';
import { detectFileStyle } from './code-style.js';
import { type GraphQLFile, isGraphQLPath, listDefinitions } from './graphql-files.js';
import { findSourceReader } from './hidden-uses.js';
import { groupImports, Imports, printImport } from './imports.js';
import { findExportName, listImportDeclarations } from './module-syntax.js';
import { SelectionIndex } from './selection-index.js';
import { getOwnRange } from './text-ranges.js';

/** A bundler's setting that loads `.graphql` files as strings. */
const LOADS_AS_TEXT = /\.\(?(graphql|gql)\b[\s\S]{0,150}?(raw-loader|asset\/source|['"]text['"])|plugin-string/;

/** Whether code treats an imported file as a string: it parses it, reads a string's property or builds a body with it. */
function isUsedAsText({ scopes, text }: Module, reference: Node): boolean {
  const parent = scopes.parentOf(reference);
  if (isMember(parent)) return !/^(kind|definitions|loc)$/.test(getKey(parent) ?? '');
  if (parent?.type === 'TemplateLiteral') return scopes.parentOf(parent)?.type !== 'TaggedTemplateExpression';
  if (parent?.type === 'ObjectProperty')
    return (
      getKey(parent) === 'source' ||
      /stringify\(\s*$/.test(text.slice(0, scopes.parentOf(parent)?.start ?? 0).slice(-30))
    );
  return (
    parent?.type === 'BinaryExpression' ||
    (isCall(parent) && /^(gql|parse|rawRequest)$/.test(getCalleeName(parent) ?? ''))
  );
}

/** The definition that a loader exports under a name. `default` is the whole file, which must have a single root. */
function findExported(
  definitions: readonly ExecutableDefinitionNode[],
  name: string,
): ExecutableDefinitionNode | undefined {
  if (name !== 'default') return definitions.find((node) => node.name?.value === name);
  const spread = new Set(definitions.flatMap(listSpreads));
  const roots = definitions.filter((node) => !isFragment(node) || !spread.has(node.name.value));
  return roots.length === 1 ? roots[0] : undefined;
}

/** Rewrites the imports of `.graphql` files that have modules. An import that may be of a string is left alone. */
class ImportRedirection {
  readonly #application: Application;
  readonly #index: SelectionIndex;
  readonly #byPath = new Map<string, GraphQLFile[]>();
  readonly #readsSource: boolean;
  /** The documents that each module must export, by the names of their selections. */
  readonly #documents = new Map<Module, Map<string, string>>();

  constructor(application: Application) {
    this.#application = application;
    this.#index = new SelectionIndex(application);
    for (const file of application.setup.graphqlFiles.values()) cached(this.#byPath, file.path, () => []).push(file);
    this.#readsSource = findSourceReader(application) !== undefined;
  }

  rewrite(importers: readonly Module[]): Map<string, string> {
    const texts = new Map<string, string>();
    for (const importer of importers) {
      const output = new MagicString(importer.text);
      for (const statement of listImportDeclarations(importer)) {
        const code = this.#redirect(importer, statement);
        const { start, end } = getOwnRange(importer, statement);
        if (code) output.update(start, end, code);
      }
      if (output.hasChanged()) texts.set(importer.path, output.toString());
    }
    for (const [module, documents] of this.#documents) texts.set(module.path, this.#addDocuments(module, documents));
    return texts;
  }

  /** The export that replaces what a loader exports from a `.graphql` file under a name. */
  #findSelection(path: string, exported: string): { module: Module; name: string; kind: string } | undefined {
    const parts = (this.#byPath.get(path) ?? []).map((file) => ({ file, definitions: listDefinitions(file) }));
    const node = findExported(
      parts.flatMap(({ definitions }) => definitions),
      exported,
    );
    const part = node && parts.find(({ definitions }) => definitions.includes(node));
    const module = part && this.#application.project.module(part.file.modulePath);
    const selection = module && this.#index.findConverted(module, node);
    const name = selection?.constant && findExportName(selection.module, selection.constant);
    return selection && name ? { module: selection.module, name, kind: selection.kind } : undefined;
  }

  #redirect(importer: Module, { source, specifiers, attributes, importKind }: ImportDeclaration): string | undefined {
    const application = this.#application;
    if (!isGraphQLPath(source.value) || source.value.includes('!') || attributes?.length) return undefined;
    const [path = ''] = application.project.resolution(source.value, importer.path).files;
    const found = specifiers.flatMap((item) => {
      const selection = this.#findSelection(path, getImportedName(item));
      const isText = importer.scopes.bindingOf(item.local)?.references.some((each) => isUsedAsText(importer, each));
      return selection && !isText ? [{ ...selection, local: item.local.name }] : [];
    });
    if (found.length === 0 || found.length < specifiers.length) return undefined;

    // A fragment is not a document, and only `toDocument` gives the `loc` that a `gql` tag interpolates.
    const needsLoc = this.#readsSource || mayHoldTags(importer.text) || /\.loc\b/.test(importer.text);
    const names = found.map(({ module, name, kind, local }) => ({
      specifier: application.specifiers.of(module.path, importer),
      name: needsLoc || kind === 'fragment' ? this.#nameDocument(module, name) : name,
      local,
      isType: importKind === 'type',
    }));
    const style = detectFileStyle(application, importer);
    return groupImports(names)
      .map((group) => printImport(group, style))
      .join('')
      .trimEnd();
  }

  #nameDocument(module: Module, selection: string): string {
    const name = `${selection}Document`;
    if (!module.exports.named.has(name)) cached(this.#documents, module, () => new Map()).set(selection, name);
    return name;
  }

  #addDocuments(module: Module, documents: ReadonlyMap<string, string>): string {
    const style = detectFileStyle(this.#application, module);
    const imports = new Imports(module, [], new Set(), documents.values());
    const toDocument = imports.use({ specifier: 'shapeql', name: 'toDocument', isForTopLevel: true });
    const output = new MagicString(module.text);
    for (const [selection, name] of documents) {
      output.append(
        `${style.lineBreak}export const ${name} = ${toDocument}(${selection})${style.semicolon}${style.lineBreak}`,
      );
    }
    imports.write(output, style);
    return output.toString();
  }
}

/** Returns the new text of each module that changes, by its path. */
export function redirectGraphQLImports(application: Application): Map<string, string> {
  const importers = application.named.filter(
    (module) =>
      module.specifiers.some(({ specifier }) => isGraphQLPath(specifier)) &&
      application.isEditable(module) &&
      !module.parseError,
  );
  const configures = ({ path, text }: Module): boolean =>
    /config|build/i.test(basename(path)) && LOADS_AS_TEXT.test(text);
  if (importers.length === 0 || application.modules.some(configures)) return new Map();
  return new ImportRedirection(application).rewrite(importers);
}
