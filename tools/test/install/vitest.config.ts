import { defineConfig } from 'vitest/config';
import base from '../../../vitest.config.js';

/** `npm run test:install`. These tests reach the npm registry, and one compiles the addon again. */
export default defineConfig({
  test: {
    ...base.test,
    include: ['tools/test/install/*.test.ts'],
    exclude: [],
    globalSetup: 'tools/test/install/pack.ts',
    testTimeout: 1_200_000,
    hookTimeout: 1_200_000,
    reporters: 'verbose',
  },
});
