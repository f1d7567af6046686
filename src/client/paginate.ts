import type { AnyOperation, ResultOf, VariablesOf } from '../core/operation/operation.js';
import type { Client, RequestOptions } from './client.js';
import { TransportError } from './errors.js';
import {
  type CursorName,
  type PagingDirection,
  type HasCursor,
  PAGING,
  type PaginateOptions,
} from './paginate-options.js';

interface UncheckedOptions extends RequestOptions {
  connection: (data: never) => unknown;
  cursor?: string | undefined;
  direction?: PagingDirection | undefined;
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
  const textOf = (cursor: unknown): string => (typeof cursor === 'object' ? JSON.stringify(cursor) : String(cursor));
  const usedCursors = new Set<string>(pageVariables[variable] == null ? [] : [textOf(pageVariables[variable])]);

  for (let isFirst = true; ; isFirst = false) {
    const page = connection((await client.request(operation, pageVariables, requestOptions)) as never);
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
