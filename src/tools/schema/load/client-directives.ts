import type { GraphQLDirective, GraphQLNamedType } from 'graphql';
import { fail } from '../../shared/errors.js';

/** The directives that each client acts on and takes out before it sends an operation. `@unmask` is built in. */
const DECLARATIONS = {
  apollo: `
    "Apollo Client answers this from its local state."
    directive @client(always: Boolean) on FIELD | INLINE_FRAGMENT
    "Apollo Client caches this field under the key, and tells its calls apart only by the arguments in the filter."
    directive @connection(key: String!, filter: [String!]) on FIELD
    "Apollo Client takes this local field's value for the variable of that name."
    directive @export(as: String!) on FIELD
    "Apollo Client does not notify this query's watchers when this part changes."
    directive @nonreactive on FIELD | FRAGMENT_SPREAD
  `,
  urql: `
    "Graphcache may answer with null for this while it fetches the rest."
    directive @_optional on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT | FRAGMENT_DEFINITION
    "Graphcache does not answer without this, even where the schema allows null."
    directive @_required on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT | FRAGMENT_DEFINITION
    "urql's populate exchange adds the fields that the application's queries select."
    directive @populate on FIELD
  `,
};

export type ClientName = keyof typeof DECLARATIONS;

export const CLIENT_NAMES = Object.keys(DECLARATIONS) as readonly ClientName[];

/** The SDL of a client's directives. */
export function clientDeclarations(client: ClientName): string {
  if (!CLIENT_NAMES.includes(client)) fail('clientDirectives', `it must be ${CLIENT_NAMES.join(' or ')}.`);
  return DECLARATIONS[client];
}

/** urql takes out any directive that starts with `_`, so an application may declare more of those. */
export const isRemovedBy = (client: ClientName | undefined, name: string): boolean =>
  client === 'urql' && name.startsWith('_');

/** The extensions of a directive or a type that a server is not sent. */
export const FOR_CLIENTS = { isForClients: true };

export const isForClients = ({ extensions }: GraphQLDirective | GraphQLNamedType): boolean =>
  extensions.isForClients === true;
