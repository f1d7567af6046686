import type { DefinitionNode } from 'graphql/language/ast.js';

type Node = { readonly kind: string; readonly [part: string]: unknown };

/**
 * The definitions of a document, as graphql-js would parse them. It reads only the printer's own text, so it checks
 * nothing, and is a fraction of the size of a general parser.
 */
export function parseDefinitions(text: string): DefinitionNode[] {
  // The added brace closes the list of definitions.
  const tokens = `${text}}`.match(/"([^"\\]+|\\.)*"|\.\.\.|-?\d[\w.+-]*|\w+|[^ ,]/g) as string[];
  let position = 0;

  const next = (): string => tokens[position++] as string;
  const skip = (token: string): string | undefined => (tokens[position] === token ? next() : undefined);
  const name = (): Node => ({ kind: 'Name', value: next() });
  const optionalName = (): Node | undefined => (/\w/.test(tokens[position] as string) ? name() : undefined);

  function until(close: string, item: () => Node): Node[] {
    const items = [];
    while (!skip(close)) items.push(item());
    return items;
  }

  const inParentheses = (item: () => Node): Node[] => (skip('(') ? until(')', item) : []);
  const pair = (kind: string) => (): Node => ({ kind, name: name(), value: skip(':') && value() });

  function value(): Node {
    const token = next();
    return (
      token === '$' ? { kind: 'Variable', name: name() }
      : token === '[' ? { kind: 'ListValue', values: until(']', value) }
      : token === '{' ? { kind: 'ObjectValue', fields: until('}', pair('ObjectField')) }
      : token === 'null' ? { kind: 'NullValue' }
      : token === 'true' || token === 'false' ? { kind: 'BooleanValue', value: token === 'true' }
      : token[0] === '"' ? { kind: 'StringValue', value: JSON.parse(token), block: false }
      : /^-?\d+$/.test(token) ? { kind: 'IntValue', value: token }
      : /^-?\d/.test(token) ? { kind: 'FloatValue', value: token }
      : { kind: 'EnumValue', value: token }
    );
  }

  function type(): Node {
    const bare = skip('[') ? { kind: 'ListType', type: until(']', type)[0] } : { kind: 'NamedType', name: name() };
    return skip('!') ? { kind: 'NonNullType', type: bare } : bare;
  }

  const directives = (): Node[] =>
    skip('@') ? [{ kind: 'Directive', name: name(), arguments: inParentheses(pair('Argument')) }, ...directives()] : [];

  /** What ends a selection or a definition. */
  const body = (): object => ({
    directives: directives(),
    selectionSet: skip('{') && { kind: 'SelectionSet', selections: until('}', selection) },
  });

  function selection(): Node {
    if (skip('...')) {
      const typeCondition = skip('on') && type();
      const spread = optionalName();
      return spread ?
          { kind: 'FragmentSpread', name: spread, directives: directives() }
        : { kind: 'InlineFragment', typeCondition, ...body() };
    }
    const first = name();
    const alias = skip(':') && first;
    return {
      kind: 'Field',
      alias,
      name: alias ? name() : first,
      arguments: inParentheses(pair('Argument')),
      ...body(),
    };
  }

  const variableDefinition = (): Node => ({
    kind: 'VariableDefinition',
    variable: value(),
    type: skip(':') && type(),
    defaultValue: skip('=') && value(),
    directives: directives(),
  });

  const definition = (): Node =>
    skip('fragment') ?
      { kind: 'FragmentDefinition', name: name(), typeCondition: skip('on') && type(), ...body() }
    : {
        kind: 'OperationDefinition',
        operation: next(),
        name: optionalName(),
        variableDefinitions: inParentheses(variableDefinition),
        ...body(),
      };

  return until('}', definition) as unknown as DefinitionNode[];
}
