import { defineConfig } from 'vitest/config';

/** The vitest settings of every package. Tests import the built package by its name. */
export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Real engines start slowly on a busy machine, and no test here is about speed.
    testTimeout: 120_000,
    hookTimeout: 600_000,
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
