import type { AnyOperation, ResultOf, VariablesOf } from '../core/operation/operation.js';
import type { Inferring, OnceKnown } from '../core/validate/generic.js';
import type { Client, RequestOptions } from './client.js';
import { TransportError } from './errors.js';

export type PagingDirection = 'forward' | 'backward';

/** For each direction: the default name of the cursor's variable, and the `pageInfo` fields for the next page. */
export const PAGING = {
  forward: { variable: 'after', hasMore: 'hasNextPage', cursor: 'endCursor' },
  backward: { variable: 'before', hasMore: 'hasPreviousPage', cursor: 'startCursor' },
} as const;

type Paging = typeof PAGING;

// Below, a type parameter that stands for an option is `never` if the option is absent.

type ResolvedDirection<Cursor extends string, Asked extends PagingDirection> =
  [Asked] extends [never] ?
    [Cursor] extends [never] ? 'forward'
    : [Cursor] extends ['before'] ? 'backward'
    : 'forward'
  : Asked;

/** The variables that could take a cursor: `{ first: number; after?: string }` gives `'after'`. */
export type CursorName<Variables> = OnceKnown<Variables, KnownCursorName<Variables>, string>;

type KnownCursorName<Variables> = {
  [Name in keyof Variables]-?: NonNullable<Variables[Name]> extends number | boolean ? never : Name;
}[keyof Variables] &
  string;

interface WithPageInfo<Way extends PagingDirection> {
  readonly pageInfo: Record<Paging[Way]['hasMore' | 'cursor'], unknown>;
}

/** The connection, or an error message if it lacks `pageInfo`. In a generic function, its constraint is checked. */
type Pageable<Connection, Way extends PagingDirection> = Inferring<
  Connection,
  OnceKnown<Connection, PageableOrMessage<Connection, Way>, WithPageInfo<Way>>
>;

/** If another argument is wrong, tsc does not infer `Connection`. That must not cause a second error here. */
type PageableOrMessage<Connection, Way extends PagingDirection> =
  unknown extends Connection ? Connection
  : [Connection] extends [WithPageInfo<Way>] ? Connection
  : `Select pageInfo { ${Paging[Way]['hasMore']} ${Paging[Way]['cursor']} } in the connection.`;

/** How to page through a connection. Any other option is passed to each request. */
export interface PaginateOptions<
  Data,
  Connection,
  Cursor extends string = never,
  Asked extends PagingDirection = never,
> extends RequestOptions {
  /** Finds the connection in the data of a page. */
  connection: (data: Data) => Pageable<Connection, ResolvedDirection<Cursor, Asked>> | null | undefined;
  /** The variable that takes the cursor. By default it is `after`, or `before` if the direction is backward. */
  cursor?: Cursor | undefined;
  /** By default it is forward, or backward if the cursor's variable is `before`. */
  direction?: Asked | undefined;
}

/**
 * Rejects a call whose operation lacks the cursor's variable. It is used as the type of `this`, which keeps the message
 * short. In a generic function the check passes, because the caller's selection may add the variable.
 */
export type HasCursor<Variables, Cursor extends string, Asked extends PagingDirection> =
  [Cursor] extends [never] ?
    OnceKnown<Variables, HasVariable<Variables, Paging[ResolvedDirection<Cursor, Asked>]['variable']>, unknown>
  : unknown;

type HasVariable<Variables, Name extends string> =
  Name extends KnownCursorName<Variables> ? unknown
  : `The operation has no variable $${Name}. Add it, or name the cursor's variable in the cursor option.`;

interface UncheckedOptions extends RequestOptions {
  connection: (data: never) => unknown;
  cursor?: string | undefined;
  direction?: PagingDirection | undefined;
}

const createPagingError = (reason: string): TransportError =>
  new TransportError('response', `The next page cannot be fetched, because ${reason}.`);

/**
 * Yields each page of a Relay connection, and fetches a page only when the loop asks for it. It starts at the cursor in
 * `variables`, if there is one.
 *
 * @throws What `client.request` throws, and a `TransportError` if the server's cursors do not lead to a next page.
 * @example
 * const issues = query({
 *   viewer: { issues: { $: { first: 20, after: $('after') }, pageInfo: { hasNextPage: true, endCursor: true } } },
 * });
 * for await (const page of paginate(client, issues, {}, { connection: (data) => data.viewer.issues })) {
 *   console.log(page);
 * }
 */
export function paginate<
  Paged extends AnyOperation,
  Connection,
  Cursor extends CursorName<VariablesOf<Paged>> = never,
  Asked extends PagingDirection = never,
>(
  this: NoInfer<HasCursor<VariablesOf<Paged>, Cursor, Asked>>,
  client: Client,
  operation: Paged,
  variables: NoInfer<VariablesOf<Paged>>,
  options: PaginateOptions<ResultOf<Paged>, Connection, Cursor, Asked>,
): AsyncGenerator<Connection, void, undefined>;
export async function* paginate(
  client: Client,
  operation: AnyOperation,
  variables: unknown,
  { connection, cursor: givenVariable, direction, ...requestOptions }: UncheckedOptions,
): AsyncGenerator<unknown, void, undefined> {
  const way = PAGING[direction ?? (givenVariable === PAGING.backward.variable ? 'backward' : 'forward')];
  const variable = givenVariable ?? way.variable;
  let pageVariables: Record<string, unknown> = { ...(variables as object) };
  // A cursor's codec may make an object of it, so cursors are compared as text.
  const stringify = (cursor: unknown): string => (typeof cursor === 'object' ? JSON.stringify(cursor) : String(cursor));
  const usedCursors = new Set<string>(pageVariables[variable] == null ? [] : [stringify(pageVariables[variable])]);

  for (let isFirst = true; ; isFirst = false) {
    const page = connection((await client.request(operation, pageVariables, requestOptions)) as never);
    if (page == null && isFirst) return;
    // Ending silently here would make the pages so far look like the whole list.
    if (page == null) throw createPagingError('the connection has become null');
    const { [way.hasMore]: hasMore, [way.cursor]: cursor } = Object(Object(page).pageInfo);
    if (hasMore === undefined || (hasMore && cursor === undefined)) {
      throw new TransportError('request', `Select pageInfo { ${way.hasMore} ${way.cursor} } in the connection.`);
    }
    yield page;
    if (!hasMore) return;
    if (cursor === null) throw createPagingError(`${way.hasMore} is true and ${way.cursor} is null`);
    if (usedCursors.has(stringify(cursor))) {
      throw createPagingError(`the server repeated a cursor. Check that the connection takes $${variable}`);
    }
    usedCursors.add(stringify(cursor));
    pageVariables = { ...pageVariables, [variable]: cursor };
  }
}
