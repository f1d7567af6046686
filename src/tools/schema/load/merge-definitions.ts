import {
  type ConstDirectiveNode,
  type DefinitionNode,
  type DirectiveDefinitionNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  type NamedTypeNode,
  type NameNode,
  print,
  type TypeDefinitionNode,
  type TypeExtensionNode,
} from 'graphql';
import { fail } from '../../shared/errors.js';
import { locateNode } from './parse-graphql.js';

export type TypeKind = 'scalar' | 'object type' | 'interface' | 'union' | 'enum' | 'input type';

export type MemberDefinitionNode = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;

/** A type's definitions and extensions, merged. */
export interface MergedType {
  readonly kind: TypeKind;
  readonly name: NameNode;
  description: string | undefined;
  readonly directives: ConstDirectiveNode[];
  /** Fields or enum values. */
  readonly members: Map<string, MemberDefinitionNode>;
  /** The interfaces that it implements, or the members of a union. */
  readonly related: Map<string, NamedTypeNode>;
  /** Whether only the client's schema has it. */
  isForClients?: boolean;
}

export interface MergedSchema {
  readonly types: Map<string, MergedType>;
  readonly directives: Map<string, DirectiveDefinitionNode>;
  readonly roots: Map<string, NamedTypeNode>;
  /** Whether a `schema { … }` lists the roots. If none does, types with the usual names are roots too. */
  listsRoots: boolean;
}

const KINDS: Readonly<Record<string, TypeKind>> = {
  Scalar: 'scalar',
  Object: 'object type',
  Interface: 'interface',
  Union: 'union',
  Enum: 'enum',
  InputObject: 'input type',
};

export const withArticle = (kind: TypeKind): string => `${/^[oie]/.test(kind) ? 'an' : 'a'} ${kind}`;

/** What two definitions of a member must agree on. */
function signature(member: MemberDefinitionNode | DirectiveDefinitionNode): string {
  const args = 'arguments' in member ? (member.arguments ?? []) : [];
  const inputs = args.map(({ name, type }) => `${name.value}: ${print(type)}`).sort();
  const type = 'type' in member ? `: ${print(member.type)}` : '';
  return `${member.name.value}${inputs.length === 0 ? '' : `(${inputs.join(', ')})`}${type}`;
}

function failOnConflict(node: NameNode, here: string, earlier: NameNode, there: string, advice = ''): never {
  return fail(locateNode(node), `${here} here, but ${there} at ${locateNode(earlier)}.${advice}`);
}

const RETYPING_ADVICE = ' If a client is meant to retype it, give its file as clientSchema (--client-schema).';

/** What happens to a member that is defined again with another type or other arguments. */
type OnConflict = 'fail' | 'replace';

/** A member may be defined twice, as in GitHub's schema and in subgraphs that share a type, if both agree. */
function addMember(type: MergedType, member: MemberDefinitionNode, onConflict: OnConflict): void {
  const earlier = type.members.get(member.name.value);
  if (!earlier) {
    type.members.set(member.name.value, member);
    return;
  }
  const [here, there] = [signature(member), signature(earlier)];
  if (here !== there && onConflict === 'fail') {
    failOnConflict(member.name, `${type.name.value} has "${here}"`, earlier.name, `"${there}"`, RETYPING_ADVICE);
  }
  type.members.set(member.name.value, {
    ...(here === there ? earlier : member),
    description: earlier.description ?? member.description,
    directives: [...(earlier.directives ?? []), ...(member.directives ?? [])],
  } as MemberDefinitionNode);
}

function addType(
  types: MergedSchema['types'],
  node: TypeDefinitionNode | TypeExtensionNode,
  onConflict: OnConflict,
): void {
  const { name } = node;
  const kind = KINDS[node.kind.replace(/Type(Definition|Extension)$/, '')] as TypeKind;
  let type = types.get(name.value);
  if (!type) {
    type = { kind, name, description: undefined, directives: [], members: new Map(), related: new Map() };
    types.set(name.value, type);
  }
  if (type.kind !== kind)
    failOnConflict(name, `${name.value} is ${withArticle(kind)}`, type.name, withArticle(type.kind));
  if ('description' in node) type.description ??= node.description?.value;
  for (const directive of node.directives ?? []) type.directives.push(directive);
  if ('fields' in node) for (const field of node.fields ?? []) addMember(type, field, onConflict);
  if ('values' in node) for (const value of node.values ?? []) addMember(type, value, onConflict);
  if ('interfaces' in node) for (const named of node.interfaces ?? []) type.related.set(named.name.value, named);
  if ('types' in node) for (const named of node.types ?? []) type.related.set(named.name.value, named);
}

function addRoot({ roots }: MergedSchema, operation: string, type: NamedTypeNode): void {
  const earlier = roots.get(operation)?.name;
  if (earlier && earlier.value !== type.name.value) {
    failOnConflict(type.name, `the ${operation} root is ${type.name.value}`, earlier, earlier.value);
  }
  roots.set(operation, type);
}

export function addDefinitions(
  merged: MergedSchema,
  definitions: readonly DefinitionNode[],
  onConflict: OnConflict,
): void {
  // Bases go first, so that the order of fields does not depend on which file holds an extension.
  for (const node of definitions) if (isTypeDefinitionNode(node)) addType(merged.types, node, onConflict);
  for (const node of definitions) {
    if (isTypeExtensionNode(node)) addType(merged.types, node, onConflict);
    if (node.kind === Kind.DIRECTIVE_DEFINITION && !merged.directives.has(node.name.value)) {
      merged.directives.set(node.name.value, node);
    }
    if (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION) {
      merged.listsRoots ||= node.kind === Kind.SCHEMA_DEFINITION;
      for (const { operation, type } of node.operationTypes ?? []) addRoot(merged, operation, type);
    }
  }
}

/** Gathers definitions by name. An extension needs no base, and operations among the definitions are ignored. */
export function mergeDefinitions(definitions: readonly DefinitionNode[]): MergedSchema {
  const merged: MergedSchema = { types: new Map(), directives: new Map(), roots: new Map(), listsRoots: false };
  addDefinitions(merged, definitions, 'fail');
  return merged;
}
