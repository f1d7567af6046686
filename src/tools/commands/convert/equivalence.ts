// Checks that two documents request the same thing, by comparing lists of facts about them: each definition's name, its
// variables, and every path that it selects. It shares no code with the conversion, so that it can catch its bugs.
import {
  type ArgumentNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  getNullableType,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isListType,
  isSpecifiedScalarType,
  Kind,
  print,
  type SelectionSetNode,
  typeFromAST,
  TypeInfo,
  type ValueNode,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { isCopyOf } from '../../../core/print/lowering.js';
import { isFragment, isUnmask } from './definitions.js';
import { inlineArguments, takesArguments } from './fragment-arguments.js';

/** `@_unmask` changes only the types, so the printer leaves it out. */
const isPrintedUnmask = ({ name }: DirectiveNode): boolean => name.value === 'unmask';

type ExpectedType = GraphQLInputType | null | undefined;

/** A canonical text for a number that loses no digit: `1.50` and `15e-1` both give `15e-1`. */
function normalizeNumber(text: string): string {
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = /^(-?)(\d+)\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  const significant = digits.replace(/0+$/, '');
  const scale = Number(exponent) - fraction.length + digits.length - significant.length;
  return significant ? `${sign}${significant}e${scale}` : '0';
}

/** A canonical text for a value after input coercion: `1` equals `[1]` for a list, and `1` equals `"1"` for an ID. */
function normalizeValue(node: ValueNode, position: ExpectedType): string {
  const type = getNullableType(position);
  if (node.kind === Kind.VARIABLE || node.kind === Kind.NULL) return print(node);
  if (node.kind === Kind.LIST || isListType(type)) {
    const items = node.kind === Kind.LIST ? node.values : [node];
    return `[${items.map((item) => normalizeValue(item, isListType(type) ? (type.ofType as ExpectedType) : undefined))}]`;
  }
  if (node.kind === Kind.OBJECT) {
    const inputs = isInputObjectType(type) ? type.getFields() : undefined;
    const fields = node.fields.map(
      ({ name, value }) => `${name.value}:${normalizeValue(value, inputs?.[name.value]?.type)}`,
    );
    return `{${fields.sort()}}`;
  }
  const builtIn = type && isSpecifiedScalarType(type) ? type.name : undefined;
  if (node.kind === Kind.STRING || builtIn === 'ID') return JSON.stringify(node.value);
  if (builtIn === 'Float') return String(Number(node.value));
  return node.kind === Kind.INT || node.kind === Kind.FLOAT ? normalizeNumber(node.value) : print(node);
}

function normalizeArguments(schema: GraphQLSchema, definition: ExecutableDefinitionNode): Map<ArgumentNode, string> {
  const texts = new Map<ArgumentNode, string>();
  const info = new TypeInfo(schema);
  const add = (node: ArgumentNode): void =>
    void texts.set(node, `${node.name.value}:${normalizeValue(node.value, info.getInputType())}`);
  visit(definition, visitWithTypeInfo(info, { Argument: add }));
  return texts;
}

/** The response keys in order. That matters for a mutation, whose fields run one after another. */
function listKeysInOrder({ selections }: SelectionSetNode): string[] {
  const keys = selections.flatMap((node) => {
    if (node.kind === Kind.INLINE_FRAGMENT) return listKeysInOrder(node.selectionSet);
    return node.kind === Kind.FIELD ? (node.alias ?? node.name).value : `...${node.name.value}`;
  });
  return [...new Set(keys)].filter((key) => key !== '__typename');
}

function listFacts(schema: GraphQLSchema, definition: ExecutableDefinitionNode): string[] {
  const texts = normalizeArguments(schema, definition);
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
      // An inline fragment adds to the path only if it has a type condition or a directive. Directives on a spread are
      // treated as if they were on an inline fragment around it, which is how a selection writes them.
      const on = node.kind === Kind.INLINE_FRAGMENT ? node.typeCondition?.name.value : undefined;
      const condition = (on ?? '') + directivesText(node.directives?.filter((use) => !isUnmask(use)));
      const step = condition ? `${path}/on ${condition}` : path;
      if (node.kind === Kind.INLINE_FRAGMENT) yield* paths(step, node.selectionSet);
      else yield `${step}/...${node.name.value}${directivesText(node.directives?.filter(isPrintedUnmask))}`;
    }
  }

  const isOperation = definition.kind === Kind.OPERATION_DEFINITION;
  const kind = isOperation ? definition.operation : `on ${definition.typeCondition.name.value}`;
  const head = `${kind} ${definition.name?.value ?? ''}`;
  const variables = (isOperation ? (definition.variableDefinitions ?? []) : []).map((node) => {
    const value =
      node.defaultValue && normalizeValue(node.defaultValue, typeFromAST(schema, node.type) as ExpectedType);
    return `${head} $${node.variable.name.value}:${print(node.type)}=${value ?? ''}${directivesText(node.directives)}`;
  });
  return [
    head + directivesText(definition.directives),
    ...variables,
    ...paths(head, definition.selectionSet),
    ...(kind === 'mutation' ? [`${head} in the order ${listKeysInOrder(definition.selectionSet)}`] : []),
  ];
}

interface Document {
  readonly definitions: readonly ExecutableDefinitionNode[];
}

/** Lists the facts that only one of the documents has. A `__typename` that the printer added is ignored. */
export function differences(schema: GraphQLSchema, original: Document, printed: Document): string[] {
  // The printer makes a copy of a fragment for each set of arguments, so those fragments are inlined on both sides.
  const names = original.definitions.filter(takesArguments).map(({ name }) => name.value);
  function listAllFacts({ definitions }: Document): Set<string> {
    const inlined = definitions.filter(
      (node) => isFragment(node) && names.some((name) => isCopyOf(node.name.value, name)),
    );
    const lowered =
      names.length === 0 ?
        definitions
      : inlineArguments(definitions, inlined).filter(
          (_, index) => index === 0 || !inlined.includes(definitions[index] as ExecutableDefinitionNode),
        );
    return new Set(lowered.flatMap((definition) => listFacts(schema, definition)));
  }
  const [expected, actual] = [listAllFacts(original), listAllFacts(printed)];
  return [
    ...[...expected].filter((fact) => !actual.has(fact)).map((fact) => `missing ${fact}`),
    ...[...actual]
      .filter((fact) => !expected.has(fact) && !fact.endsWith('/__typename:__typename()'))
      .map((fact) => `extra ${fact}`),
  ];
}
