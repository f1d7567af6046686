import { createBuilder, dateTime } from 'shapeql';
import { schema } from './schema.generated';

export const { query, fragment } = createBuilder(schema, { scalars: { Moment: dateTime } });
