/** Drives the built page. */
import axe from 'axe-core';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launch, serve } from './browser.js';

let browser: Browser;
export let server: Awaited<ReturnType<typeof serve>>;

/** Opens the page, by a link with these fields if any. The test fails on an uncaught error. */
export async function open(fields = {}, options = {}, waits = true) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(`${server.url}#${new URLSearchParams(fields)}`);
  if (waits) await settled(page);
  return page;
}

export const settled = (page) => page.locator('main[data-busy="false"]').waitFor();

export async function textOf(page, selector) {
  await settled(page);
  return (await page.locator(selector).allTextContents()).join('|');
}

export const resultOf = (page) => textOf(page, '.result > :first-child');
export const editor = (page, name) => page.getByRole('textbox', { name, exact: true });

/** Replaces the formula through the clipboard, as a user would. */
export async function paste(page, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await editor(page, 'Formula').press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+V');
}

export async function accessibilityViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Keeps a browser and a server for the tests of the current suite. */
export function withBrowser() {
  beforeAll(async () => {
    [browser, server] = await Promise.all([launch(), serve()]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));
}
