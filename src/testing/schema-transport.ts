import {
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  parse,
  subscribe,
  validate,
} from 'graphql';
import { attempt } from '../client/errors.js';
import { fromEvents } from '../client/streams/from-events.js';
import type {
  SubscriptionTransport,
  TransportOptions,
  TransportRequest,
  TransportResponse,
} from '../client/transport.js';
import { asReceived } from './as-received.js';
import { type Events, responsesOf } from './responses-of.js';

export interface SchemaOptions {
  /** Gives the resolvers' context for each operation. */
  context?: ((request: TransportRequest, options: TransportOptions) => unknown) | undefined;
  rootValue?: unknown;
}

/** A result as a server would send it: errors become plain objects, and scalars are as JSON holds them. */
const toResponse = (result: ExecutionResult): TransportResponse =>
  attempt('response', () => JSON.parse(JSON.stringify(result)));

/** A transport that validates and executes operations against a schema in this process, with no server. */
export function schemaTransport(
  schema: GraphQLSchema,
  { context, rootValue }: SchemaOptions = {},
): SubscriptionTransport {
  /** What to execute, or the errors for which the request is refused. */
  async function prepare(
    request: TransportRequest,
    options: TransportOptions,
  ): Promise<ExecutionArgs | { errors: readonly GraphQLError[] }> {
    const { query, operationName, variables } = asReceived(request);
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

  return fromEvents((request, options) => responsesOf(() => open(request, options), toResponse, options));
}
