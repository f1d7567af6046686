// `shapeql/tanstack`. The cache holds each response as JSON, so that dehydration, persistence and structural sharing work
// with no set-up, and `select` decodes it.
import type { DataTag, InfiniteData } from '@tanstack/query-core';
import type { Client, RequestOptions } from '../client/client.js';
import type { ResponseError, TransportError } from '../client/errors.js';
import {
  type CursorName,
  type HasCursor,
  PAGING,
  type PaginateOptions,
  type PagingDirection,
} from '../client/paginate.js';
import { getOperationContent } from '../core/operation/content.js';
import { decode, toRequest } from '../core/operation/data.js';
import type { DataAndErrors } from '../core/operation/errors.js';
import type { ServerError } from '../core/infer/errors.js';
import type { GivenVariables, NoneRequired } from '../core/operation/given-variables.js';
import type { AnyOperation, ResultOf, VariablesOf, WireResultOf } from '../core/operation/operation.js';
import { hashText, type ResultPlan } from '../core/operation/printed.js';
import { createStableDecoder } from './stable-decoder.js';

/** The options of each request. TanStack Query provides the signal. */
export type FetchOptions = Omit<RequestOptions, 'signal' | 'onResponse' | 'operationName'>;

/** An operation's name, a hash of its text, and then its encoded variables. */
export type OperationKey = readonly [name: string, hash: string, ...rest: unknown[]];

/** What a client throws. `Mapped` is what its `mapError` returns. */
export type ClientError<Mapped> = ResponseError | TransportError | Mapped;

// These are methods, so that they also fit where TanStack Query expects a plain `Error`.
interface WithErrorType<Mapped> {
  /** Never present: the hooks infer the type of `error` from it. */
  retry?(failureCount: number, error: ClientError<Mapped>): boolean;
  /** Never present: `useQueries` infers the type of `error` from it. */
  throwOnError?(error: ClientError<Mapped>): boolean;
}

/** What `queryOptions` returns. */
export interface OperationQueryOptions<Wire, Data, Mapped> extends WithErrorType<Mapped> {
  queryKey: DataTag<OperationKey, Wire, ClientError<Mapped>>;
  queryFn: (context: { signal: AbortSignal }) => Promise<Wire>;
  /** Decodes data from the cache. */
  select: (data: Wire) => Data;
}

/** The variables that differ from those of the first page: `{ after: 'abc' }`. */
export type PageVariables = Record<string, unknown>;

type GetPageVariables<Wire> = (page: Wire, pages: Wire[], current: PageVariables) => PageVariables | undefined;

/** What `infiniteQueryOptions` returns. */
export interface OperationInfiniteOptions<Wire, Data, Mapped> extends WithErrorType<Mapped> {
  queryKey: DataTag<OperationKey, InfiniteData<Wire, PageVariables>, ClientError<Mapped>>;
  queryFn: (context: { signal: AbortSignal; pageParam: PageVariables }) => Promise<Wire>;
  initialPageParam: PageVariables;
  getNextPageParam: GetPageVariables<Wire>;
  getPreviousPageParam: GetPageVariables<Wire>;
  /** Decodes pages from the cache. */
  select: (data: InfiniteData<Wire, PageVariables>) => InfiniteData<Data, PageVariables>;
}

/** What `mutationOptions` returns. */
export interface OperationMutationOptions<Data, Variables, Mapped> extends WithErrorType<Mapped> {
  mutationKey: OperationKey;
  mutationFn: (variables: Variables) => Promise<Data>;
}

interface CachedOperation {
  key: OperationKey;
  select(wire: unknown): unknown;
}

const cachedOperations = /* @__PURE__ */ new WeakMap<AnyOperation, CachedOperation>();

/** A response as it is cached. A name that starts with `__` cannot be that of a field. */
interface CachedData {
  /** The errors that `'@catch'` takes, if there are any. */
  __errors?: readonly ServerError[];
}

function createSelect(operation: AnyOperation, plan: ResultPlan): (wire: unknown) => unknown {
  function decodeCached(wire: unknown): unknown {
    const { __errors: errors, ...data } = wire as CachedData;
    return decode(operation, errors ? data : wire, errors);
  }
  const withoutErrors = createStableDecoder(plan, decodeCached);
  // The same null may have failed in one response and not in the next, so with errors no part is reused.
  const withErrors = createStableDecoder([], decodeCached);
  return (wire) => ((wire as CachedData).__errors ? withErrors : withoutErrors)(wire);
}

function getCachedOperation(operation: AnyOperation): CachedOperation {
  let cached = cachedOperations.get(operation);
  if (!cached) {
    const { name = '', resultPlan = [], hasErrorDirectives } = getOperationContent(operation).printed;
    // `'@catch'` decides which responses may be cached, but is not in the text.
    const directives =
      hasErrorDirectives ?
        JSON.stringify(resultPlan, (key, value) => (key === 'spread' ? value.resultPlan : value))
      : '';
    // The hash tells apart operations of one name, and two releases of one operation in a persisted cache.
    cached = { key: [name, hashText(`${operation}${directives}`)], select: createSelect(operation, resultPlan) };
    cachedOperations.set(operation, cached);
  }
  return cached;
}

async function fetchWireData(
  client: Client,
  operation: AnyOperation,
  variables: object | undefined,
  options: RequestOptions,
): Promise<unknown> {
  let response: DataAndErrors = {};
  await client.request(operation, variables, { ...options, onResponse: (received) => (response = received) });
  const { data, errors } = response;
  return errors?.length ? { ...(data as object), __errors: errors } : data;
}

/**
 * Returns the start of an operation's query keys, for `invalidateQueries` and other filters. With variables, it matches
 * only the queries that have those values.
 *
 * @example
 * import { QueryClient } from '@tanstack/react-query';
 *
 * const user = query('User', { user: { $: { login: $('login') }, name: true } });
 * await new QueryClient().invalidateQueries({ queryKey: operationKey(user, { login: 'octocat' }) });
 */
export function operationKey<Source extends AnyOperation>(
  operation: Source,
  variables?: Partial<VariablesOf<Source>>,
): OperationKey;
export function operationKey(operation: AnyOperation, variables?: unknown): OperationKey {
  const { key } = getCachedOperation(operation);
  return variables ? [...key, toRequest(operation, variables).variables] : key;
}

/**
 * Makes the options of `useQuery` for a query that needs no variables.
 *
 * @example
 * import { useQuery } from '@tanstack/react-query';
 *
 * const me = query({ viewer: { login: true } });
 * const useMe = () => useQuery(queryOptions(client, me));
 */
export function queryOptions<Source extends AnyOperation, Mapped>(
  this: NoneRequired<Source>,
  client: Client<Mapped>,
  operation: Source,
): OperationQueryOptions<WireResultOf<Source>, ResultOf<Source>, Mapped>;
/**
 * Makes the options of `useQuery` for a query. A hook's `data` is decoded. The cache holds JSON, so pass what
 * `fetchQuery` or `getQueryData` returns to these options' `select`.
 *
 * @throws `SelectionError` if a codec rejects a variable.
 * @example
 * import { useQuery } from '@tanstack/react-query';
 *
 * const user = query('User', { user: { $: { login: $('login') }, name: true } });
 * const useUser = (login: string) => useQuery({ ...queryOptions(client, user, { login }), staleTime: 60_000 });
 */
export function queryOptions<Source extends AnyOperation, Mapped, Given = {}>(
  client: Client<Mapped>,
  operation: Source,
  variables: GivenVariables<Source, Given>,
  options?: FetchOptions,
): OperationQueryOptions<WireResultOf<Source>, ResultOf<Source>, Mapped>;
export function queryOptions(
  client: Client,
  operation: AnyOperation,
  variables?: unknown,
  options?: FetchOptions,
): object {
  // The key is made now, so a later change to the caller's object must not reach the request.
  const given = { ...(variables as object) };
  return {
    queryKey: operationKey(operation, given),
    queryFn: ({ signal }: { signal: AbortSignal }) => fetchWireData(client, operation, given, { ...options, signal }),
    select: getCachedOperation(operation).select,
  };
}

type InfiniteDirection = PagingDirection | 'both';

type EachDirection<Asked extends InfiniteDirection> = Asked extends PagingDirection ? Asked : PagingDirection;

/** How to page through a connection. Any other option is passed to each request. */
export interface InfiniteOptions<
  Data,
  Connection,
  Cursor extends string = never,
  Asked extends InfiniteDirection = never,
> extends FetchOptions {
  /** Finds the connection in the data of a page. */
  connection: PaginateOptions<Data, Connection, Cursor, EachDirection<Asked>>['connection'];
  /** The variable that takes the cursor: by default `after`, or `before` going backward. `'both'` uses those two. */
  cursor?: ('both' extends Asked ? never : Cursor) | undefined;
  /** Where `fetchNextPage` goes. With `'both'` it goes forward, and `fetchPreviousPage` goes backward. */
  direction?: Asked | undefined;
}

type HasCursors<Variables, Cursor extends string, Asked extends InfiniteDirection> =
  'both' extends Asked ? HasCursor<Variables, never, 'forward'> & HasCursor<Variables, never, 'backward'>
  : HasCursor<Variables, Cursor, EachDirection<Asked>>;

interface UncheckedInfiniteOptions extends FetchOptions {
  connection: (data: never) => unknown;
  cursor?: string | undefined;
  direction?: InfiniteDirection | undefined;
}

/**
 * Makes the options of `useInfiniteQuery` for a query of a Relay connection. Each page is the query's whole result.
 *
 * @throws `SelectionError` if a codec rejects a variable.
 * @example
 * import { useInfiniteQuery } from '@tanstack/react-query';
 *
 * const issues = query({
 *   viewer: { issues: { $: { first: 20, after: $('after') }, pageInfo: { hasNextPage: true, endCursor: true } } },
 * });
 * const useIssues = () =>
 *   useInfiniteQuery(infiniteQueryOptions(client, issues, {}, { connection: (data) => data.viewer.issues }));
 */
export function infiniteQueryOptions<
  Paged extends AnyOperation,
  Mapped,
  Connection,
  Cursor extends CursorName<VariablesOf<Paged>> = never,
  Asked extends InfiniteDirection = never,
>(
  this: NoInfer<HasCursors<VariablesOf<Paged>, Cursor, Asked>>,
  client: Client<Mapped>,
  operation: Paged,
  variables: NoInfer<VariablesOf<Paged>>,
  options: InfiniteOptions<ResultOf<Paged>, Connection, Cursor, Asked>,
): OperationInfiniteOptions<WireResultOf<Paged>, ResultOf<Paged>, Mapped>;
export function infiniteQueryOptions(
  client: Client,
  operation: AnyOperation,
  variables: unknown,
  {
    connection,
    cursor,
    direction = cursor === 'before' ? 'backward' : 'forward',
    ...options
  }: UncheckedInfiniteOptions,
): object {
  const given: PageVariables = { ...(variables as object) };
  const { select } = getCachedOperation(operation);
  const names = getOperationContent(operation).printed.variables ?? [];
  const isBoth = direction === 'both';

  /** Each direction has its own cursor and page size, and a server may refuse a request that has both. */
  function resetOppositeDirection(isForward: boolean): PageVariables {
    const [size, oppositeSize, oppositeCursor] = isForward ? ['first', 'last', 'before'] : ['last', 'first', 'after'];
    const hasBothSizes = names.includes(size) && names.includes(oppositeSize);
    return {
      [oppositeCursor]: null,
      ...(hasBothSizes && { [size]: given[size] ?? given[oppositeSize], [oppositeSize]: null }),
    };
  }

  const follow =
    (way: PagingDirection): GetPageVariables<unknown> =>
    (page, _pages, current) => {
      const paging = PAGING[way];
      const { [paging.hasMore]: hasMore, [paging.cursor]: next } = Object(
        Object(connection(select(page) as never)).pageInfo,
      );
      // A server need not report pages in the direction that the request came from.
      const cameFromThere = isBoth && { ...given, ...current }[way === 'forward' ? 'before' : 'after'] != null;
      if (!(hasMore || cameFromThere) || next == null) return undefined;
      return { ...(isBoth && resetOppositeDirection(way === 'forward')), [cursor ?? paging.variable]: next };
    };

  return {
    queryKey: [...operationKey(operation, given), direction],
    queryFn: ({ signal, pageParam }: { signal: AbortSignal; pageParam: PageVariables }) =>
      fetchWireData(client, operation, { ...given, ...pageParam }, { ...options, signal }),
    initialPageParam: {},
    getNextPageParam: follow(isBoth ? 'forward' : direction),
    getPreviousPageParam: isBoth ? follow('backward') : () => undefined,
    select: (data: InfiniteData<unknown>) => ({ ...data, pages: data.pages.map(select) }),
  };
}

// biome-ignore lint/suspicious/noConfusingVoidType: it lets `mutate()` be called with no argument
type MutationVariables<Variables> = {} extends Variables ? Variables | void : Variables;

/**
 * Makes the options of `useMutation`. `mutate` takes the mutation's variables, and its data is decoded.
 *
 * @example
 * import { useMutation } from '@tanstack/react-query';
 *
 * const addStar = mutation({ addStar: { $: { input: { starrableId: $('id') } }, starrable: { id: true } } });
 * const useAddStar = () => useMutation(mutationOptions(client, addStar));
 */
export function mutationOptions<Source extends AnyOperation, Mapped>(
  client: Client<Mapped>,
  operation: Source,
  options?: FetchOptions,
): OperationMutationOptions<ResultOf<Source>, MutationVariables<VariablesOf<Source>>, Mapped>;
export function mutationOptions(client: Client, operation: AnyOperation, options?: FetchOptions): object {
  return {
    mutationKey: operationKey(operation),
    mutationFn: (variables?: object) => client.request(operation, variables, options),
  };
}
