import { readFileSync } from 'node:fs';
import * as graphql from 'graphql';
import { expect } from 'vitest';
import { createBuilder, dateTime, decode, print, SelectionError, toRequest } from '../../../src/index.js';
import { schema } from './schema.generated.js';

export { schema };

export const server = graphql.buildSchema(readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'));

export const typed = createBuilder(schema);
export const dated = createBuilder(schema, { scalars: { Date: dateTime } });
export const schemaless = createBuilder();

export const DAY = '2024-02-29T00:00:00.000Z';

const bot = { __typename: 'Bot', id: 'b', login: 'robot', built: DAY };
const issue = { __typename: 'Issue', id: 'i', title: 'Crash', state: 'OPEN', opened: DAY, author: bot };
const user = {
  __typename: 'User',
  id: 'u',
  login: 'ada',
  joined: DAY,
  constructor: 'own',
  friend: () => user,
  avatar: ({ size }) => `${size}.png`,
  issues: ({ states, first }) => (states ?? ['OPEN']).map((state) => ({ ...issue, state, title: `of ${first}` })),
};
const opened = ({ title, labels = [], due = DAY }) => ({
  ...issue,
  title: [title, ...labels.map(({ name }) => name)].join(' '),
  opened: due,
});

const rootValue = {
  viewer: user,
  user,
  actor: bot,
  node: ({ id }) => [user, bot, issue].find((each) => each.id === id),
  search: [user, issue],
  repository: ({ owner, name }) => (name === 'gone' ? null : { name: `${owner}/${name}`, pushed: DAY, owner: user }),
  calendar: [[DAY, null], null],
  pairs: [[1, 2], null],
  echo: (args) => args,
  open: ({ input }) => opened(input),
  openAll: ({ inputs }) => inputs.map(opened),
};

/** The compact text, once graphql-js has found it valid, and parsed and printed it as shapeql does. */
export function checked(operation) {
  const parsed = graphql.parse(String(operation), { noLocation: true });
  expect(graphql.validate(server, parsed).map(String)).toEqual([]);
  expect(operation.definitions).toEqual(parsed.definitions);
  expect(print(operation)).toBe(graphql.print(parsed));
  return String(operation);
}

/** The data that a graphql-js server returns. */
export function respond(operation, variables?) {
  checked(operation);
  const request = toRequest(operation, variables);
  const { data, errors } = graphql.executeSync({
    schema: server,
    document: graphql.parse(request.query),
    operationName: request.operationName,
    variableValues: JSON.parse(JSON.stringify(request.variables)),
    rootValue,
  });
  expect(errors).toBeUndefined();
  return data;
}

export const run = (operation, variables?) => decode(operation, respond(operation, variables));

/** The `SelectionError` that `action` throws. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof SelectionError)) throw error;
    expect(error.message.startsWith(error.path && `${error.path}: `)).toBe(true);
    return error;
  }
  throw new Error('Nothing was thrown');
}
