import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  getNamedType,
  isInterfaceType,
  isLeafType,
  isObjectType,
  Kind,
  type NameNode,
  parse,
  validate,
  visit,
} from 'graphql';
import { spreadsOf, typeNamed } from '../workload/facts.js';
import { BENCH } from '../workload/files.js';
import { type Operation, schema } from '../workload/operations.js';

export type Definition = Operation | FragmentDefinitionNode;

const AREAS = 5;

const written = parse(readFileSync(join(BENCH, 'application.graphql'), 'utf8'), { noLocation: true })
  .definitions as Definition[];

const shared = written.filter((definition) => spreadsOf(definition).length === 0);
const sharedNames = new Set(shared.map(({ name }) => name.value));

const nameNode = (value: string): NameNode => ({ kind: Kind.NAME, value });

const fieldsOf = (type: GraphQLNamedType): GraphQLField<unknown, unknown>[] =>
  isObjectType(type) || isInterfaceType(type) ? Object.values(type.getFields()) : [];

const allFields = Object.values(schema.getTypeMap()).flatMap(fieldsOf);

/** A leaf that merges with whatever else is selected, since every field of its name has its type. */
const isHarmlessLeaf = ({ name, type, args, deprecationReason }: GraphQLField<unknown, unknown>): boolean =>
  isLeafType(getNamedType(type)) &&
  args.length === 0 &&
  !deprecationReason &&
  allFields.every((other) => other.name !== name || String(other.type) === String(type));

/** Gives a fragment one more leaf, which differs from area to area, so that tsc cannot reuse another area's work. */
function withAnotherLeaf(fragment: FragmentDefinitionNode, area: number): FragmentDefinitionNode {
  const { selections } = fragment.selectionSet;
  const spare = fieldsOf(typeNamed(fragment.typeCondition.name.value))
    .filter(({ name }) => !selections.some((node) => node.kind === Kind.FIELD && node.name.value === name))
    .filter(isHarmlessLeaf);
  const chosen = spare[area % spare.length];
  if (!chosen) return fragment;
  const leaf: FieldNode = { kind: Kind.FIELD, name: nameNode(chosen.name) };
  return { ...fragment, selectionSet: { kind: Kind.SELECTION_SET, selections: [...selections, leaf] } };
}

function inArea(definition: Definition, area: number): Definition {
  const renamed = <Node extends { name?: NameNode }>(node: Node): Node =>
    !node.name || sharedNames.has(node.name.value) ? node : { ...node, name: nameNode(`${node.name.value}${area}`) };
  return visit(definition, {
    OperationDefinition: { leave: renamed },
    FragmentDefinition: { leave: (fragment) => renamed(withAnotherLeaf(fragment, area)) },
    FragmentSpread: { leave: renamed },
  });
}

const ownedByAnArea = written.filter((definition) => !shared.includes(definition));

/** The whole application: the shared fragments, and each area's fragments and operations. */
export const definitions: Definition[] = [
  ...shared,
  ...Array.from({ length: AREAS }, (_, index) => ownedByAnArea.map((each) => inArea(each, index + 1))).flat(),
];

const [error] = validate(schema, { kind: Kind.DOCUMENT, definitions });
if (error) throw new Error(`The application is not valid: ${error.message}`);
