import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';

const all = {
  index: 'src/index.ts',
  client: 'src/client/index.ts',
  dynamic: 'src/dynamic/index.ts',
  testing: 'src/testing/index.ts',
  generator: 'src/generator/index.ts',
  bundler: 'src/bundler/index.ts',
};
const libraries = Object.fromEntries(Object.entries(all).filter(([, file]) => existsSync(file)));

export default defineConfig({
  entry: { ...libraries, ...(existsSync('src/cli/main.ts') && { cli: 'src/cli/main.ts' }) },
  dts: { entry: libraries },
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Without it each CommonJS entry gets its own copy of a class, and `instanceof` fails across entries.
  splitting: true,
  removeNodeProtocol: false,
  clean: true,
});
