import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests start a compiler or a server.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
