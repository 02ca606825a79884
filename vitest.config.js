import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Many tests start real processes; the limits only catch a hang.
  test: {
    include: ['**/*.test.ts'],
    exclude: ['node_modules', 'dist'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
