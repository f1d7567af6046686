import {
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLField,
  getNamedType,
  isUnionType,
  Kind,
  print,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from 'graphql';
import type { Comments } from './comments.js';
import { array, type ObjectEntry, literal, type ObjectExpression, object } from './expression.js';
import { convertDirectives, convertInputs, type ValueContext } from './values.js';

export interface SelectionContext extends ValueContext {
  readonly comments: Comments;
}

const GROUP = '...';

function fieldOf(parent: GraphQLCompositeType, name: string): GraphQLField<unknown, unknown> {
  const meta = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name);
  return (meta ?? (isUnionType(parent) ? undefined : parent.getFields()[name])) as GraphQLField<unknown, unknown>;
}

function convertField(context: SelectionContext, node: FieldNode, parent: GraphQLCompositeType): ObjectEntry {
  const name = node.name.value;
  const alias = node.alias?.value ?? name;
  const field = fieldOf(parent, name);
  const type = getNamedType(field.type) as GraphQLCompositeType;
  const entries = [
    ...(node.arguments?.length ? [{ key: '$', value: convertInputs(context, node.arguments, field.args) }] : []),
    ...convertDirectives(context, node.directives),
    ...(node.selectionSet ? convertSet(context, node.selectionSet, type) : []),
  ];
  return { key: alias === name ? name : `${alias}: ${name}`, value: entries.length ? object(entries) : literal(true) };
}

function convertSelection(context: SelectionContext, node: SelectionNode, parent: GraphQLCompositeType): ObjectEntry {
  if (node.kind === Kind.FIELD) return convertField(context, node, parent);
  const directives = convertDirectives(context, node.directives);
  if (node.kind === Kind.FRAGMENT_SPREAD) {
    const spread = { key: `...${node.name.value}` };
    return directives.length === 0 ? spread : { key: GROUP, value: object([...directives, spread]) };
  }
  const condition = node.typeCondition?.name.value;
  const type = condition ? (context.schema.getType(condition) as GraphQLCompositeType) : parent;
  const value = object([...directives, ...convertSet(context, node.selectionSet, type)]);
  return { key: condition ? `... on ${condition}` : GROUP, value };
}

/** The value of a group, with the group's comments moved inside it, since a list has no place for them. */
function groupOf(entry: ObjectEntry): ObjectExpression {
  if (entry.key !== GROUP) return object([entry]);
  const [first, ...rest] = (entry.value as ObjectExpression).entries as [ObjectEntry, ...ObjectEntry[]];
  return object([{ ...first, comments: [...(entry.comments ?? []), ...(first.comments ?? [])] }, ...rest]);
}

/**
 * An object holds each key once, so a repeated key goes in a group, and all groups go in one list. That moves them
 * ahead of the entries between them; where order matters, those join the list too.
 */
function withUniqueKeys(entries: readonly ObjectEntry[], ordered: boolean): ObjectEntry[] {
  const seen = new Set<string>([GROUP]);
  const repeats = entries.map(({ key }) => seen.has(key) || !seen.add(key));
  const [first, last] = [repeats.indexOf(true), repeats.lastIndexOf(true)];
  const isGrouped = (index: number): boolean => (ordered ? index >= first && index <= last : repeats[index] === true);
  const grouped = entries.filter((_, index) => isGrouped(index));
  return entries.flatMap((entry, index) => {
    if (!isGrouped(index)) return [entry];
    if (index > first) return [];
    if (grouped.length > 1) return [{ key: GROUP, value: array(grouped.map(groupOf)) }];
    return [entry.key === GROUP ? entry : { key: GROUP, value: object([entry]) }];
  });
}

/** Leaves out a plain field or spread that the set already has, unless a comment is about it. */
function withoutCopies(selections: readonly SelectionNode[], comments: Comments): SelectionNode[] {
  const seen = new Set<string>();
  return selections.filter((node) => {
    if (node.kind === Kind.INLINE_FRAGMENT || (node.kind === Kind.FIELD && node.selectionSet)) return true;
    const text = print(node);
    return seen.has(text) ? comments.has(node) : seen.add(text);
  });
}

/** The entries for a selection set that has passed validation. */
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
