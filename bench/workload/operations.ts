import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, type FragmentDefinitionNode, Kind, type OperationDefinitionNode, parse } from 'graphql';
import { BENCH, ROOT } from './files.js';

export type Operation = OperationDefinitionNode & { readonly name: { readonly value: string } };

export const SCHEMA_FILE: string = join(ROOT, 'node_modules/@octokit/graphql-schema/schema.graphql');

export const schema = buildSchema(readFileSync(SCHEMA_FILE, 'utf8'), { assumeValidSDL: true });

const { definitions } = parse(readFileSync(join(BENCH, 'operations.graphql'), 'utf8'), { noLocation: true });

export const operations = definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION) as Operation[];

export const fragments = definitions.filter(
  ({ kind }) => kind === Kind.FRAGMENT_DEFINITION,
) as FragmentDefinitionNode[];

export const operationNamed = (name: string): Operation =>
  operations.find((operation) => operation.name.value === name) as Operation;

export const fragmentNamed = (name: string): FragmentDefinitionNode =>
  fragments.find((fragment) => fragment.name.value === name) as FragmentDefinitionNode;

/** The operations `times` over, each copy under a name of its own. */
export const repeated = (times: number): Operation[] =>
  Array.from({ length: times }, (_, copy) =>
    operations.map((operation) => ({
      ...operation,
      name: { kind: Kind.NAME, value: `${operation.name.value}Copy${copy}` } as const,
    })),
  ).flat();
