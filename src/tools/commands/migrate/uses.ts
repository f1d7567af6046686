import type { Node } from '@babel/types';
import type { ImportGraph } from '../../analysis/modules/graph.js';
import type { Module } from '../../analysis/modules/module.js';
import { getKey, getRange, isCall, isMember } from '../../analysis/syntax/nodes.js';
import { type Binding, getImportedName } from '../../analysis/syntax/scopes.js';
import { findDefinition } from '../../analysis/values/evaluator.js';
import {
  fromBinding,
  fromExpression,
  includeWrappers,
  type KeyPath,
  type Steps,
  toBinding,
} from '../../analysis/values/flow.js';
import { enterImporter, type ExportedValue, getExportName } from '../../analysis/values/uses.js';
import { formatLocation, formatPath, locate } from '../../shared/locations.js';
import type { Application } from './application.js';
import { getNames, listImportDeclarations } from './module-syntax.js';

/** A use of a constant: as a `value`, in a `type`, or `unseen`, by code that we can neither follow nor edit. */
export interface ConstantUse {
  readonly kind: 'value' | 'type' | 'unseen';
  readonly module: Module;
  readonly node: Node | undefined;
}

export const locateUse = ({ module, node }: ConstantUse): string =>
  node ? formatLocation(locate(module, getRange(node).start)) : formatPath(module.path);

/** Each `typeof name`. Through a namespace, whose `path` leads to the constant, such a use is not followed. */
function findTypeUses(module: Module, name: string, path: KeyPath): ConstantUse[] {
  const names = getNames(module);
  return names.inTypes(name).flatMap((node): ConstantUse[] => {
    const parent = names.parentInType(node);
    const isOtherMember = parent?.type === 'TSQualifiedName' && path.length > 0 && parent.right.name !== path[0];
    if (isOtherMember || parent?.type.startsWith('Import')) return [];
    return [{ kind: path.length === 0 ? 'type' : 'unseen', module, node }];
  });
}

/** The uses through `import type`, which the analysis does not follow. */
function findTypeImportUses({ project }: ImportGraph, importer: Module, exported: ExportedValue): ConstantUse[] {
  return (importer.parseError ? [] : listImportDeclarations(importer))
    .filter(({ source }) => project.resolve(source.value, importer.path) === exported.file)
    .flatMap(({ specifiers }) => specifiers)
    .filter((each) => !importer.scopes.bindingOf(each.local) && getImportedName(each) === getExportName(exported))
    .flatMap(({ local }) => findTypeUses(importer, local.name, exported.path.slice(1)));
}

/** Whether an expression only passes a constant on under a name: it exports it, or reads it from a namespace. */
function isLink({ scopes }: Module, node: Node, path: KeyPath): boolean {
  const parent = scopes.parentOf(node);
  return parent?.type === 'ExportSpecifier' || (path.length > 0 && isMember(parent) && getKey(parent) !== undefined);
}

/**
 * Follows a constant through exports, imports and namespaces, and stops at each expression that names it. Those are
 * the ones to edit. What the code then does with the value does not matter, since the edit keeps that value the same.
 */
function findNamedUses(graph: ImportGraph, start: Module, first: Steps): ConstantUse[] {
  const uses: ConstantUse[] = [];
  const followedExports = new Set<string>();
  const pending: [Module, Steps][] = [[start, first]];
  for (const [module, steps] of pending) {
    for (const step of steps) {
      const { path } = step;
      if (step.kind === 'toBinding') {
        uses.push(...findTypeUses(module, step.binding.name, path));
        pending.push([module, fromBinding(module, step.binding, path)]);
      } else if (step.kind === 'toExports') {
        const exported = { file: module.path, path };
        const key = JSON.stringify(exported);
        const importers =
          followedExports.has(key) ? [] : graph.findImportersOfName(module.path, getExportName(exported));
        followedExports.add(key);
        for (const importer of importers) {
          uses.push(...findTypeImportUses(graph, importer, exported));
          pending.push([importer, enterImporter(graph, importer, exported)]);
        }
      } else if (step.kind === 'toExpression' && isLink(module, step.node, path)) {
        pending.push([module, fromExpression(module, step.node, path, () => 'unknown')]);
      } else {
        const kind = step.kind === 'toExpression' && path.length === 0 ? 'value' : 'unseen';
        uses.push({ kind, module, node: 'node' in step ? step.node : undefined });
      }
    }
  }
  return uses;
}

/** `export default function name() {}` both declares a variable and exports its value. */
const followDefaultExport = ({ scopes }: Module, { declaration }: Binding): Steps =>
  scopes.parentOf(declaration)?.type === 'ExportDefaultDeclaration' ? [{ kind: 'toExports', path: ['default'] }] : [];

/** The uses of a variable in the whole application. Exporting or importing it is not a use. */
export const findConstantUses = ({ graph }: Application, module: Module, variable: Binding): ConstantUse[] =>
  findNamedUses(graph, module, [toBinding(variable, []), ...followDefaultExport(module, variable)]);

/** Finds code such as `Object.values(fragments)`, which would also get any export that the module gains. */
export function findUseOfAllExports({ graph }: Application, module: Module): ConstantUse | undefined {
  const uses = findNamedUses(graph, module, [{ kind: 'toExports', path: ['anExportThatNoCodeNames'] }]);
  return uses.find(({ node }) => node?.type === 'Identifier');
}

/** Clients that accept a document wherever they accept a string. */
const ACCEPTS_DOCUMENTS = /^(graphql-request|urql|@urql\/[^/]+)(\/|$)/;

/** The exceptions among their functions, which need a string. */
const STRING_FUNCTIONS = ['rawRequest', 'gql'];

const findOuterParent = (module: Module, node: Node): Node | undefined =>
  module.scopes.parentOf(includeWrappers(module, node));

/** Whether the use is `DOCUMENT.loc`, through which code reads a document's text. */
export function readsText({ kind, module, node }: ConstantUse): boolean {
  const parent = kind === 'value' && node ? findOuterParent(module, node) : undefined;
  return isMember(parent) && getKey(parent) === 'loc';
}

/** The function that receives the node as an argument, or as the `query` or `document` option of one. */
function findReceivingCallee(module: Module, node: Node): Node | undefined {
  const parent = findOuterParent(module, node);
  if (parent?.type === 'ObjectProperty' && ['query', 'document'].includes(getKey(parent) ?? '')) {
    const call = findOuterParent(module, module.scopes.parentOf(parent) as Node);
    return isCall(call) ? call.callee : undefined;
  }
  return isCall(parent) && parent.arguments.includes(includeWrappers(module, node) as never) ?
      parent.callee
    : undefined;
}

/** The package that exports a function, or that created the client on which a method is called. */
export function findCalleePackage(application: Application, module: Module, callee: Node): string | undefined {
  const origin = findDefinition(application.project, { module, node: callee });
  if (origin?.kind === 'external') return STRING_FUNCTIONS.includes(origin.name) ? undefined : origin.specifier;
  if (!isMember(callee) || STRING_FUNCTIONS.includes(getKey(callee) ?? '')) return undefined;
  const client = findDefinition(application.project, { module, node: callee.object });
  if (client?.kind !== 'expression' || !('callee' in client.node)) return undefined;
  const maker = findDefinition(application.project, { module: client.module, node: client.node.callee });
  return maker?.kind === 'external' ? maker.specifier : undefined;
}

/** Whether a document would do in place of the string that is used here. */
export function acceptsDocument(application: Application, { kind, module, node }: ConstantUse): boolean {
  const callee = kind === 'value' && node ? findReceivingCallee(module, node) : undefined;
  return callee !== undefined && ACCEPTS_DOCUMENTS.test(findCalleePackage(application, module, callee) ?? '');
}
