import { defineConfig } from 'shapeql/generator';

export default defineConfig({
  endpoints: {
    shop: {
      schema: ['shop.graphql'],
      headers: { authorization: process.env.SHOP_TOKEN },
      timeout: 5,
      poll: 60,
      out: 'api.ts',
      documents: 'lamps.graphql',
      documentsOut: 'lamps.ts',
      builder: 'builder.ts',
    },
    pruned: { schema: 'shop.graphql', out: 'pruned.js', usedBy: 'program.ts', keep: ['$each', 'codecs', 'Rug.*'] },
  },
});
