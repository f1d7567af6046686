import { bigInt, type Builder, createBuilder, dateTime, scalar } from 'shapeql';
import { type Schema, schema } from './api.js';

export const scalars = { DateTime: dateTime, Cents: bigInt, Json: scalar<Record<string, unknown>>() };
export const builder: Builder<Schema, typeof scalars> = createBuilder(schema, { scalars });
export const { query, mutation, subscription, fragment, select } = builder;
