// A Federation supergraph describes more than its router serves: clients cannot see what it marks `@inaccessible`.
import { type ConstDirectiveNode, type DefinitionNode, Kind } from 'graphql';
import type { MergedSchema } from './merge-definitions.js';
import { findString, findValue } from './parse-graphql.js';

const SPECIFICATION = /^https:\/\/specs\.apollo\.dev\/inaccessible\/v\d/;

/** Federation 2 writes `@link(url:)`, and Federation 1 `@core(feature:)`. */
const linksSpecification = (directive: ConstDirectiveNode): boolean =>
  SPECIFICATION.test(findString(directive.arguments, 'url') ?? findString(directive.arguments, 'feature') ?? '');

/** The link may rename the directive, with `as: "hidden"` or `import: [{ name: "@inaccessible", as: "@hidden" }]`. */
function readDirectiveName(link: ConstDirectiveNode): string {
  const imports = findValue(link.arguments, 'import');
  for (const item of imports?.kind === Kind.LIST ? imports.values
  : imports ? [imports]
  : []) {
    if (item.kind === Kind.STRING && item.value === '@inaccessible') return 'inaccessible';
    if (item.kind === Kind.OBJECT && findString(item.fields, 'name') === '@inaccessible') {
      return findString(item.fields, 'as')?.slice(1) ?? 'inaccessible';
    }
  }
  return findString(link.arguments, 'as') ?? 'inaccessible';
}

/**
 * Removes the inaccessible types, fields, arguments and enum values, if the definitions are a supergraph's. A subgraph
 * links another specification and keeps them, because its own server does serve them.
 */
export function removeInaccessible(schema: MergedSchema, definitions: readonly DefinitionNode[]): void {
  const link = definitions
    .flatMap((node) => (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION ? node : []))
    .flatMap((node) => node.directives ?? [])
    .find(linksSpecification);
  if (!link) return;

  const directiveName = readDirectiveName(link);
  const isAccessible = ({ directives = [] }: { readonly directives?: readonly ConstDirectiveNode[] }): boolean =>
    !directives.some(({ name }) => name.value === directiveName);

  const removed = new Set([...schema.types].filter(([, type]) => !isAccessible(type)).map(([name]) => name));
  for (const name of removed) schema.types.delete(name);
  for (const [operation, root] of schema.roots) if (removed.has(root.name.value)) schema.roots.delete(operation);
  for (const [name, directive] of schema.directives) {
    schema.directives.set(name, { ...directive, arguments: directive.arguments?.filter(isAccessible) });
  }
  for (const { members, related } of schema.types.values()) {
    for (const name of related.keys()) if (removed.has(name)) related.delete(name);
    for (const [name, member] of members) {
      if (!isAccessible(member)) members.delete(name);
      else if ('arguments' in member)
        members.set(name, { ...member, arguments: member.arguments?.filter(isAccessible) });
    }
  }
}
