import { createBuilder, dateTime } from 'shapeql';
import { schema } from '../../test/fixtures/forum/schema.generated.js';

export { enums, type Schema, schema } from '../../test/fixtures/forum/schema.generated.js';

export const scalars = { DateTime: dateTime };

export const { query, mutation, subscription, fragment, select } = createBuilder(schema, { scalars });

export declare const flag: boolean;
