import type { RequestOptions } from './client.js';

export type PagingDirection = 'forward' | 'backward';

/** For each direction, the usual name of the cursor's variable, and the fields of `pageInfo` that lead on. */
export const PAGING = {
  forward: { variable: 'after', hasMore: 'hasNextPage', cursor: 'endCursor' },
  backward: { variable: 'before', hasMore: 'hasPreviousPage', cursor: 'startCursor' },
} as const;

type Paging = typeof PAGING;

// Below, a type parameter that stands for an option is `never` if the option is absent.

type DirectionOf<Cursor extends string, Asked extends PagingDirection> =
  [Asked] extends [never] ?
    [Cursor] extends [never] ? 'forward'
    : [Cursor] extends ['before'] ? 'backward'
    : 'forward'
  : Asked;

/** The variables that could take a cursor: `{ first: number; after?: string }` gives `'after'`. */
export type CursorName<Variables> = {
  [Name in keyof Variables]-?: NonNullable<Variables[Name]> extends number | boolean ? never : Name;
}[keyof Variables] &
  string;

/** The connection if it can be paged, or else the error message. tsc infers `Connection` from the first branch. */
type Pageable<Connection, Going extends PagingDirection> =
  [Connection] extends [{ readonly pageInfo: Record<Paging[Going]['hasMore' | 'cursor'], unknown> }] ? Connection
  : `Select pageInfo { ${Paging[Going]['hasMore']} ${Paging[Going]['cursor']} } in the connection.`;

/** How to page through a connection. Anything not named here goes to each request. */
export interface PaginateOptions<
  Data,
  Connection,
  Cursor extends string = never,
  Asked extends PagingDirection = never,
> extends RequestOptions {
  /** Finds the connection in the data of a page. */
  connection: (data: Data) => Pageable<Connection, DirectionOf<Cursor, Asked>> | null | undefined;
  /** The variable that takes the cursor. By default it is `after`, or `before` if the direction is backward. */
  cursor?: Cursor | undefined;
  /** By default it is forward, or backward if the cursor's variable is `before`. */
  direction?: Asked | undefined;
}

/** Asks nothing more of the options if the operation has the cursor's variable. Otherwise its key is the error. */
export type HasCursor<Variables, Cursor extends string, Asked extends PagingDirection> =
  [Cursor] extends [never] ? HasVariable<Variables, Paging[DirectionOf<Cursor, Asked>]['variable']> : unknown;

type HasVariable<Variables, Name extends string> =
  Name extends CursorName<Variables> ? unknown
  : Record<
      `The operation has no variable $${Name}. Add it, or name the cursor's variable in the cursor option.`,
      never
    >;
