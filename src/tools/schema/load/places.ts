import { type ASTNode, Source } from 'graphql';

/** SDL that was made from introspection. The user never sees it, so its lines mean nothing to them. */
export class DerivedSource extends Source {}

export function placeOf({ loc }: ASTNode): string {
  if (!loc) return 'the schema';
  const { source, startToken } = loc;
  return source instanceof DerivedSource ? source.name : `${source.name}:${startToken.line}:${startToken.column}`;
}
