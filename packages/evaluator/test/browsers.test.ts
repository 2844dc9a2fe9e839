import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { inEachBrowser, STRICT_POLICY } from '../../../tools/test/browsers.js';
import { main } from './page.js';

inEachBrowser((run) => {
  test("a page gets the bits and faults of Node's interpreter, with WebAssembly allowed and refused", async () => {
    const input = fileURLToPath(new URL('page.ts', import.meta.url));
    const { output } = await build({ input, platform: 'browser', write: false });
    const { digests } = await main('never');
    const policies = [undefined, `${STRICT_POLICY} 'wasm-unsafe-eval'`, STRICT_POLICY];
    expect(await run({ 'main.js': output[0].code }, policies)).toEqual(
      [true, true, false].map((isAllowed) => ({
        digests,
        choseWebAssembly: isAllowed,
        usedWebAssembly: isAllowed,
      })),
    );
  });
});
