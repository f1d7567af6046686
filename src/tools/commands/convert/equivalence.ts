// Tells whether two definitions ask for the same thing, by listing the facts of each: its head, its variables, and every
// path that it selects. It shares nothing with the conversion that it checks.
import {
  type ArgumentNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type GraphQLInputType,
  type GraphQLSchema,
  getNullableType,
  isInputObjectType,
  isListType,
  isSpecifiedScalarType,
  Kind,
  print,
  type SelectionSetNode,
  TypeInfo,
  typeFromAST,
  type ValueNode,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { isUnmask } from './definitions.js';

type ExpectedType = GraphQLInputType | null | undefined;

/** One spelling for each number, with every digit: `1.50` and `15e-1` both give `15e-1`. */
function numberText(text: string): string {
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = /^(-?)(\d+)\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  const significant = digits.replace(/0+$/, '');
  const scale = Number(exponent) - fraction.length + digits.length - significant.length;
  return significant ? `${sign}${significant}e${scale}` : '0';
}

/** One spelling for each value, after coercion: `1` and `[1]` are the same at a list, as are `1` and `"1"` at an ID. */
function valueText(node: ValueNode, position: ExpectedType): string {
  const type = getNullableType(position);
  if (node.kind === Kind.VARIABLE || node.kind === Kind.NULL) return print(node);
  if (node.kind === Kind.LIST || isListType(type)) {
    const items = node.kind === Kind.LIST ? node.values : [node];
    return `[${items.map((item) => valueText(item, isListType(type) ? (type.ofType as ExpectedType) : undefined))}]`;
  }
  if (node.kind === Kind.OBJECT) {
    const inputs = isInputObjectType(type) ? type.getFields() : undefined;
    const fields = node.fields.map(
      ({ name, value }) => `${name.value}:${valueText(value, inputs?.[name.value]?.type)}`,
    );
    return `{${fields.sort()}}`;
  }
  const builtIn = type && isSpecifiedScalarType(type) ? type.name : undefined;
  if (node.kind === Kind.STRING || builtIn === 'ID') return JSON.stringify(node.value);
  if (builtIn === 'Float') return String(Number(node.value));
  return node.kind === Kind.INT || node.kind === Kind.FLOAT ? numberText(node.value) : print(node);
}

function argumentTexts(schema: GraphQLSchema, definition: ExecutableDefinitionNode): Map<ArgumentNode, string> {
  const texts = new Map<ArgumentNode, string>();
  const info = new TypeInfo(schema);
  const add = (node: ArgumentNode): void =>
    void texts.set(node, `${node.name.value}:${valueText(node.value, info.getInputType())}`);
  visit(definition, visitWithTypeInfo(info, { Argument: add }));
  return texts;
}

/** The fields of a mutation run one after another, so their order is a fact too. */
function keysInOrder({ selections }: SelectionSetNode): string[] {
  const keys = selections.flatMap((node) => {
    if (node.kind === Kind.INLINE_FRAGMENT) return keysInOrder(node.selectionSet);
    return node.kind === Kind.FIELD ? (node.alias ?? node.name).value : `...${node.name.value}`;
  });
  return [...new Set(keys)].filter((key) => key !== '__typename');
}

function factsOf(schema: GraphQLSchema, definition: ExecutableDefinitionNode): string[] {
  const texts = argumentTexts(schema, definition);
  const argumentsText = (nodes: readonly ArgumentNode[] = []): string =>
    `(${nodes.map((node) => texts.get(node)).sort()})`;
  const directivesText = (nodes: readonly DirectiveNode[] = []): string =>
    nodes
      .map((node) => `@${node.name.value}${argumentsText(node.arguments)}`)
      .sort()
      .join('');

  function* paths(path: string, set: SelectionSetNode | undefined): Iterable<string> {
    for (const node of set?.selections ?? []) {
      if (node.kind === Kind.FIELD) {
        const field = `${(node.alias ?? node.name).value}:${node.name.value}${argumentsText(node.arguments)}`;
        const step = `${path}/${field}${directivesText(node.directives)}`;
        yield step;
        yield* paths(step, node.selectionSet);
        continue;
      }
      // A group with no condition and no directive is not a step, and a spread's directives count as its group's.
      const on = node.kind === Kind.INLINE_FRAGMENT ? node.typeCondition?.name.value : undefined;
      const condition = (on ?? '') + directivesText(node.directives?.filter((use) => !isUnmask(use)));
      const step = condition ? `${path}/on ${condition}` : path;
      if (node.kind === Kind.INLINE_FRAGMENT) yield* paths(step, node.selectionSet);
      else yield `${step}/...${node.name.value}${directivesText(node.directives?.filter(isUnmask))}`;
    }
  }

  const isOperation = definition.kind === Kind.OPERATION_DEFINITION;
  const kind = isOperation ? definition.operation : `on ${definition.typeCondition.name.value}`;
  const head = `${kind} ${definition.name?.value ?? ''}`;
  const variables = (isOperation ? (definition.variableDefinitions ?? []) : []).map((node) => {
    const value = node.defaultValue && valueText(node.defaultValue, typeFromAST(schema, node.type) as ExpectedType);
    return `${head} $${node.variable.name.value}:${print(node.type)}=${value ?? ''}${directivesText(node.directives)}`;
  });
  return [
    head + directivesText(definition.directives),
    ...variables,
    ...paths(head, definition.selectionSet),
    ...(kind === 'mutation' ? [`${head} in the order ${keysInOrder(definition.selectionSet)}`] : []),
  ];
}

interface Document {
  readonly definitions: readonly ExecutableDefinitionNode[];
}

/** What only one of the documents has. A `__typename` that the printer added does not count. */
export function differences(schema: GraphQLSchema, original: Document, printed: Document): string[] {
  const factsIn = ({ definitions }: Document): Set<string> =>
    new Set(definitions.flatMap((definition) => factsOf(schema, definition)));
  const [expected, actual] = [factsIn(original), factsIn(printed)];
  return [
    ...[...expected].filter((fact) => !actual.has(fact)).map((fact) => `missing ${fact}`),
    ...[...actual]
      .filter((fact) => !expected.has(fact) && !fact.endsWith('/__typename:__typename()'))
      .map((fact) => `extra ${fact}`),
  ];
}
