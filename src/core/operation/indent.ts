import type { ASTNode } from 'graphql/language/ast.js';
import type { WithPlainKind } from './parse.js';

/** The width past which a field's arguments get a line each, as in graphql-js. */
const LINE_WIDTH = 80;

const join = (nodes: readonly ASTNode[] | undefined, separator: string): string =>
  (nodes ?? []).map(indented).join(separator);

const wrap = (before: string, text: string, after = ''): string => text && before + text + after;

const optional = (before: string, node: ASTNode | undefined, after = ''): string =>
  node ? before + indented(node) + after : '';

const block = (open: string, lines: string, close: string): string =>
  `${open}\n  ${lines.replaceAll('\n', '\n  ')}\n${close}`;

/** An escape of JSON, or a control character that JSON leaves as it is. */
const ESCAPE_OR_CONTROL = /\\u(\w{4})|\\.|[\x7f-\x9f]/g;

function escapeAsGraphqlJs(found: string, code: string | undefined): string {
  const isShortEscape = found.startsWith('\\') && !code;
  if (isShortEscape) return found;
  return `\\u${(code ?? found.charCodeAt(0).toString(16)).toUpperCase().padStart(4, '0')}`;
}

/** As JSON does, but with every control character escaped, and in capital digits. */
const quote = (text: string): string => JSON.stringify(text).replace(ESCAPE_OR_CONTROL, escapeAsGraphqlJs);

const directivesOf = (node: { readonly directives?: readonly ASTNode[] | undefined }): string =>
  wrap(' ', join(node.directives, ' '));

/** The text of a node of an executable document, laid out for reading. */
export function indented(node: ASTNode): string {
  const part = node as WithPlainKind<ASTNode>;
  switch (part.kind) {
    case 'OperationDefinition': {
      const signature = optional('', part.name) + wrap('(', join(part.variableDefinitions, ', '), ')');
      const head = part.operation + wrap(' ', signature) + directivesOf(part);
      return (head === 'query' ? '' : `${head} `) + indented(part.selectionSet);
    }
    case 'VariableDefinition':
      return `${indented(part.variable)}: ${indented(part.type)}${optional(' = ', part.defaultValue)}${directivesOf(part)}`;
    case 'FragmentDefinition':
      return `fragment ${part.name.value} on ${indented(part.typeCondition)}${directivesOf(part)} ${indented(part.selectionSet)}`;
    case 'SelectionSet':
      return block('{', join(part.selections, '\n'), '}');
    case 'Field': {
      const name = optional('', part.alias, ': ') + part.name.value;
      const line = name + wrap('(', join(part.arguments, ', '), ')');
      const head =
        line.length > LINE_WIDTH && line !== name ? block(`${name}(`, join(part.arguments, '\n'), ')') : line;
      return head + directivesOf(part) + optional(' ', part.selectionSet);
    }
    case 'FragmentSpread':
      return `...${part.name.value}${directivesOf(part)}`;
    case 'InlineFragment':
      return `...${optional(' on ', part.typeCondition)}${directivesOf(part)} ${indented(part.selectionSet)}`;
    case 'Directive':
      return `@${part.name.value}${wrap('(', join(part.arguments, ', '), ')')}`;
    case 'Argument':
    case 'ObjectField':
      return `${part.name.value}: ${indented(part.value)}`;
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
      return `[${indented(part.type)}]`;
    case 'NonNullType':
      return `${indented(part.type)}!`;
    default:
      return String((part as { value?: unknown }).value);
  }
}
