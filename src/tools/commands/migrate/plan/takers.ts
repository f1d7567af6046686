// What the code around a use of a constant does with it.
import type { Identifier, Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { isCall, isMember, keyOf } from '../../../analysis/syntax/nodes.js';
import { follow } from '../../../analysis/tags/follow.js';
import type { Application } from '../application/application.js';
import { importedName, importsIn } from '../application/linkage.js';
import { namesIn } from '../application/names-in.js';
import type { ConstantUse } from '../application/uses.js';
import { outerOf } from './seats.js';

/** Clients that take a document wherever they take a string. */
const TAKES_EITHER = /^(graphql-request|urql|@urql\/[^/]+)(\/|$)/;

/** The functions of theirs that do not. */
const TAKES_STRINGS = ['rawRequest', 'gql'];

/** What shapeql calls the helpers of gql.tada and of graphql-codegen's client preset. */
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

const parentOf = (module: Module, node: Node): Node | undefined => module.scopes.parentOf(outerOf(module, node));

/** Whether it is `DOCUMENT.loc`, the way to a document's text. */
export function readsText({ kind, module, node }: ConstantUse): boolean {
  const parent = kind === 'value' && node ? parentOf(module, node) : undefined;
  return isMember(parent) && keyOf(parent) === 'loc';
}

/** The call that takes the node as an argument, or as the `query` or `document` of one. */
function callTaking(module: Module, node: Node): Node | undefined {
  const parent = parentOf(module, node);
  if (parent?.type === 'ObjectProperty' && ['query', 'document'].includes(keyOf(parent) ?? '')) {
    const call = parentOf(module, module.scopes.parentOf(parent) as Node);
    return isCall(call) ? call.callee : undefined;
  }
  return isCall(parent) && parent.arguments.includes(outerOf(module, node) as never) ? parent.callee : undefined;
}

/** The package that a function comes from, or that made the client whose method it is. */
function packageBehind(application: Application, module: Module, callee: Node): string | undefined {
  const origin = follow(application.project, module, callee);
  if (origin?.kind === 'external') return TAKES_STRINGS.includes(origin.name) ? undefined : origin.specifier;
  if (!isMember(callee) || TAKES_STRINGS.includes(keyOf(callee) ?? '')) return undefined;
  const client = follow(application.project, module, callee.object);
  if (client?.kind !== 'expression' || !('callee' in client.node)) return undefined;
  const maker = follow(application.project, client.module, client.node.callee);
  return maker?.kind === 'external' ? maker.specifier : undefined;
}

/** Whether a string that is used here could as well be a document. */
export function takesDocument(application: Application, { kind, module, node }: ConstantUse): boolean {
  const callee = kind === 'value' && node ? callTaking(module, node) : undefined;
  return callee !== undefined && TAKES_EITHER.test(packageBehind(application, module, callee) ?? '');
}

/** The name before `(card, data)` or `<typeof card>`. */
function helperAround({ kind, module, node }: ConstantUse): Node | undefined {
  if (!node) return undefined;
  if (kind === 'value') {
    const call = module.scopes.parentOf(node);
    return isCall(call) && call.arguments[0] === node && call.arguments.length === 2 ? call.callee : undefined;
  }
  const names = namesIn(module);
  const query = names.parentInType(node);
  const list = query?.type === 'TSTypeQuery' ? names.parentInType(query) : undefined;
  const type = list?.type === 'TSTypeParameterInstantiation' ? names.parentInType(list) : undefined;
  return type?.type === 'TSTypeReference' ? type.typeName : undefined;
}

/** A helper of another library at a use, and the name of shapeql's own. */
export interface Helper {
  readonly node: Identifier;
  readonly name: string;
}

/** gql.tada's helpers come from the package or from the module that sets it up, and the client preset's are generated. */
function exportsHelpers(application: Application, specifier: string, importer: Module): boolean {
  if (specifier === 'gql.tada' || specifier === '@graphql-typed-document-node/core') return true;
  const module = application.imported(specifier, importer);
  if (!module) return /^[.~#@].*\/(gql|fragment-masking)(\/index)?(\.js)?$/.test(specifier);
  return /gql\.tada|fragment-masking|' \$fragmentRefs'/.test(module.text);
}

export function helperAt(application: Application, use: ConstantUse): Helper | undefined {
  const node = helperAround(use);
  if (node?.type !== 'Identifier') return undefined;
  for (const { source, specifiers } of importsIn(use.module)) {
    const specifier = specifiers.find(({ local }) => local.name === node.name);
    const name = specifier && HELPERS.get(importedName(specifier));
    if (name && exportsHelpers(application, source.value, use.module)) return { node, name };
  }
  return undefined;
}
