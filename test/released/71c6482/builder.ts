import { bigInt, createBuilder, dateTime } from 'shapeql';
import { schema } from './api.js';

export const builder = createBuilder(schema, {
  scalars: { DateTime: dateTime, Cents: bigInt },
  masking: true,
  strict: true,
  typename: true,
});
export const { query, mutation, fragment } = builder;
