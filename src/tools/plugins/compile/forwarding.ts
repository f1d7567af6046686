// Rewrites the variables that take functions from a builder, so that they keep it in a bundle only if they are used.
import type { Identifier, Node, VariableDeclaration, VariableDeclarator } from '@babel/types';
import { isMember, keyOf, unwrap } from '../../analysis/syntax/nodes.js';
import { CALL_KINDS } from '../../analysis/values/value.js';
import type { Editor } from './editor.js';

/** The variables that take a builder's functions from an object: `{ query: q } = from` and `q = from.query`. */
export interface Taking {
  readonly declarator: VariableDeclarator;
  readonly from: Node;
  readonly variables: readonly { readonly target: Identifier; readonly key: string }[];
}

export function takingOf(declarator: VariableDeclarator): Taking | undefined {
  const { id, init } = declarator;
  const value = init && unwrap(init);
  if (!value) return undefined;
  const pairs: [Node, string | undefined][] =
    id.type === 'ObjectPattern' ?
      id.properties.map((part) => (part.type === 'RestElement' ? [part, undefined] : [part.value, keyOf(part)]))
    : isMember(value) ? [[id, keyOf(value)]]
    : [];
  const variables = pairs.flatMap(([target, key]) =>
    target.type === 'Identifier' && key && CALL_KINDS.some((kind) => kind === key) ? { target, key } : [],
  );
  if (!variables.length || variables.length < pairs.length) return undefined;
  return { declarator, from: id.type === 'Identifier' && isMember(value) ? unwrap(value.object) : value, variables };
}

const forwarder = (builder: string, key: string): string => `(...args) => ${builder}.${key}(...args)`;

/** An object that stands for the builder that an expression gives, and evaluates it only when a function is called. */
export const standInFor = (builder: string): string =>
  `{ ${CALL_KINDS.map((key) => `${key}: ${forwarder(builder, key)}`).join(', ')} }`;

/** Puts functions that call a builder's in the place of top-level variables. */
export function forward(editor: Editor, { declarator, variables }: Taking, builder: string): void {
  const { scopes } = editor.module;
  const declaration = scopes.parentOf(declarator) as VariableDeclaration;
  if (declaration.kind !== 'const' || declaration.declarations.length > 1) {
    const assignments = variables.map(({ target, key }) => `${target.name} = ${forwarder(builder, key)}`);
    editor.replace(declarator, assignments.join(', '));
    return;
  }
  // Turbopack drops the imports of an unused function only if that is a declaration.
  const outer = scopes.parentOf(declaration);
  const [statement, modifier] = outer?.type === 'ExportNamedDeclaration' ? [outer, 'export '] : [declaration, ''];
  const functions = variables.map(
    ({ target, key }) => `${modifier}function ${target.name}(...args) { return ${builder}.${key}(...args); }`,
  );
  editor.replace(statement, functions.join(' '));
}

/** Empties variables in a function once all their calls are compiled. esbuild would keep them, used or not. */
export function emptyIfUnused(editor: Editor, { declarator, variables }: Taking): void {
  const references = variables.flatMap(({ target }) => editor.module.scopes.bindingOf(target)?.references ?? []);
  if (!references.every((reference) => editor.isReplaced(reference))) return;
  editor.replace(declarator, variables.map(({ target }) => `${target.name} = void 0`).join(', '));
}
