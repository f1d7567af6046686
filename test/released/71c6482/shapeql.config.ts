import { defineConfig } from 'shapeql/generator';

export default defineConfig({
  endpoints: {
    shop: {
      schema: 'shop.graphql',
      clientSchema: 'local.graphql',
      clientDirectives: 'apollo',
      out: 'api.ts',
      builder: 'builder.ts',
      sources: ['operations.ts'],
    },
  },
});
