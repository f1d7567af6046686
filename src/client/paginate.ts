import type { AnyOperation, ResultOf, VariablesOf } from '../operation/operation.js';
import type { Client, RequestOptions } from './client.js';
import { TransportError } from './errors.js';

type Direction = 'forward' | 'backward';

/** For each direction, the usual name of the cursor's variable, and the fields of `pageInfo` that lead on. */
const WAYS = {
  forward: { variable: 'after', hasMore: 'hasNextPage', cursor: 'endCursor' },
  backward: { variable: 'before', hasMore: 'hasPreviousPage', cursor: 'startCursor' },
} as const;

type Ways = typeof WAYS;

/** The direction that is meant, where `Given` is `never` if the option is absent. */
type DirectionOf<Cursor extends string, Given extends Direction> =
  [Given] extends [never] ?
    [Cursor] extends [never] ? 'forward'
    : [Cursor] extends ['before'] ? 'backward'
    : 'forward'
  : Given;

/** The name of the cursor's variable, where `Given` is `never` if the option is absent. */
type VariableOf<Given extends string, Heading extends Direction> =
  [Given] extends [never] ? Ways[Heading]['variable'] : Given;

/** What a connection must have selected to be paged in this direction. */
type Pageable<Heading extends Direction> = {
  readonly pageInfo: Record<Ways[Heading]['hasMore'], boolean | null> & Record<Ways[Heading]['cursor'], unknown>;
};

/** Nothing more to ask of the options if the operation has the variable, or else a key that is the error message. */
type CheckVariable<Variables, Name extends string> =
  Name extends keyof Variables ? unknown
  : Record<
      `The operation has no variable $${Name}. Add it, or name the cursor's variable in the cursor option.`,
      never
    >;

/** Nothing more to ask of the options if the connection can be paged, or else a key that is the error message. */
type CheckPageInfo<Connection, Heading extends Direction> =
  [Connection] extends [Pageable<Heading>] ? unknown
  : Record<`Select pageInfo { ${Ways[Heading]['hasMore']} ${Ways[Heading]['cursor']} } in the connection.`, never>;

/** How to page through a connection. Anything not named here goes to each request. */
export interface PaginateOptions<
  Data,
  Connection,
  Cursor extends string = string,
  Heading extends Direction = Direction,
> extends RequestOptions {
  /** Finds the connection in the data of a page. */
  connection: (data: Data) => Connection | null | undefined;
  /** The variable that takes the cursor. By default it is `after`, or `before` if the direction is backward. */
  cursor?: Cursor | undefined;
  /** By default it is forward, or backward if the cursor's variable is `before`. */
  direction?: Heading | undefined;
}

const cannotGoOn = (reason: string): TransportError =>
  new TransportError('response', `The next page cannot be fetched, because ${reason}.`);

/**
 * Gives each page of a Relay connection in turn, and fetches one only when the loop asks for it.
 * It starts at the cursor in `variables`, if there is one, and throws as `client.request` does.
 */
export function paginate<
  Paged extends AnyOperation,
  Connection,
  Cursor extends string = never,
  Heading extends Direction = never,
>(
  client: Client,
  operation: Paged,
  variables: NoInfer<VariablesOf<Paged>>,
  options: PaginateOptions<ResultOf<Paged>, Connection, Cursor, Heading> &
    NoInfer<CheckVariable<VariablesOf<Paged>, VariableOf<Cursor, DirectionOf<Cursor, Heading>>>> &
    NoInfer<CheckPageInfo<Connection, DirectionOf<Cursor, Heading>>>,
): AsyncGenerator<Connection, void, undefined>;
export async function* paginate(
  client: Client,
  operation: AnyOperation,
  variables: unknown,
  { connection, cursor: givenVariable, direction, ...requestOptions }: PaginateOptions<unknown, unknown>,
): AsyncGenerator<unknown, void, undefined> {
  const way = WAYS[direction ?? (givenVariable === WAYS.backward.variable ? 'backward' : 'forward')];
  const variable = givenVariable ?? way.variable;
  let pageVariables: Record<string, unknown> = { ...(variables as object) };
  // A cursor's codec may make an object of it, so cursors are compared as text.
  const textOf = (cursor: unknown): string => (typeof cursor === 'object' ? JSON.stringify(cursor) : String(cursor));
  const usedCursors = new Set<string>(pageVariables[variable] == null ? [] : [textOf(pageVariables[variable])]);

  for (let isFirst = true; ; isFirst = false) {
    const page = connection(await client.request(operation, pageVariables, requestOptions));
    if (page == null && isFirst) return;
    // To end here would pass some of the pages off as all of them.
    if (page == null) throw cannotGoOn('the connection has become null');
    const { [way.hasMore]: hasMore, [way.cursor]: cursor } = Object(Object(page).pageInfo);
    if (hasMore === undefined || (hasMore && cursor === undefined)) {
      throw new TransportError('request', `Select pageInfo { ${way.hasMore} ${way.cursor} } in the connection.`);
    }
    yield page;
    if (!hasMore) return;
    if (cursor === null) throw cannotGoOn(`${way.hasMore} is true and ${way.cursor} is null`);
    if (usedCursors.has(textOf(cursor))) {
      throw cannotGoOn(`the server repeated a cursor. Check that the connection takes $${variable}`);
    }
    usedCursors.add(textOf(cursor));
    pageVariables = { ...pageVariables, [variable]: cursor };
  }
}
