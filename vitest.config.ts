import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // By default vitest leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // Many tests start a compiler or a server.
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
