import { defineConfig } from 'tsup';

/** The entry points that have declarations, by the names under which they are imported. */
export const libraries = {
  index: 'src/index.ts',
  client: 'src/client/index.ts',
  dynamic: 'src/dynamic/index.ts',
  testing: 'src/testing/index.ts',
  apollo: 'src/integrations/apollo.ts',
  urql: 'src/integrations/urql.ts',
  codegen: 'src/integrations/codegen.ts',
  tanstack: 'src/integrations/tanstack.ts',
  generator: 'src/tools/commands/index.ts',
  bundler: 'src/tools/plugins/index.ts',
  next: 'src/tools/plugins/next.ts',
  compiled: 'src/compiled/index.ts',
};

export default defineConfig({
  entry: {
    ...libraries,
    'testing-node': 'src/testing/node.ts',
    cli: 'src/tools/cli/main.ts',
    loader: 'src/tools/plugins/compile/loader.ts',
  },
  dts: { entry: libraries },
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Without it each CommonJS entry gets its own copy of a class, and `instanceof` fails across entries.
  splitting: true,
  // It drops the bare imports of chunks, about which a user's bundler would warn.
  treeshake: true,
  removeNodeProtocol: false,
  clean: true,
});
