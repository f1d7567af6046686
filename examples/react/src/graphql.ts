import { createBuilder } from 'shapeql';
import { schema } from './schema.generated.ts';

export const { query, mutation, fragment } = createBuilder(schema, { typename: true, masking: true, strict: true });
