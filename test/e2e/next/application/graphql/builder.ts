import { createBuilder, dateTime } from 'shapeql';
import { schema } from './schema.generated';

const builder = createBuilder(schema, { scalars: { Moment: dateTime } });

export const { query, fragment } = builder;
