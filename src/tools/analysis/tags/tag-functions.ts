import type { Node } from '@babel/types';
import type { Module } from '../modules/module.js';
import type { Origin } from '../modules/origin.js';
import type { Project } from '../modules/project.js';
import { isMember, keyOf, rangeOf } from '../syntax/nodes.js';
import { follow } from './follow.js';
import { isGeneratedFile } from './generated.js';
import { importedBy, specifiersOf } from './imported.js';

/**
 * What a tag gives as the program runs. `artifact` is what the compiler of Relay or Gatsby puts in its place, and
 * `unknown` is the answer of a function that may well send the text to a server.
 */
export type TagValue = 'document' | 'string' | 'artifact' | 'unknown';

const TAG_NAMES = ['gql', 'graphql'];

/** Packages whose default export is a tag, under any name. */
const TAG_PACKAGES = /^(graphql-tag|graphql-tag\.macro|graphql\.macro)$/;

const DOCUMENT_PACKAGES = /^(graphql-tag|graphql\.macro|gql\.tada|urql|@urql\/|@apollo\/|apollo-|@nuxtjs\/apollo)/;

const STRING_PACKAGES = /^(graphql-request|graphql-hooks|(fake|noop|dummy|code)-tag)(\/|$)/;

const COMPILER_PACKAGES = /^(react-relay|relay-runtime|relay-hooks|babel-plugin-relay|gatsby)(\/|$)/;

/** `gql` or `graphql`, if a callee is called so, here or where it comes from. */
export function nameOfTag(module: Module, callee: Node): string | undefined {
  if (isMember(callee)) return TAG_NAMES.find((name) => callee.object.type === 'Identifier' && name === keyOf(callee));
  if (callee.type !== 'Identifier') return undefined;
  const binding = module.scopes.bindingOf(callee);
  const { name = '', specifier = '' } = (binding && importedBy(module, binding)) ?? {};
  if (name === 'default' && TAG_PACKAGES.test(specifier)) return 'gql';
  return TAG_NAMES.find((each) => each === name || each === callee.name);
}

function valueFromPackage(specifier: string, isCalled: boolean): TagValue {
  if (COMPILER_PACKAGES.test(specifier)) return 'artifact';
  if (STRING_PACKAGES.test(specifier)) return 'string';
  // A file of the application that is missing is one that graphql-codegen has yet to write.
  const isOwnFile = /^([.~#$]|@\/|src\/)/.test(specifier);
  return !isCalled || isOwnFile || DOCUMENT_PACKAGES.test(specifier) ? 'document' : 'unknown';
}

/** A tag of the application's own gives a document if it comes of a library that makes them. */
function valueFromSource(origin: Extract<Origin, { kind: 'binding' | 'expression' }>, isCalled: boolean): TagValue {
  const { module } = origin;
  const { start, end } = rangeOf(origin.kind === 'binding' ? origin.binding.declaration : origin.node);
  const code = module.text.slice(start, end);
  if (isGeneratedFile(module) || /^initGraphQLTada\b/.test(code)) return 'document';
  if (isCalled) return 'unknown';
  const parses = /\bparse\(/.test(code) || specifiersOf(module).some((specifier) => DOCUMENT_PACKAGES.test(specifier));
  return parses && !/\bString\.raw\b/.test(code) ? 'document' : 'string';
}

/** What a function with the name of a tag gives, when it is used as a tag or `isCalled` with a text. */
export function valueOfTag(project: Project, module: Module, callee: Node, isCalled: boolean): TagValue {
  const origin = follow(project, module, callee);
  if (origin?.kind === 'external') return valueFromPackage(origin.specifier, isCalled);
  if (origin && origin.kind !== 'namespace') return valueFromSource(origin, isCalled);
  if (isCalled) return 'unknown';
  // Nuxt supplies a `gql` that nothing imports. Any other that cannot be followed is like `const gql = String.raw`.
  return callee.type === 'Identifier' && !module.scopes.bindingOf(callee) ? 'document' : 'string';
}
