import { describe, expect, test } from 'vitest';
import { hasNoChromium } from './browser.js';
import {
  accessibilityViolations,
  editor,
  open,
  resultOf,
  server,
  settled,
  textOf,
  withBrowser,
} from './page.js';

describe.skipIf(hasNoChromium)('the playground in Chromium', () => {
  withBrowser();

  test('evaluates what is typed, in the dialect picked', async () => {
    const page = await open();
    await editor(page, 'Formula').fill('X/3');
    expect(await resultOf(page)).toBe('Give a value for X.');
    await editor(page, 'X').fill('1');
    expect(await resultOf(page)).toBe('0.33333334');
    await editor(page, 'Declarations').fill('INTEGER X');
    expect(await resultOf(page)).toBe('0');
    await editor(page, 'X').fill('1.5');
    expect(await textOf(page, '.input-problem')).toContain('whole number');

    await editor(page, 'Declarations').fill('');
    await editor(page, 'Formula').fill('2^3^2');
    expect(await textOf(page, '.problems .error')).toContain('^');
    await page.getByRole('radio', { name: 'Minimal BASIC' }).check();
    expect(await resultOf(page)).toMatch(/^64(\.0)?$/);
  });

  test('marks errors and warnings where they lie, and goes there', async () => {
    const page = await open({ formula: 'Y + 1/2*X' });
    expect(await textOf(page, '#formula .cm-lintRange-warning')).toBe('1/2');
    await page.getByRole('button', { name: 'formula 1:5' }).click();
    expect(await page.evaluate('getSelection().toString()')).toBe('1/2');

    await editor(page, 'Declarations').fill('PARAMETER (N = 2*-3)');
    expect(await textOf(page, '#declarations .cm-lintRange-error')).toBe('-');
    expect(await textOf(page, '.problems .error code')).toBe('consecutive-operators');
  });

  test('shows a fault, and leaves gaps in the plot', async () => {
    const page = await open({ formula: 'SQRT(X)', X: '-1', from: '-1', to: '1' });
    expect(await textOf(page, '.result code')).toBe('domain');
    expect(await textOf(page, '.plot-summary')).toContain('Gaps are faults: domain.');
  });

  test('plots both precisions and their difference over the input picked', async () => {
    const page = await open({ formula: 'A + B', A: '16777216', B: '2', over: 'A', from: '0', to: '400' });
    expect(await textOf(page, '.plot-summary')).toContain('agree at every point');
    await page.getByLabel('over', { exact: true }).selectOption('B');
    expect(await textOf(page, '.plot-summary')).toBe('The largest difference drawn is 1, at B = 1.');
    expect(await page.locator('.chart canvas').count()).toBe(2);
  });

  test.each([
    ['a range one ULP wide', { formula: 'X', declarations: 'DOUBLE PRECISION X', from: 1, to: 1 + 2 ** -52 }],
    ['curves that differ in the ninth digit', { formula: '1E20 + 0*X' }],
  ])('plots %s', async (_, fields) => {
    const page = await open(fields);
    expect(await page.locator('.chart canvas').count()).toBe(2);
  });

  test('gives a result and a plot for every example', async () => {
    const page = await open();
    const titles = await page.locator('#example option').allTextContents();
    expect(titles.length).toBeGreaterThan(5);
    for (const label of titles) {
      await page.getByLabel('Example').selectOption({ label });
      expect(await textOf(page, '.result-value'), label).not.toBe('');
      expect(await textOf(page, '.plot-summary'), label).toMatch(/largest difference|agree/);
    }
  });

  test('goes back from an example to what was typed', async () => {
    const page = await open();
    await editor(page, 'Formula').fill('6*7');
    await page.getByLabel('Example').selectOption({ index: 2 });
    expect(await resultOf(page)).not.toBe('42');
    await page.goBack();
    await editor(page, 'Formula').getByText('7', { exact: true }).waitFor();
    expect(await resultOf(page)).toBe('42');
  });

  test('copies a link that restores everything', async () => {
    const fields = { dialect: 'f77-extended', declarations: 'COMPLEX Z\r\nREAL V(2)', over: 'B', to: '7' };
    const page = await open({}, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.goto(`${server.url}#${new URLSearchParams({ ...fields, formula: 'A' })}`);
    await editor(page, 'Formula').fill('A + B*-V(2) + Z ! 100% & #1');
    for (const [name, text] of Object.entries({ A: '1', B: '2', V: '3, 4', Z: '(0, 5)' })) {
      await editor(page, name).fill(text);
    }
    expect(await resultOf(page)).toBe('(-7.0,5.0)');
    await page.getByRole('button', { name: 'Copy link' }).click();
    await page.getByRole('button', { name: 'Link copied' }).waitFor();

    const link = new URL(await page.evaluate('navigator.clipboard.readText()'));
    const restored = await open(new URLSearchParams(link.hash.slice(1)));
    expect(await restored.locator('main').ariaSnapshot()).toBe(await page.locator('main').ariaSnapshot());
  });

  test('works by keyboard alone', async () => {
    const page = await open({ formula: '1' });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const step = () => textOf(page, '[role="treeitem"]:focus .label');

    await press('Tab', 'Tab', 'Tab', 'Tab', 'ArrowRight', 'Tab', 'ControlOrMeta+A');
    await page.keyboard.type('X**-2+4.');
    await settled(page);
    await press('Tab', 'Tab', '2');
    expect(await resultOf(page)).toBe('4.25');

    await page.getByRole('treeitem').first().focus();
    expect(await step()).toBe('+');
    await press('ArrowRight');
    expect(await step()).toBe('**');
    expect(await textOf(page, '.step-facts')).toContain('0x3E800000');
    expect((await textOf(page, '#formula .highlight')).replaceAll('|', '')).toBe('X**-2');
    await press('ArrowLeft', 'ArrowDown');
    expect(await step()).toBe('4.');
    expect(await page.getByRole('treeitem').count()).toBe(3);
  });

  test.each([
    ['a wide light screen', { colorScheme: 'light' }],
    ['a narrow dark screen', { colorScheme: 'dark', viewport: { width: 320, height: 640 } }],
  ])('fits %s, and passes axe', async (_, options) => {
    const page = await open({}, options);
    await page.getByText('Some of the points').click();
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(page.viewportSize().width);
    expect(await accessibilityViolations(page)).toEqual([]);
  });

  test('forbids eval, and keeps markup in a formula or a link as text', async () => {
    const markup = '<b id="made">&amp;</b>';
    const page = await open({ formula: `'${markup}' // S`, declarations: 'CHARACTER*(*) S', S: markup });
    expect(await resultOf(page)).toBe(`'${markup}${markup}'`);
    await editor(page, 'Formula').fill(markup);
    expect(await textOf(page, '.problems .error')).not.toBe('');
    expect(await page.locator('#made').count()).toBe(0);

    // In a timer, since code from the debugging protocol is itself exempt from the policy.
    const attempt = 'new Promise((go) => setTimeout(go)).then(() => eval("1")).catch((error) => error.name)';
    expect(await page.evaluate(attempt)).toBe('EvalError');
  });

  test('draws only part of a very long sum', async () => {
    const page = await open({ formula: Array(2000).fill('X').join('+'), X: '1' });
    expect(await resultOf(page)).toBe('2000.0');
    expect(await page.locator('[role="treeitem"]').count()).toBe(500);
  });
});
