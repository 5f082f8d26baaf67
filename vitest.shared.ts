import { defineConfig } from 'vitest/config';

/** The vitest settings of every package. Tests import the built package by its name. */
export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Vitest's default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    // Real engines start slowly on a busy machine, and no test here is about speed.
    testTimeout: 120_000,
    hookTimeout: 600_000,
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
