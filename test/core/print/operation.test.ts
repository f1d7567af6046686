import * as graphql from 'graphql';
import { expect, test } from 'vitest';
import { print } from '../../../src/index.js';
import { typed } from './support.js';

const build = () => typed.query('Me', { viewer: { login: true } });

test('an operation has the own enumerable properties of a document, and is extensible', () => {
  const operation = build();
  expect(Object.keys(operation)).toEqual(['kind', 'definitions']);
  expect(graphql.print({ ...operation })).toBe(print(operation));
  expect(Object.isExtensible(operation)).toBe(true);
});

test('its definitions are built once, also when it is frozen', () => {
  const operation = Object.freeze(build());
  expect(operation.definitions).toBe(operation.definitions);
});

test('graphql-js can edit a copy of it', () => {
  const operation = build();
  const edited = graphql.visit(operation, { Name: (node) => ({ ...node, value: node.value.toUpperCase() }) });
  expect(graphql.print(edited)).toContain('LOGIN');
  expect(print(operation)).toBe('query Me {\n  viewer {\n    login\n  }\n}');
});

test('a later change to the selection does not reach it', () => {
  const viewer = { login: true };
  const operation = typed.query({ viewer });
  viewer.login = false;
  expect(print(operation)).toContain('login');
});
