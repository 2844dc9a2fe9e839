import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { POLICY } from '../vite.config.js';
import { bitsOf } from './bits.js';
import { hasNoChromium, launch } from './browser.js';

describe.skipIf(hasNoChromium)("the math cases give Node's bits in Chromium", () => {
  let browser: Browser;
  let script: string;
  let expected: string[];

  beforeAll(async () => {
    const input = fileURLToPath(new URL('bits-page.ts', import.meta.url));
    const options = { write: false, minify: false, rolldownOptions: { input } };
    script = (await build({ configFile: false, logLevel: 'silent', build: options })).output[0].code;
    expected = bitsOf(readFileSync(new URL('../../../cases/math.jsonl', import.meta.url), 'utf8'), 'auto');
    browser = await launch();
  });
  afterAll(() => browser?.close());

  test.each([
    ["interpreted, under the page's policy", { 'Content-Security-Policy': POLICY }, false],
    ['with generated code, under no policy', {}, true],
  ])('%s', async (_, headers, mayGenerateCode) => {
    const page = await browser.newPage();
    const html = '<script type="module" src="bits.js"></script>';
    await page.route('**/*', (route) =>
      route.request().url().endsWith('.js')
        ? route.fulfill({ contentType: 'text/javascript', body: script })
        : route.fulfill({ contentType: 'text/html', headers, body: html }),
    );
    await page.goto('http://127.0.0.1/', { timeout: 0 });
    expect(expected.length).toBeGreaterThan(600);
    expect(await page.evaluate('outcome')).toEqual({ mayGenerateCode, bits: expected });
  });
});
