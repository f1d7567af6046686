import type { ASTNode, DefinitionNode } from 'graphql/language/ast.js';

/** A node whose `kind` is compared as a string, because the `Kind` enum would have to be imported at run time. */
export type WithPlainKind<Node> = Node extends ASTNode ? Omit<Node, 'kind'> & { kind: `${Node['kind']}` } : never;

type Parsed = { readonly kind: string; readonly [part: string]: unknown };

/** A string, three dots, a number, a name, or any other character that is no separator. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\.\.\.|-?\d[\w.+-]*|\w+|[^ ,]/g;

/**
 * Parses a document into the definitions that graphql-js would give. It reads only the printer's own text, so it checks
 * nothing and is a fraction of the size of a general parser. Each inner function is named after the node that it reads.
 */
export function parseDefinitions(text: string): DefinitionNode[] {
  // The added brace closes the list of definitions.
  const tokens = `${text}}`.match(TOKEN) as string[];
  let index = 0;

  const next = (): string => tokens[index++] as string;
  /** Consumes the token if it comes next. Otherwise it gives `undefined`, the value of an absent part of a node. */
  const skip = (token: string): string | undefined => (tokens[index] === token ? next() : undefined);
  const name = (): Parsed => ({ kind: 'Name', value: next() });
  const optionalName = (): Parsed | undefined => (/\w/.test(tokens[index] as string) ? name() : undefined);

  function until(close: string, item: () => Parsed): Parsed[] {
    const items = [];
    while (!skip(close)) items.push(item());
    return items;
  }

  const inParentheses = (item: () => Parsed): Parsed[] => (skip('(') ? until(')', item) : []);
  const pair = (kind: string) => (): Parsed => ({ kind, name: name(), value: skip(':') && value() });
  const args = (): Parsed[] => inParentheses(pair('Argument'));

  function value(): Parsed {
    const token = next();
    if (token === '$') return { kind: 'Variable', name: name() };
    if (token === '[') return { kind: 'ListValue', values: until(']', value) };
    if (token === '{') return { kind: 'ObjectValue', fields: until('}', pair('ObjectField')) };
    if (token === 'null') return { kind: 'NullValue' };
    if (token === 'true' || token === 'false') return { kind: 'BooleanValue', value: token === 'true' };
    if (token[0] === '"') return { kind: 'StringValue', value: JSON.parse(token), block: false };
    if (/^-?\d+$/.test(token)) return { kind: 'IntValue', value: token };
    return { kind: /^-?\d/.test(token) ? 'FloatValue' : 'EnumValue', value: token };
  }

  function type(): Parsed {
    const bare = skip('[') ? { kind: 'ListType', type: until(']', type)[0] } : { kind: 'NamedType', name: name() };
    return skip('!') ? { kind: 'NonNullType', type: bare } : bare;
  }

  function directives(): Parsed[] {
    const found = [];
    while (skip('@')) found.push({ kind: 'Directive', name: name(), arguments: args() });
    return found;
  }

  /** The directives and the selection set with which a field, an inline fragment or a definition ends. */
  const body = (): object => ({
    directives: directives(),
    selectionSet: skip('{') && { kind: 'SelectionSet', selections: until('}', selection) },
  });

  function field(): Parsed {
    const first = name();
    const alias = skip(':') && first;
    return { kind: 'Field', alias, name: alias ? name() : first, arguments: args(), ...body() };
  }

  function selection(): Parsed {
    if (!skip('...')) return field();
    const typeCondition = skip('on') && type();
    const spread = optionalName();
    if (spread) return { kind: 'FragmentSpread', name: spread, directives: directives() };
    return { kind: 'InlineFragment', typeCondition, ...body() };
  }

  const variableDefinition = (): Parsed => ({
    kind: 'VariableDefinition',
    variable: value(),
    type: skip(':') && type(),
    defaultValue: skip('=') && value(),
    directives: directives(),
  });

  function definition(): Parsed {
    if (skip('fragment'))
      return { kind: 'FragmentDefinition', name: name(), typeCondition: skip('on') && type(), ...body() };
    return {
      kind: 'OperationDefinition',
      operation: next(),
      name: optionalName(),
      variableDefinitions: inParentheses(variableDefinition),
      ...body(),
    };
  }

  return until('}', definition) as unknown as DefinitionNode[];
}
