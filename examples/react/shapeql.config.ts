import { defineConfig } from 'shapeql/generator';

export default defineConfig({
  endpoints: {
    sky: { schema: 'server/schema.graphql', out: 'src/schema.generated.ts', clientDirectives: 'apollo' },
  },
});
