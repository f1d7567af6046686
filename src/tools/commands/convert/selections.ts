import {
  type ArgumentNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentSpreadNode,
  getNamedType,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isListType,
  isScalarType,
  isSpecifiedScalarType,
  isUnionType,
  Kind,
  type ObjectFieldNode,
  print,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  stripIgnoredCharacters,
  typeFromAST,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  type ValueNode,
} from 'graphql';
import type { BuilderInfo, LiteralType } from './builder-settings.js';
import type { Comments } from './comments.js';
import { array, type Expression, literal, object, type ObjectEntry, type ObjectExpression } from './expression.js';
import { splitArguments } from './fragment-arguments.js';

export interface ValueContext {
  readonly schema: GraphQLSchema;
  readonly settings: BuilderInfo;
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

/** Converts a value for which the schema gives no type, such as one inside a JSON scalar. */
function convertUntypedValue(node: ValueNode): Expression {
  switch (node.kind) {
    case Kind.VARIABLE:
      return { kind: 'call', callee: '$', argument: node.name.value };
    case Kind.ENUM:
      return { kind: 'call', callee: 'enumValue', argument: node.value };
    case Kind.INT:
    case Kind.FLOAT:
      return isExact(node.value) ? literal(Number(node.value)) : raw(node);
    case Kind.LIST:
      return array(node.values.map(convertUntypedValue));
    case Kind.OBJECT:
      return object(node.fields.map(({ name, value }) => ({ key: name.value, value: convertUntypedValue(value) })));
    case Kind.NULL:
      return literal(null);
    default:
      return literal(node.value);
  }
}

function getLiteralType({ kind }: ValueNode): LiteralType {
  if (kind === Kind.INT || kind === Kind.FLOAT) return 'number';
  if (kind === Kind.BOOLEAN) return 'boolean';
  return kind === Kind.STRING ? 'string' : 'object';
}

export function convertValue(
  context: ValueContext,
  node: ValueNode,
  position: GraphQLInputType | undefined,
): Expression {
  const type = getNullableType(position);
  if (!type || node.kind === Kind.VARIABLE || node.kind === Kind.NULL) return convertUntypedValue(node);
  if (isListType(type)) {
    // GraphQL coerces a single value to a list of one, and a selection does not.
    const items = node.kind === Kind.LIST ? node.values : [node];
    return array(items.map((item) => convertValue(context, item, type.ofType as GraphQLInputType)));
  }
  if (isInputObjectType(type) && node.kind === Kind.OBJECT) {
    return convertInputs(context, node.fields, Object.values(type.getFields()));
  }
  if (isScalarType(type) && !isSpecifiedScalarType(type)) {
    // `raw` sends a literal as it is written, whatever type or codec the builder gives its scalar.
    return context.settings.accepts(type.name, getLiteralType(node)) ? convertUntypedValue(node) : raw(node);
  }
  if (node.kind === Kind.ENUM) return literal(node.value);
  if (node.kind !== Kind.INT && node.kind !== Kind.FLOAT) return convertUntypedValue(node);
  const needsString = type.name === 'ID' && !(isExact(node.value) && context.settings.accepts('ID', 'number'));
  return literal(needsString ? node.value : Number(node.value));
}

/** Converts arguments or input fields. All are defined in `inputs`, except the arguments of `@unmask`. */
export function convertInputs(
  context: ValueContext,
  nodes: readonly (ArgumentNode | ObjectFieldNode)[],
  inputs: InputDefinitions,
): ObjectExpression {
  const findType = (name: string) => inputs.find((input) => input.name === name)?.type;
  return object(
    nodes.map(({ name, value }) => ({ key: name.value, value: convertValue(context, value, findType(name.value)) })),
  );
}

/** Converts directives to `'@name'` entries. A repeated directive gets a list of values. */
export function convertDirectives(context: ValueContext, nodes: readonly DirectiveNode[] = []): ObjectEntry[] {
  const uses = new Map<string, Expression[]>();
  for (const { name, arguments: args = [] } of nodes) {
    const inputs = context.schema.getDirective(name.value)?.args ?? [];
    const use = args.length === 0 ? literal(true) : convertInputs(context, args, inputs);
    uses.set(name.value, [...(uses.get(name.value) ?? []), use]);
  }
  return Array.from(uses, ([name, all]) => ({ key: `@${name}`, value: all.length === 1 ? all[0] : array(all) }));
}

export interface SelectionContext extends ValueContext {
  readonly comments: Comments;
  /** The definition of a fragment that is spread. */
  findFragment(name: string): ExecutableDefinitionNode | undefined;
}

const INLINE_KEY = '...';

function findField(parent: GraphQLCompositeType, name: string): GraphQLField<unknown, unknown> {
  const meta = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name);
  return (meta ?? (isUnionType(parent) ? undefined : parent.getFields()[name])) as GraphQLField<unknown, unknown>;
}

function convertField(context: SelectionContext, node: FieldNode, parent: GraphQLCompositeType): ObjectEntry {
  const name = node.name.value;
  const alias = node.alias?.value ?? name;
  const field = findField(parent, name);
  const type = getNamedType(field.type) as GraphQLCompositeType;
  const entries = [
    ...(node.arguments?.length ? [{ key: '$', value: convertInputs(context, node.arguments, field.args) }] : []),
    ...convertDirectives(context, node.directives),
    ...(node.selectionSet ? convertSet(context, node.selectionSet, type) : []),
  ];
  return { key: alias === name ? name : `${alias}: ${name}`, value: entries.length ? object(entries) : literal(true) };
}

function convertSpread(context: SelectionContext, node: FragmentSpreadNode): ObjectEntry {
  const { values, directives } = splitArguments(node);
  const inputs = (context.findFragment(node.name.value)?.variableDefinitions ?? []).map(({ variable, type }) => ({
    name: variable.name.value,
    type: typeFromAST(context.schema, type) as GraphQLInputType,
  }));
  const spread = {
    key: `...${node.name.value}`,
    args: values?.length ? convertInputs(context, values, inputs) : undefined,
  };
  return directives.length === 0 ?
      spread
    : { key: INLINE_KEY, value: object([...convertDirectives(context, directives), spread]) };
}

function convertSelection(context: SelectionContext, node: SelectionNode, parent: GraphQLCompositeType): ObjectEntry {
  if (node.kind === Kind.FIELD) return convertField(context, node, parent);
  if (node.kind === Kind.FRAGMENT_SPREAD) return convertSpread(context, node);
  const directives = convertDirectives(context, node.directives);
  const condition = node.typeCondition?.name.value;
  const type = condition ? (context.schema.getType(condition) as GraphQLCompositeType) : parent;
  const value = object([...directives, ...convertSet(context, node.selectionSet, type)]);
  return { key: condition ? `... on ${condition}` : INLINE_KEY, value };
}

/** An entry as an item of the list under `'...'`. A list item has no key to carry comments, so they move inside it. */
function toInlineFragment(entry: ObjectEntry): ObjectExpression {
  if (entry.key !== INLINE_KEY) return object([entry]);
  const [first, ...rest] = (entry.value as ObjectExpression).entries as [ObjectEntry, ...ObjectEntry[]];
  return object([{ ...first, comments: [...(entry.comments ?? []), ...(first.comments ?? [])] }, ...rest]);
}

/**
 * An object cannot repeat a key, so repeated keys move into inline fragments, which share one list under `'...'`. If
 * the fields are `ordered`, the entries between them join the list too, so that none changes position.
 */
function withUniqueKeys(entries: readonly ObjectEntry[], ordered: boolean): ObjectEntry[] {
  const seen = new Set<string>([INLINE_KEY]);
  const repeats = entries.map(({ key }) => seen.has(key) || !seen.add(key));
  const [first, last] = [repeats.indexOf(true), repeats.lastIndexOf(true)];
  const isGrouped = (index: number): boolean => (ordered ? index >= first && index <= last : repeats[index] === true);
  const grouped = entries.filter((_, index) => isGrouped(index));
  return entries.flatMap((entry, index) => {
    if (!isGrouped(index)) return [entry];
    if (index > first) return [];
    if (grouped.length > 1) return [{ key: INLINE_KEY, value: array(grouped.map(toInlineFragment)) }];
    return [entry.key === INLINE_KEY ? entry : { key: INLINE_KEY, value: object([entry]) }];
  });
}

/** Drops repeats of a leaf field or a spread, unless the repeat has a comment. */
function withoutCopies(selections: readonly SelectionNode[], comments: Comments): SelectionNode[] {
  const seen = new Set<string>();
  return selections.filter((node) => {
    if (node.kind === Kind.INLINE_FRAGMENT || (node.kind === Kind.FIELD && node.selectionSet)) return true;
    const text = print(node);
    return seen.has(text) ? comments.has(node) : seen.add(text);
  });
}

/** Converts a valid selection set. */
export function convertSet(
  context: SelectionContext,
  set: SelectionSetNode,
  parent: GraphQLCompositeType,
): ObjectEntry[] {
  const entries = withoutCopies(set.selections, context.comments).map((node) => ({
    ...convertSelection(context, node, parent),
    comments: context.comments.get(node),
  }));
  // The fields of a mutation run one after another.
  return withUniqueKeys(entries, parent === context.schema.getMutationType());
}
