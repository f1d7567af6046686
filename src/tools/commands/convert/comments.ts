import { type ASTNode, type ExecutableDefinitionNode, type Token, TokenKind, visit } from 'graphql';

/** The comments of a definition, by the definition or selection that each is about. */
export type Comments = ReadonlyMap<ASTNode, readonly string[]>;

/** `#import` and `#graphql` speak to tools, and mean nothing beside a selection. */
const isForTools = ({ value }: Token): boolean => /^\s*import\s+(.*\s)?["']|^\s*graphql\s*$/i.test(value);

/** Not `trim`: in a file of some code page, what looks like a no-break space may be half of a letter. */
const trimmed = (line: string): string => line.replace(/^ |(?<![ \t])[ \t]+$/g, '');

function nextInCode(token: Token): Token | null {
  let next = token.next;
  while (next?.kind === TokenKind.COMMENT) next = next.next;
  return next;
}

/** The nodes that can hold a comment, by their first token. */
function anchorsOf(definition: ExecutableDefinitionNode): Map<Token | null | undefined, ASTNode> {
  const anchors = new Map<Token | null | undefined, ASTNode>();
  const add = (node: ASTNode): void => void anchors.set(node.loc?.startToken, node);
  add(definition);
  visit(definition, { Field: add, FragmentSpread: add, InlineFragment: add });
  return anchors;
}

/** The first of the comments that lead up to a token. One at the end of the line before is not among them. */
function leadingToken(start: Token): Token {
  let first = start;
  while (first.prev?.kind === TokenKind.COMMENT && first.prev.prev?.line !== first.prev.line) first = first.prev;
  return first;
}

/** A comment on a line of its own goes with the node that follows it. Any other goes with the node begun last. */
export function commentsOf(definition: ExecutableDefinitionNode): Comments {
  const anchors = anchorsOf(definition);
  const comments = new Map<ASTNode, string[]>();
  const add = (node: ASTNode, text: string): void => {
    if (!comments.has(node)) comments.set(node, []);
    // JavaScript ends a comment at two more characters than GraphQL does.
    comments.get(node)?.push(...text.split(/[\n\u2028\u2029]/).map(trimmed));
  };

  if (!definition.loc) return comments;
  const { startToken, endToken } = definition.loc;
  let latest: ASTNode = definition;
  let following: ASTNode | undefined;
  // The comments that end a document go with its last definition.
  const lastLine = nextInCode(endToken)?.kind === TokenKind.EOF ? Number.POSITIVE_INFINITY : endToken.line;
  for (let token: Token | null = leadingToken(startToken); token && token.line <= lastLine; token = token.next) {
    if (token.kind !== TokenKind.COMMENT) {
      if (token.start > endToken.start) break;
      latest = anchors.get(token) ?? latest;
      following = undefined;
    } else if (!isForTools(token)) {
      const trailing = token.prev?.line === token.line;
      if (!trailing)
        following ??= anchors.get(nextInCode(token)) ?? (token.start > endToken.start ? definition : latest);
      add(following ?? latest, token.value);
    }
  }
  const { description } = definition as { description?: { value: string } };
  if (description) add(definition, description.value);
  return comments;
}
