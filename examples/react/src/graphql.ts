import { createBuilder, dateTime } from 'shapeql';
import { schema } from './schema.generated.ts';

export const builder = createBuilder(schema, {
  scalars: { DateTime: dateTime },
  // Apollo runs the codec, so a DateTime is a Date in every component. See apollo.ts.
  decodedDocuments: true,
  typename: true,
  masking: true,
  strict: true,
});

export const { query, mutation, fragment, fields } = builder;
