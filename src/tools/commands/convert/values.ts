import {
  type ArgumentNode,
  type DirectiveNode,
  type GraphQLInputType,
  type GraphQLSchema,
  getNullableType,
  isInputObjectType,
  isListType,
  isScalarType,
  isSpecifiedScalarType,
  Kind,
  type ObjectFieldNode,
  print,
  stripIgnoredCharacters,
  type ValueNode,
} from 'graphql';
import { array, type ObjectEntry, type Expression, literal, type ObjectExpression, object } from './expression.js';

export interface ValueContext {
  readonly schema: GraphQLSchema;
  /** Whether the builder may give custom scalars a type or a codec, which a literal of the document must go around. */
  readonly customScalars: boolean;
}

type InputDefinitions = readonly { readonly name: string; readonly type: GraphQLInputType }[];

const raw = (node: ValueNode): Expression => ({
  kind: 'call',
  callee: 'raw',
  argument: stripIgnoredCharacters(print(node)),
});

/** Whether a JavaScript number prints as the same number. Any decimal of up to 15 digits does. */
function isExact(text: string): boolean {
  const value = Number(text);
  const digits = text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(value);
  return String(value) === text || (Number.isFinite(value) && digits.length <= 15 && (value !== 0 || digits === ''));
}

/** A value inside a custom scalar, where the schema says nothing of its parts. */
function untypedValue(node: ValueNode): Expression {
  switch (node.kind) {
    case Kind.VARIABLE:
      return { kind: 'call', callee: '$', argument: node.name.value };
    case Kind.ENUM:
      return { kind: 'call', callee: 'enumValue', argument: node.value };
    case Kind.INT:
    case Kind.FLOAT:
      return isExact(node.value) ? literal(Number(node.value)) : raw(node);
    case Kind.LIST:
      return array(node.values.map(untypedValue));
    case Kind.OBJECT:
      return object(node.fields.map(({ name, value }) => ({ key: name.value, value: untypedValue(value) })));
    case Kind.NULL:
      return literal(null);
    default:
      return literal(node.value);
  }
}

export function convertValue(
  context: ValueContext,
  node: ValueNode,
  position: GraphQLInputType | undefined,
): Expression {
  const type = getNullableType(position);
  if (!type || node.kind === Kind.VARIABLE || node.kind === Kind.NULL) return untypedValue(node);
  if (isListType(type)) {
    // GraphQL takes a single value for a list of one; a selection does not.
    const items = node.kind === Kind.LIST ? node.values : [node];
    return array(items.map((item) => convertValue(context, item, type.ofType as GraphQLInputType)));
  }
  if (isInputObjectType(type) && node.kind === Kind.OBJECT) {
    return convertInputs(context, node.fields, Object.values(type.getFields()));
  }
  if (isScalarType(type) && !isSpecifiedScalarType(type)) {
    return context.customScalars ? raw(node) : untypedValue(node);
  }
  if (node.kind === Kind.ENUM) return literal(node.value);
  if (node.kind !== Kind.INT && node.kind !== Kind.FLOAT) return untypedValue(node);
  return literal(type.name === 'ID' && !isExact(node.value) ? node.value : Number(node.value));
}

/** Arguments or input fields. Validation has found them among `inputs`, except for those of `@unmask`. */
export function convertInputs(
  context: ValueContext,
  nodes: readonly (ArgumentNode | ObjectFieldNode)[],
  inputs: InputDefinitions,
): ObjectExpression {
  const typeOf = (name: string) => inputs.find((input) => input.name === name)?.type;
  return object(
    nodes.map(({ name, value }) => ({ key: name.value, value: convertValue(context, value, typeOf(name.value)) })),
  );
}

/** An entry for each directive. One that is repeated gets a list. */
export function convertDirectives(context: ValueContext, nodes: readonly DirectiveNode[] = []): ObjectEntry[] {
  const uses = new Map<string, Expression[]>();
  for (const { name, arguments: args = [] } of nodes) {
    const inputs = context.schema.getDirective(name.value)?.args ?? [];
    const use = args.length === 0 ? literal(true) : convertInputs(context, args, inputs);
    uses.set(name.value, [...(uses.get(name.value) ?? []), use]);
  }
  return Array.from(uses, ([name, all]) => ({ key: `@${name}`, value: all.length === 1 ? all[0] : array(all) }));
}
