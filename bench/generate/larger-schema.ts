import {
  type ASTNode,
  type DocumentNode,
  isTypeDefinitionNode,
  Kind,
  type NameNode,
  parse,
  print,
  visit,
} from 'graphql';

const ROOTS = ['Query', 'Mutation'];

/** The types of a schema under new names. The fields of its roots, renamed too, extend the roots of the original. */
function copyOf(document: DocumentNode, suffix: string): string {
  const definitions = document.definitions.filter(isTypeDefinitionNode);
  const names = new Set(definitions.map(({ name }) => name.value).filter((name) => !ROOTS.includes(name)));
  const renamed = <Node extends { name: NameNode }>(node: Node): Node => ({
    ...node,
    name: { ...node.name, value: node.name.value + suffix },
  });

  function leave(node: ASTNode): ASTNode | undefined {
    if (node.kind === Kind.OBJECT_TYPE_DEFINITION && ROOTS.includes(node.name.value)) {
      return { kind: Kind.OBJECT_TYPE_EXTENSION, name: node.name, fields: node.fields?.map(renamed) };
    }
    const isType = node.kind === Kind.NAMED_TYPE || isTypeDefinitionNode(node);
    return isType && names.has(node.name.value) ? renamed(node) : undefined;
  }

  return print(visit({ kind: Kind.DOCUMENT, definitions }, { leave }));
}

/** One schema that holds `sdl` this many times over. */
export function largerSchema(sdl: string, times: number): string {
  const document = parse(sdl, { noLocation: true });
  return [sdl, ...Array.from({ length: times - 1 }, (_, index) => copyOf(document, `_${index + 2}`))].join('\n\n');
}
