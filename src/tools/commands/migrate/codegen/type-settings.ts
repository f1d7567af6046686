// Works out the `CodegenSettings` that give derived types the shapes of the generated ones. They are read from the
// generated code and not from the configuration, whose defaults differ between versions and presets.
import type { Node, TSPropertySignature } from '@babel/types';
import {
  type FieldNode,
  getNamedType,
  type GraphQLCompositeType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isEnumType,
  isScalarType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { getRange, getString, walk } from '../../../analysis/syntax/nodes.js';
import { cached } from '../../../shared/cached.js';
import type { FoundSelection } from '../selection-index.js';
import type { GeneratedStatement } from './output.js';

export type TypeCategory = 'results' | 'objects' | 'inputs';

export interface TypeShapes {
  readonly typename: 'optional' | 'required' | 'none';
  readonly selectsTypename: readonly string[];
  readonly optional: readonly TypeCategory[];
  readonly readonlyLists: boolean;
}

/** The properties of each object type that is written in a declaration, outermost first. */
export function listObjectTypes(declaration: Node): TSPropertySignature[][] {
  const objects: TSPropertySignature[][] = [];
  walk(declaration, (node) => {
    const members =
      node.type === 'TSTypeLiteral' ? node.members
      : node.type === 'TSInterfaceBody' ? node.body
      : undefined;
    if (members) objects.push(members.filter((member) => member.type === 'TSPropertySignature'));
  });
  return objects;
}

export const getPropertyName = ({ key }: TSPropertySignature): string =>
  key.type === 'Identifier' ? key.name : (getString(key) ?? '');

export function listStrings(root: Node | null | undefined): string[] {
  const values: string[] = [];
  if (root) walk(root, (node) => void (node.type === 'StringLiteral' && values.push(node.value)));
  return values;
}

const isMostly = <Item>(items: readonly Item[], test: (item: Item) => unknown): boolean =>
  items.filter(test).length * 2 > items.length;

function isNullable({ typeAnnotation }: TSPropertySignature, text: string): boolean {
  const { start, end } = typeAnnotation ? getRange(typeAnnotation) : { start: 0, end: 0 };
  return (
    /^:\s*(\w+\.)?\w*Maybe</.test(text.slice(start, start + 40)) ||
    /\| null( \| undefined)?$/.test(text.slice(Math.max(start, end - 20), end))
  );
}

/** The object types whose `__typename` is a required key in most results that have it. */
function listSelectedTypenames(objects: readonly { readonly properties: readonly TSPropertySignature[] }[]): string[] {
  const byType = new Map<string, TSPropertySignature[]>();
  for (const property of objects.flatMap(({ properties }) => properties)) {
    const names = getPropertyName(property) === '__typename' ? listStrings(property.typeAnnotation) : [];
    for (const name of names) cached(byType, name, () => []).push(property);
  }
  return [...byType].flatMap(([name, all]) => (isMostly(all, ({ optional }) => !optional) ? name : [])).sort();
}

/** A `__typename` or an optional key can also come from a document itself, so the majority decides. */
export function detectShapes(types: ReadonlyMap<GeneratedStatement, TypeCategory>): TypeShapes {
  const objects = [...types].flatMap(([{ module, declaration }, category]) =>
    listObjectTypes(declaration).map((properties) => ({ text: module.text, category, properties })),
  );
  const typenames = objects
    .filter(({ category }) => category !== 'inputs')
    .map(({ properties }) => properties.find((each) => getPropertyName(each) === '__typename'));
  const isOptional = (wanted: TypeCategory): boolean => {
    const nullable = objects
      .filter(({ category }) => category === wanted)
      .flatMap(({ properties, text }) => properties.filter((each) => isNullable(each, text)));
    return !isMostly(nullable, ({ optional }) => !optional);
  };
  const isRequired = isMostly(typenames, (each) => each && !each.optional);
  return {
    typename:
      isRequired ? 'required'
      : typenames.some((each) => each?.optional) ? 'optional'
      : 'none',
    selectsTypename: isRequired ? [] : listSelectedTypenames(objects.filter(({ category }) => category === 'results')),
    optional: (['results', 'objects', 'inputs'] as const).filter(isOptional),
    readonlyLists: [...new Set(objects.map(({ text }) => text))].some((text) => text.includes(': ReadonlyArray<')),
  };
}

function visitFields(
  schema: GraphQLSchema,
  selections: Iterable<FoundSelection>,
  onField: (node: FieldNode, parent: GraphQLCompositeType, type: GraphQLNamedType) => void,
): void {
  const info = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(info, {
    Field(node) {
      const [parent, type] = [info.getParentType(), getNamedType(info.getType())];
      if (parent && type) onField(node, parent, type);
    },
  });
  for (const { definitions } of selections) for (const definition of definitions) visit(definition, visitor);
}

/** The names of the enums that can be in the results of some selections. */
export function listResultEnums(schema: GraphQLSchema, selections: Iterable<FoundSelection>): Set<string> {
  const names = new Set<string>();
  visitFields(schema, selections, (_node, _parent, type) => void (isEnumType(type) && names.add(type.name)));
  return names;
}

/**
 * The fields that each alias stands for. Only aliases of objects and enums are listed, since a scalar needs no change.
 * If a key could mean fields of different types on one parent, its list is empty, and its value keeps shapeql's type.
 */
export function listAliases(schema: GraphQLSchema, selections: Iterable<FoundSelection>): Map<string, string[]> {
  const keys = new Map<string, { fields: Set<string>; parents: Set<GraphQLCompositeType>; isAlias: boolean }>();
  visitFields(schema, selections, ({ alias, name }, parent, type) => {
    const key = (alias ?? name).value;
    const uses = cached(keys, key, () => ({
      fields: new Set<string>(),
      parents: new Set<GraphQLCompositeType>(),
      isAlias: false,
    }));
    uses.fields.add(name.value);
    uses.parents.add(parent);
    const hidesField = 'getFields' in parent && key in parent.getFields();
    uses.isAlias ||= key !== name.value && (hidesField || !isScalarType(type));
  });

  const aliases = [...keys].filter(([, { isAlias }]) => isAlias);
  return new Map(
    aliases.map(([key, { fields, parents }]) => {
      const isAmbiguous = [...parents].some((parent) => {
        const types = [...fields].flatMap(
          (field) => ('getFields' in parent && getNamedType(parent.getFields()[field]?.type)) || [],
        );
        return new Set(types).size > 1;
      });
      return [key, isAmbiguous ? [] : [...fields]];
    }),
  );
}
