import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/**/test/**/*.test.ts', 'native/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
    // `npm run test:install` and `npm run test:released` run these.
    exclude: ['**/node_modules/**', 'tools/test/{install,released}/**'],
    // No test is timed: this only stops one that hangs.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Built packages load as Node loads them for a user, untransformed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
