import { type ASTNode, type ExecutableDefinitionNode, type Token, TokenKind, visit } from 'graphql';

/** The comments in a definition, keyed by the definition or selection that each one describes. */
export type Comments = ReadonlyMap<ASTNode, readonly string[]>;

/** `#import` and `#graphql` are instructions for tools, and are not carried over. */
const isForTools = ({ value }: Token): boolean => /^\s*import\s+(.*\s)?["']|^\s*graphql\s*$/i.test(value);

/**
 * `trim` is unsafe here: in a file that is not UTF-8, a byte that reads as a no-break space may be half a character.
 */
const trimComment = (line: string): string => line.replace(/^ |(?<![ \t])[ \t]+$/g, '');

function findNextCode(token: Token): Token | null {
  let next = token.next;
  while (next?.kind === TokenKind.COMMENT) next = next.next;
  return next;
}

/** The nodes that a comment can be attached to, keyed by their first token. */
function findCommentTargets(definition: ExecutableDefinitionNode): Map<Token | null | undefined, ASTNode> {
  const targets = new Map<Token | null | undefined, ASTNode>();
  const add = (node: ASTNode): void => void targets.set(node.loc?.startToken, node);
  add(definition);
  visit(definition, { Field: add, FragmentSpread: add, InlineFragment: add });
  return targets;
}

/**
 * The first of the comments directly above a token. A comment at the end of the previous line of code does not count.
 */
function findFirstLeadingComment(start: Token): Token {
  let first = start;
  while (first.prev?.kind === TokenKind.COMMENT && first.prev.prev?.line !== first.prev.line) first = first.prev;
  return first;
}

/** Attaches a comment on its own line to the node after it, and any other comment to the node that started last. */
export function collectComments(definition: ExecutableDefinitionNode): Comments {
  const targets = findCommentTargets(definition);
  const comments = new Map<ASTNode, string[]>();
  const add = (node: ASTNode, text: string): void => {
    if (!comments.has(node)) comments.set(node, []);
    // In JavaScript, U+2028 and U+2029 also end a line comment.
    comments.get(node)?.push(...text.split(/[\n\u2028\u2029]/).map(trimComment));
  };

  if (!definition.loc) return comments;
  const { startToken, endToken } = definition.loc;
  let latest: ASTNode = definition;
  let following: ASTNode | undefined;
  // Comments at the end of a document are attached to its last definition.
  const lastLine = findNextCode(endToken)?.kind === TokenKind.EOF ? Number.POSITIVE_INFINITY : endToken.line;
  for (
    let token: Token | null = findFirstLeadingComment(startToken);
    token && token.line <= lastLine;
    token = token.next
  ) {
    if (token.kind !== TokenKind.COMMENT) {
      if (token.start > endToken.start) break;
      latest = targets.get(token) ?? latest;
      following = undefined;
    } else if (!isForTools(token)) {
      const trailing = token.prev?.line === token.line;
      if (!trailing)
        following ??= targets.get(findNextCode(token)) ?? (token.start > endToken.start ? definition : latest);
      add(following ?? latest, token.value);
    }
  }
  const { description } = definition as { description?: { value: string } };
  if (description) add(definition, description.value);
  return comments;
}
