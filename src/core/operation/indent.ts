import type { ASTNode } from 'graphql/language/ast.js';
import type { WithPlainKind } from './parse.js';

/** The width past which a field's arguments get a line each, as in graphql-js. */
const LINE_WIDTH = 80;

const join = (nodes: readonly ASTNode[] | undefined, separator: string): string =>
  (nodes ?? []).map(printIndented).join(separator);

const wrap = (before: string, text: string, after = ''): string => text && before + text + after;

const printOptional = (before: string, node: ASTNode | undefined, after = ''): string =>
  node ? before + printIndented(node) + after : '';

const indentBlock = (open: string, lines: string, close: string): string =>
  `${open}\n  ${lines.replaceAll('\n', '\n  ')}\n${close}`;

/** Matches a JSON escape, or a control character that JSON leaves unescaped. */
const ESCAPE_OR_CONTROL = /\\u(\w{4})|\\.|[\x7f-\x9f]/g;

function escapeAsGraphqlJs(found: string, code: string | undefined): string {
  const isShortEscape = found.startsWith('\\') && !code;
  if (isShortEscape) return found;
  return `\\u${(code ?? found.charCodeAt(0).toString(16)).toUpperCase().padStart(4, '0')}`;
}

/** Quotes as JSON does, but escapes every control character, and with upper-case hex digits. */
const quote = (text: string): string => JSON.stringify(text).replace(ESCAPE_OR_CONTROL, escapeAsGraphqlJs);

const printDirectives = (node: { readonly directives?: readonly ASTNode[] | undefined }): string =>
  wrap(' ', join(node.directives, ' '));

/** Prints a node of an executable document as graphql-js would, without importing it. */
export function printIndented(node: ASTNode): string {
  const part = node as WithPlainKind<ASTNode>;
  switch (part.kind) {
    case 'OperationDefinition': {
      const signature = printOptional('', part.name) + wrap('(', join(part.variableDefinitions, ', '), ')');
      const head = part.operation + wrap(' ', signature) + printDirectives(part);
      return (head === 'query' ? '' : `${head} `) + printIndented(part.selectionSet);
    }
    case 'VariableDefinition':
      return `${printIndented(part.variable)}: ${printIndented(part.type)}${printOptional(' = ', part.defaultValue)}${printDirectives(part)}`;
    case 'FragmentDefinition':
      return `fragment ${part.name.value} on ${printIndented(part.typeCondition)}${printDirectives(part)} ${printIndented(part.selectionSet)}`;
    case 'SelectionSet':
      return indentBlock('{', join(part.selections, '\n'), '}');
    case 'Field': {
      const name = printOptional('', part.alias, ': ') + part.name.value;
      const line = name + wrap('(', join(part.arguments, ', '), ')');
      const head =
        line.length > LINE_WIDTH && line !== name ? indentBlock(`${name}(`, join(part.arguments, '\n'), ')') : line;
      return head + printDirectives(part) + printOptional(' ', part.selectionSet);
    }
    case 'FragmentSpread':
      return `...${part.name.value}${printDirectives(part)}`;
    case 'InlineFragment':
      return `...${printOptional(' on ', part.typeCondition)}${printDirectives(part)} ${printIndented(part.selectionSet)}`;
    case 'Directive':
      return `@${part.name.value}${wrap('(', join(part.arguments, ', '), ')')}`;
    case 'Argument':
    case 'ObjectField':
      return `${part.name.value}: ${printIndented(part.value)}`;
    case 'Variable':
      return `$${part.name.value}`;
    case 'ListValue':
      return `[${join(part.values, ', ')}]`;
    case 'ObjectValue':
      return `{${join(part.fields, ', ')}}`;
    case 'StringValue':
      return quote(part.value);
    case 'NullValue':
      return 'null';
    case 'NamedType':
      return part.name.value;
    case 'ListType':
      return `[${printIndented(part.type)}]`;
    case 'NonNullType':
      return `${printIndented(part.type)}!`;
    default:
      return String((part as { value?: unknown }).value);
  }
}
