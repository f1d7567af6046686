import type { Inferring, OnceKnown } from '../core/validate/generic.js';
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
export type CursorName<Variables> = OnceKnown<Variables, KnownCursorName<Variables>, string>;

type KnownCursorName<Variables> = {
  [Name in keyof Variables]-?: NonNullable<Variables[Name]> extends number | boolean ? never : Name;
}[keyof Variables] &
  string;

interface WithPageInfo<Going extends PagingDirection> {
  readonly pageInfo: Record<Paging[Going]['hasMore' | 'cursor'], unknown>;
}

/** The connection if it can be paged. In a generic function, what is known of it so far must do. */
type Pageable<Connection, Going extends PagingDirection> = Inferring<
  Connection,
  OnceKnown<Connection, PageableOrMessage<Connection, Going>, WithPageInfo<Going>>
>;

/** If another argument is wrong, tsc stops before it infers `Connection`, which must then get no blame. */
type PageableOrMessage<Connection, Going extends PagingDirection> =
  unknown extends Connection ? Connection
  : [Connection] extends [WithPageInfo<Going>] ? Connection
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

/**
 * Refuses a call if the operation lacks the cursor's variable. As the type of `this`, it makes a short message. In a
 * generic function, the selection that is yet to come may bring that variable.
 */
export type HasCursor<Variables, Cursor extends string, Asked extends PagingDirection> =
  [Cursor] extends [never] ?
    OnceKnown<Variables, HasVariable<Variables, Paging[DirectionOf<Cursor, Asked>]['variable']>, unknown>
  : unknown;

type HasVariable<Variables, Name extends string> =
  Name extends KnownCursorName<Variables> ? unknown
  : `The operation has no variable $${Name}. Add it, or name the cursor's variable in the cursor option.`;
