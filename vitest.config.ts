import { defineConfig } from 'vitest/config';

/** These replace globals or keep state in modules. */
const ISOLATED = ['test/{web,backend}/**/*.test.ts'];

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    maxWorkers: '100%',
    projects: [
      { test: { ...timeouts, name: 'isolated', include: ISOLATED } },
      // The others share their processes, which saves loading and compiling the solver for each file.
      {
        test: {
          ...timeouts,
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ['test/system/**', ...ISOLATED],
          isolate: false,
        },
      },
    ],
  },
});
