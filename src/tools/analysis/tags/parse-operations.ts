// Parses operations and fragments, with the fragment arguments that are proposed for the specification. graphql 16 cannot
// parse those, so they are blanked out, parsed apart and put back.
import { type DefinitionNode, type FieldNode, Kind, type OperationDefinitionNode, visit } from 'graphql';
import { parseGraphQL } from '../../schema/load/parse-graphql.js';
import type { NamedText } from '../../shared/locations.js';

/**
 * The directive in which a spread keeps its arguments: `...Pic(size: 16)` is read as `...Pic @__arguments(size: 16)`.
 * Unlike a new property of the node, a directive is visited and printed by every version of graphql-js.
 */
export const ARGUMENTS_DIRECTIVE = '__arguments';

/** A string or a comment, which is skipped; a parenthesis; or the start of a spread or fragment that has arguments. */
const TOKENS = /"""(?:\\"""|[\s\S])*?"""|"(?:\\.|[^"\\\n])*"|#.*|(\.\.\.\s*|\bfragment\s+)\w+\s*\(|[()]/g;

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** The offsets of a spread or a fragment's definition, and of the parentheses around its arguments. */
interface ArgumentList {
  readonly owner: number;
  readonly start: number;
  readonly end: number;
}

function findArgumentLists(text: string): ArgumentList[] {
  const lists: ArgumentList[] = [];
  let open: Omit<ArgumentList, 'end'> | undefined;
  let depth = 0;
  for (const { 0: token, 1: keyword, index } of text.matchAll(TOKENS)) {
    if (keyword && depth === 0) open = { owner: index, start: index + token.length - 1 };
    if (keyword || token === '(') depth++;
    if (token !== ')' || --depth > 0) continue;
    // `fragment title(size: 1)` may be two fields. Only a definition has a variable first.
    const isList = open && (text[open.owner] === '.' || /^\(\s*(#.*\s*)*\$/.test(text.slice(open.start, index)));
    if (open && isList) lists.push({ ...open, end: index + 1 });
    open = undefined;
  }
  return lists;
}

/** Parses a list as that of a field or an operation, at its own line and column. */
function parseList({ name, text }: NamedText, { owner, start, end }: ArgumentList): OperationDefinitionNode {
  const [head, tail] = text[owner] === '.' ? ['{f', '}'] : ['query', '{f}'];
  const padded = blank(text.slice(0, owner)) + head + blank(text.slice(owner + head.length, start));
  return parseGraphQL({ name, text: padded + text.slice(start, end) + tail })[0] as OperationDefinitionNode;
}

export function parseOperations(file: NamedText): readonly DefinitionNode[] {
  const lists = findArgumentLists(file.text);
  if (lists.length === 0) return parseGraphQL(file);
  const byOwner = new Map<number | undefined, OperationDefinitionNode>(
    lists.map((list) => [list.owner, parseList(file, list)]),
  );
  const text = lists.reduce(
    (rest, { start, end }) => rest.slice(0, start) + blank(rest.slice(start, end)) + rest.slice(end),
    file.text,
  );
  return parseGraphQL({ ...file, text }).map((definition) =>
    visit(definition, {
      FragmentDefinition(node) {
        // The keyword is the token before the name, also where the definition starts with a description.
        const list = byOwner.get(node.name.loc?.startToken.prev?.start);
        return list && { ...node, variableDefinitions: list.variableDefinitions };
      },
      FragmentSpread: {
        leave(node) {
          const field = byOwner.get(node.loc?.start)?.selectionSet.selections[0] as FieldNode | undefined;
          const name = { kind: Kind.NAME, value: ARGUMENTS_DIRECTIVE };
          return (
            field && {
              ...node,
              directives: [{ kind: Kind.DIRECTIVE, name, arguments: field.arguments }, ...(node.directives ?? [])],
            }
          );
        },
      },
    }),
  );
}
