import type { DefinitionNode } from 'graphql/language/ast.js';

type Node = { readonly kind: string; readonly [part: string]: unknown };

/**
 * The definitions of a document, as graphql-js would parse them. It reads only the printer's own text, so it checks
 * nothing, and is a fraction of the size of a general parser.
 */
export function parseDefinitions(text: string): DefinitionNode[] {
  const tokens = text.match(/"[^"\\]*(?:\\.[^"\\]*)*"|\.{3}|-?\d[\d.e+-]*|\w+|[^ ,]/g) as string[];
  let position = 0;

  const next = (): string => tokens[position++] as string;
  const skip = (token: string): boolean => tokens[position] === token && ++position > 0;
  const name = (): Node => ({ kind: 'Name', value: next() });
  const namedType = (): Node => ({ kind: 'NamedType', name: name() });

  function until(close: string, item: () => Node): Node[] {
    const items = [];
    while (!skip(close)) items.push(item());
    return items;
  }

  const pair = (kind: string) => (): Node => ({ kind, name: name(), value: skip(':') && value() });
  const args = (): Node[] => (skip('(') ? until(')', pair('Argument')) : []);

  function value(): Node {
    const token = next();
    if (token === '$') return { kind: 'Variable', name: name() };
    if (token === '[') return { kind: 'ListValue', values: until(']', value) };
    if (token === '{') return { kind: 'ObjectValue', fields: until('}', pair('ObjectField')) };
    if (token === 'null') return { kind: 'NullValue' };
    if (token === 'true' || token === 'false') return { kind: 'BooleanValue', value: token === 'true' };
    if (token[0] === '"') return { kind: 'StringValue', value: JSON.parse(token), block: false };
    const kind =
      /^-?\d+$/.test(token) ? 'IntValue'
      : /^[-\d]/.test(token) ? 'FloatValue'
      : 'EnumValue';
    return { kind, value: token };
  }

  function type(): Node {
    const bare = skip('[') ? { kind: 'ListType', type: until(']', type)[0] } : namedType();
    return skip('!') ? { kind: 'NonNullType', type: bare } : bare;
  }

  function directives(): Node[] {
    const found = [];
    while (skip('@')) found.push({ kind: 'Directive', name: name(), arguments: args() });
    return found;
  }

  const body = (): object => ({
    directives: directives(),
    selectionSet: skip('{') ? { kind: 'SelectionSet', selections: until('}', selection) } : undefined,
  });

  function selection(): Node {
    if (!skip('...')) {
      const first = name();
      const alias = skip(':') ? first : undefined;
      return { kind: 'Field', alias, name: alias ? name() : first, arguments: args(), ...body() };
    }
    const typeCondition = skip('on') ? namedType() : undefined;
    return /\w/.test(tokens[position] as string) ?
        { kind: 'FragmentSpread', name: name(), directives: directives() }
      : { kind: 'InlineFragment', typeCondition, ...body() };
  }

  const variableDefinition = (): Node => ({
    kind: 'VariableDefinition',
    variable: value(),
    type: skip(':') && type(),
    defaultValue: skip('=') ? value() : undefined,
    directives: directives(),
  });

  const definitions: Node[] = [
    {
      kind: 'OperationDefinition',
      operation: next(),
      name: /\w/.test(tokens[position] as string) ? name() : undefined,
      variableDefinitions: skip('(') ? until(')', variableDefinition) : [],
      ...body(),
    },
  ];
  while (skip('fragment')) {
    definitions.push({ kind: 'FragmentDefinition', name: name(), typeCondition: skip('on') && namedType(), ...body() });
  }
  return definitions as unknown as DefinitionNode[];
}
