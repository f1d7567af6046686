// This file is wrong on purpose: `npm start` shows what tsc says of it.
import { createBuilder } from 'shapeql';
import { schema } from './schema.generated.js';

const { query } = createBuilder(schema);

query({ books: { id: true, titel: true } });
