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
  TypeInfo,
  validate,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { spreadsOf, typeNamed } from '../workload/facts.js';
import { BENCH } from '../workload/files.js';
import { type Operation, schema } from '../workload/operations.js';

export type Definition = Operation | FragmentDefinitionNode;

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

const numbersTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

/** The shared fragments, and each area's fragments and operations. */
const withAreas = (count: number): Definition[] => [
  ...shared,
  ...numbersTo(count).flatMap((area) => ownedByAnArea.map((each) => inArea(each, area))),
];

function validated(all: Definition[]): Definition[] {
  const [error] = validate(schema, { kind: Kind.DOCUMENT, definitions: all });
  if (error) throw new Error(`The application is not valid: ${error.message}`);
  return all;
}

/** The application of 200 fragments. */
export const definitions: Definition[] = validated(withAreas(5));

const LARGE_AREAS = 8;

const REPOSITORY = 'repository(owner: $owner, name: $name)';

/** A fragment that spreads every page of an area. */
const writeArea = (area: number): string => `fragment Area${area} on Query {
  r${area}: ${REPOSITORY} { ...RepositoryPage${area} }
  i${area}: ${REPOSITORY} { issue(number: $number) { ...IssuePage${area} } }
  p${area}: ${REPOSITORY} { pullRequest(number: $number) { ...PullRequestPage${area} } }
  u${area}: user(login: $login) { ...ProfilePage${area} }
  o${area}: organization(login: $login) { ...OrganizationPage${area} }
  s${area}: search(query: $text, type: ISSUE, first: 20, after: $after) { ...SearchPage${area} }
}`;

const VARIABLES =
  '($owner: String!, $name: String!, $number: Int!, $login: String!, $text: String!, $after: String, $first: Int!, $avatarSize: Int)';

/** A fragment that reaches about `size` others, and an operation that spreads it. */
const writeShell = (size: number, selections: string): string => `
  fragment Shell${size} on Query { viewer { followers { totalCount } isViewer databaseId } ${selections} }
  query Route${size}${VARIABLES} { viewer { isViewer databaseId } ...Shell${size} }`;

const SHELLS = [
  ...numbersTo(LARGE_AREAS).map(writeArea),
  writeShell(100, `...Area1 ...Area2 i3: ${REPOSITORY} { issue(number: $number) { ...IssuePage3 } }`),
  writeShell(
    300,
    numbersTo(LARGE_AREAS)
      .map((area) => `...Area${area}`)
      .join(' '),
  ),
].join('\n');

/** The application with more areas, and with files that reach about 100 and 300 fragments. */
export const largeDefinitions: Definition[] = validated([
  ...withAreas(LARGE_AREAS),
  ...(parse(SHELLS, { noLocation: true }).definitions as Definition[]),
]);

const byName = new Map(largeDefinitions.map((each) => [each.name.value, each]));

/** The fragments that a definition spreads, at any depth. */
export function findReached(name: string, found = new Set<string>()): Set<string> {
  for (const spread of spreadsOf(byName.get(name) as Definition)) {
    if (!found.has(spread)) findReached(spread, found.add(spread));
  }
  return found;
}

/** The type of each variable that a fragment uses, itself or below. A non-null use wins over a nullable one. */
export function listVariables(name: string): Map<string, string> {
  const types = new Map<string, string>();
  const typeInfo = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(typeInfo, {
    Variable({ name: { value } }) {
      if (!types.get(value)?.endsWith('!')) types.set(value, String(typeInfo.getInputType()));
    },
  });
  for (const each of [name, ...findReached(name)]) visit(byName.get(each) as Definition, visitor);
  return types;
}
