import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['**/*.test.ts'],
    exclude: ['node_modules', 'dist'],
    // By default one core of two would stay idle.
    maxWorkers: '100%',
    // Many tests start real processes; the limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
