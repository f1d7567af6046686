import { basename } from 'node:path';
import type { ExecutableDefinitionNode } from 'graphql';
import { builderFunctionOf } from './definitions.js';

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `GetUser` gives `getUser`, `URLCheck` gives `urlCheck`, and `USER_BY_ID` gives `userById`. */
function camelCase(name: string): string {
  const words = (/[a-z]/.test(name) ? name : name.toLowerCase()).split('_').filter(Boolean);
  const joined = words.map(capitalized).join('');
  const text = joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase());
  return /^[a-z]/.test(text) ? text : `_${text}`;
}

/** The definition's name, or for an anonymous operation one from its file: `café-menu.graphql` gives `CafeMenu`. */
export function graphqlNameOf({ name, loc }: ExecutableDefinitionNode): string {
  if (name) return name.value;
  const stem = basename(loc?.source.name ?? '').replace(/\.[^.]*$/, '');
  const unaccented = stem.normalize('NFKD').replace(/\p{M}/gu, '');
  const words = unaccented.match(/[a-z\d]+/gi) ?? ['anonymous'];
  return words.map(capitalized).join('').replace(/^\d/, '_$&');
}

/**
 * The name, and the kind after it: `query Issues` gives `issuesQuery`. With the kind, no constant is a reserved word or
 * an import, and a new definition of another kind renames nothing.
 */
export function constantNameOf(node: ExecutableDefinitionNode): string {
  const name = camelCase(graphqlNameOf(node));
  const kind = capitalized(builderFunctionOf(node));
  return name.endsWith(kind) ? name : name + kind;
}

/** Adds the name to those that are taken, with the lowest number after it that makes it new. */
export function claimName(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  taken.add(name);
  return name;
}

/** A constant for each definition. Those that would still collide are numbered, in the order of their GraphQL names. */
export function constantNames(definitions: readonly ExecutableDefinitionNode[]): Map<ExecutableDefinitionNode, string> {
  const taken = new Set<string>();
  const named = definitions.filter(({ name }) => name);
  const sorted = named.sort((first, second) => (graphqlNameOf(first) < graphqlNameOf(second) ? -1 : 1));
  // Anonymous operations come last, so that a new one renames nothing.
  const all = [...sorted, ...definitions.filter(({ name }) => !name)];
  return new Map(all.map((node) => [node, claimName(taken, constantNameOf(node))]));
}
