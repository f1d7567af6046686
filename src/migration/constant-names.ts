import { type ExecutableDefinitionNode, Kind } from 'graphql';

export const builderFunctionOf = (node: ExecutableDefinitionNode): string =>
  node.kind === Kind.FRAGMENT_DEFINITION ? 'fragment' : node.operation;

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `GetUser` gives `getUser`, `URLCheck` gives `urlCheck`, and `USER_BY_ID` gives `userById`. */
function camelCase(name: string): string {
  const words = (/[a-z]/.test(name) ? name : name.toLowerCase()).split('_').filter(Boolean);
  const joined = words.map(capitalized).join('');
  const text = joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase());
  return /^[a-z]/.test(text) ? text : `_${text}`;
}

/**
 * The name, and the kind after it: `query Issues` gives `issuesQuery`. With the kind, no constant is a reserved word or
 * an import, and a new definition of another kind renames nothing.
 */
function plainName(node: ExecutableDefinitionNode): string {
  const name = camelCase(node.name?.value ?? '');
  const kind = capitalized(builderFunctionOf(node));
  return name.endsWith(kind) ? name : name + kind;
}

/** A constant for each definition. Those that would still collide are numbered, in the order of their GraphQL names. */
export function constantNames(definitions: readonly ExecutableDefinitionNode[]): Map<ExecutableDefinitionNode, string> {
  const counts = new Map<string, number>();
  const sorted = [...definitions].sort((first, second) =>
    (first.name?.value ?? '') < (second.name?.value ?? '') ? -1 : 1,
  );
  return new Map(
    sorted.map((node) => {
      const name = plainName(node);
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return [node, count === 1 ? name : `${name}${count}`];
    }),
  );
}
