import { defineConfig } from 'vitest/config';

/** Tests that use the built package with its declarations. */
const PACKAGE = ['test/budgets/*.test.ts', 'test/docs/start.test.ts', 'test/core/types/masked-declarations.test.ts'];

/** Tests that start a compiler, a bundler, the command line or many requests. Some use the built JavaScript. */
const SLOW = [
  'test/core/types/**/*.test.ts',
  'test/tools/{plugins,cli,commands/convert,commands/migrate}/**/*.test.ts',
  'test/client/load.test.ts',
  'test/docs/*.test.ts',
  'test/dynamic/example.test.ts',
  'test/tools/schema/{introspect,linters}.test.ts',
  'test/tools/commands/{init,manifests,make-lazy}*.test.ts',
  'test/**/*random*.test.ts',
];

const BUILD = 'test/support/build.ts';

export default defineConfig({
  test: {
    // By default vitest leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'package', include: PACKAGE, globalSetup: BUILD } },
      { extends: true, test: { name: 'slow', include: SLOW, exclude: PACKAGE, globalSetup: BUILD } },
      {
        extends: true,
        test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...PACKAGE, ...SLOW, '**/node_modules'] },
      },
    ],
    globalSetup: 'test/support/fixtures.ts',
  },
});
