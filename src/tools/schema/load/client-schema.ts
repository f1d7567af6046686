// Adds the definitions that only the client knows, and remembers what the server has in their place.
import { type DefinitionNode, type InputValueDefinitionNode, Kind, print, type TypeNode, visit } from 'graphql';
import { addDefinitions, type MemberDefinitionNode, type MergedSchema } from './merge-definitions.js';

/** An argument or an input field. If the client's schema gives it another type, `server` is the server's definition. */
export interface InputNode extends InputValueDefinitionNode {
  readonly server?: InputValueDefinitionNode;
}

/** Whose type an input gets if the client's schema retypes it. A printed document is validated against the server's. */
export type InputTypesFrom = 'client' | 'server';

const printWithoutNonNull = (type: TypeNode): string => print(type).replaceAll('!', '');

function mergeInput(client: InputNode, server: InputNode | undefined, inputTypes: InputTypesFrom): InputNode {
  if (!server || printWithoutNonNull(client.type) === printWithoutNonNull(server.type)) return client;
  return inputTypes === 'server' ? server : { ...client, server };
}

function mergeMember(
  client: MemberDefinitionNode,
  server: MemberDefinitionNode,
  inputTypes: InputTypesFrom,
): MemberDefinitionNode {
  if (client.kind === Kind.INPUT_VALUE_DEFINITION && server.kind === client.kind) {
    return mergeInput(client, server, inputTypes);
  }
  if (client.kind !== Kind.FIELD_DEFINITION || server.kind !== client.kind) return client;
  const findOnServer = (name: string) => server.arguments?.find((argument) => argument.name.value === name);
  const args = client.arguments?.map((argument) => mergeInput(argument, findOnServer(argument.name.value), inputTypes));
  return { ...client, arguments: args };
}

/** Lists the types that the server defines or refers to. A subgraph may refer to one that it does not define. */
function listServerTypes(schema: MergedSchema): Set<string> {
  const names = new Set(schema.types.keys());
  for (const { members } of schema.types.values()) {
    for (const member of members.values()) visit(member, { NamedType: ({ name }) => void names.add(name.value) });
  }
  return names;
}

/** A field among the definitions replaces the server's field of that name. */
export function addClientSchema(
  schema: MergedSchema,
  definitions: readonly DefinitionNode[],
  inputTypes: InputTypesFrom,
): void {
  if (definitions.length === 0) return;
  const serverTypes = listServerTypes(schema);
  const serverMembers = new Map([...schema.types].map(([name, { members }]) => [name, new Map(members)]));
  addDefinitions(schema, definitions, 'replace');

  for (const [name, type] of schema.types) {
    type.isForClients = !serverTypes.has(name);
    for (const [memberName, server] of serverMembers.get(name) ?? []) {
      const client = type.members.get(memberName);
      if (client && client !== server) type.members.set(memberName, mergeMember(client, server, inputTypes));
    }
  }
}
