import { $, createBuilder, type ResultOf, SelectionError } from 'shapeql';
import { createClient } from 'shapeql/client';
import { raw } from 'shapeql/dynamic';
import { schema } from './github.js';

const { query } = createBuilder(schema);

const user = query('User', { user: { $: { login: $('login') }, name: true } });

const data: ResultOf<typeof user> = { user: { name: null } };

// @ts-expect-error: a name is text
export const wrong: ResultOf<typeof user> = { user: { name: 1 } };

function sharesErrorClass(): boolean {
  try {
    return !raw('{');
  } catch (error) {
    return error instanceof SelectionError;
  }
}

createClient({ transport: async () => ({ data }) })
  .request(user, { login: 'a' })
  .then((answer) => console.log(String(user), JSON.stringify(answer), sharesErrorClass()));
