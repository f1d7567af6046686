import {
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  GraphQLError,
  type GraphQLSchema,
  parse,
  subscribe,
  validate,
} from 'graphql';
import { attempt } from '../client/errors.js';
import { createEventTransport } from '../client/streams/stream-transport.js';
import type {
  SubscriptionTransport,
  TransportOptions,
  TransportRequest,
  TransportResponse,
} from '../client/transport.js';
import { copyAsReceived, type Events, streamResponses } from './in-process.js';

/** The options of `schemaTransport`. */
export interface SchemaOptions {
  /** Returns the resolvers' context for each operation. */
  context?: ((request: TransportRequest, options: TransportOptions) => unknown) | undefined;
  rootValue?: unknown;
}

/** A result as a server would send it: errors become plain objects, and scalars are as JSON holds them. */
const toResponse = (result: ExecutionResult): TransportResponse =>
  attempt('response', () => JSON.parse(JSON.stringify(result)));

/**
 * Creates a transport that validates and executes operations against a schema in this process, with no server.
 *
 * @example
 * import { buildSchema } from 'graphql';
 *
 * const transport = schemaTransport(buildSchema('type Query { hello: String }'), { rootValue: { hello: 'Hi' } });
 * await createClient({ transport }).request('{ hello }');
 */
export function schemaTransport(
  schema: GraphQLSchema,
  { context, rootValue }: SchemaOptions = {},
): SubscriptionTransport {
  /** Returns the arguments for `execute`, or the errors if the request is invalid. */
  async function prepare(
    request: TransportRequest,
    options: TransportOptions,
  ): Promise<ExecutionArgs | { errors: readonly GraphQLError[] }> {
    const { query, operationName, variables } = copyAsReceived(request);
    let document: ExecutionArgs['document'];
    try {
      document = parse(query);
    } catch (error) {
      if (error instanceof GraphQLError) return { errors: [error] };
      throw error;
    }
    const errors = validate(schema, document);
    if (errors.length) return { errors };
    const contextValue = await context?.(request, options);
    return { schema, document, operationName, variableValues: variables, rootValue, contextValue };
  }

  const isSubscription = (args: ExecutionArgs): boolean =>
    getOperationAST(args.document, args.operationName)?.operation === 'subscription';

  async function open(request: TransportRequest, options: TransportOptions): Promise<Events<ExecutionResult>> {
    const args = await prepare(request, options);
    if ('errors' in args) return [args];
    const result = await (isSubscription(args) ? subscribe(args) : execute(args));
    return Symbol.asyncIterator in result ? result : [result];
  }

  return createEventTransport((request, options) => streamResponses(() => open(request, options), toResponse, options));
}
