import {
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLNamedType,
  type GraphQLOutputType,
  getNullableType,
  isLeafType,
  isListType,
  isNonNullType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { fieldOf, rootOf, typeNamed } from './facts.js';
import { fragmentNamed, type Operation } from './operations.js';

/** Functions that each take one type, so that a leaf of the wrong type or nullability is an error. */
export const SINK: string = ['string', 'number', 'boolean']
  .flatMap((type) => [
    `export function ${type}(_value: ${type}): void {}\n`,
    `export function ${type}OrNull(_value: ${type} | null | undefined): void {}\n`,
  ])
  .join('');

const SINK_OF_SCALAR: Record<string, string> = { Int: 'number', Float: 'number', Boolean: 'boolean' };

export const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export interface Reading {
  readonly hasAliases?: boolean;
  /** The statements for the data at a spread. Without it, the fragment's leaves are read in place. */
  readSpread?(fragment: string, value: string): string[];
}

/** The statements that read every leaf of a definition's result, which is called `data`, into the sink. */
export function consumerOf(
  definition: Operation | FragmentDefinitionNode,
  { hasAliases = true, readSpread }: Reading,
): string[] {
  let count = 0;

  function readValue(value: string, type: GraphQLOutputType, field: FieldNode): string[] {
    const bare = getNullableType(type);
    if (isLeafType(bare)) {
      return [`sink.${SINK_OF_SCALAR[bare.name] ?? 'string'}${isNonNullType(type) ? '' : 'OrNull'}(${value});`];
    }
    const name = value.includes('.') ? `${field.name.value}${++count}` : value;
    const item = `item${++count}`;
    const body =
      isListType(bare) ?
        [`for (const ${item} of ${name}) {`, ...indent(readValue(item, bare.ofType, field)), '}']
      : readSet(name, bare as GraphQLNamedType, field.selectionSet as SelectionSetNode);
    return [
      ...(name === value ? [] : [`const ${name} = ${value};`]),
      ...(isNonNullType(type) ? body : [`if (${name}) {`, ...indent(body), '}']),
    ];
  }

  function readSet(value: string, parent: GraphQLNamedType, set: SelectionSetNode): string[] {
    return set.selections.flatMap((node) => {
      if (node.kind === Kind.FRAGMENT_SPREAD) {
        const name = node.name.value;
        return readSpread ? readSpread(name, value) : readSet(value, parent, fragmentNamed(name).selectionSet);
      }
      if (node.kind === Kind.FIELD) {
        const key = (hasAliases && node.alias) || node.name;
        return readValue(`${value}.${key.value}`, fieldOf(parent, node).type, node);
      }
      const type = typeNamed(node.typeCondition?.name.value ?? parent.name);
      return [`if (${value}.__typename === '${type.name}') {`, ...indent(readSet(value, type, node.selectionSet)), '}'];
    });
  }

  const isFragment = definition.kind === Kind.FRAGMENT_DEFINITION;
  const type = isFragment ? typeNamed(definition.typeCondition.name.value) : rootOf(definition);
  return readSet('data', type, definition.selectionSet);
}
