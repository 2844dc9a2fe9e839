import { defineConfig } from 'vitest/config';

/** `npm run test:released`. */
export default defineConfig({
  test: {
    include: ['tools/test/released/*.test.ts'],
    hookTimeout: 1_200_000,
    reporters: 'verbose',
    server: { deps: { external: [/\/dist\//] } },
  },
});
