import { type ASTNode, Source } from 'graphql';
import type { NamedText } from '../files/read-text.js';

/** SDL that was made from introspection. The user never sees it, so its lines mean nothing to them. */
export class DerivedSource extends Source {}

/** `file:line:column`, which terminals and editors follow. */
export function placeAt({ name, text }: NamedText, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `${name}:${line}:${offset - lineStart + 1}`;
}

export function placeOf({ loc }: ASTNode): string {
  if (!loc) return 'the schema';
  const { source, startToken } = loc;
  return source instanceof DerivedSource ? source.name : `${source.name}:${startToken.line}:${startToken.column}`;
}
