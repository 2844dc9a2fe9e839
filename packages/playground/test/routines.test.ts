import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { hasNoChromium } from './browser.js';
import { accessibilityViolations, editor, open, paste, settled, textOf, withBrowser } from './page.js';

const pathOf = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));
const example = (name) => readFileSync(pathOf(`examples/${name}`), 'utf8');

const COMMAND =
  /formula77 run -f examples\/(?<source>\S+)(?: --entry (?<entry>\w+))? examples\/(?<table>\S+\.csv)`/g;

/** Each example's source, entry and table, from the commands on its page. */
const examples = [...example('README.md').matchAll(COMMAND)].map(({ groups }) => ({ ...groups }));

function command(...args) {
  const script = pathOf('packages/cli/bin/formula77.js');
  return execFileSync(process.execPath, [script, ...args], { cwd: pathOf('examples'), encoding: 'utf8' });
}

/** `files` maps names to texts. */
async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.locator('#formula .cm-content').dispatchEvent('drop', { dataTransfer });
}

async function save(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

const PHONE = { viewport: { width: 320, height: 640 } };

/** In multiples of the font's size, so that a text on two lines gives more than 2. */
async function tallestText(page, selector) {
  const heights = await page.locator(selector).evaluateAll((elements) =>
    elements.map((element) => {
      const range = document.createRange();
      range.selectNodeContents(element);
      return range.getBoundingClientRect().height / Number.parseFloat(getComputedStyle(element).fontSize);
    }),
  );
  expect(heights.length).toBeGreaterThan(0);
  return Math.max(...heights);
}

const library = {
  'powers.f90':
    'subroutine powers(x, n, p)\n  real p(n)\n  do k = 1, n\n    p(k) = root(x)**k\n  end do\nend',
  'root.f': "      FUNCTION ROOT(X)\n      IF (X .LT. 0.) STOP '<b>'\n      ROOT = SQRT(X)\n      END",
};
const endless =
  'function k(n)\n  k = 0\n  do while (k /= -n)\n    k = mod(k + nint(sin(k*1.) + 2), 1000)\n  end do\nend';

describe.skipIf(hasNoChromium)('routines and tables in Chromium', () => {
  withBrowser();

  test('each example has a table', () => {
    const sources = readdirSync(pathOf('examples')).filter((name) => /\.(f|f90|bas)$/.test(name));
    expect([...new Set(examples.map(({ source }) => source))].sort()).toEqual(sources.sort());
  });

  test.for(examples)(
    "$source, pasted, gives the command's results for $table",
    async ({ source, entry, table }) => {
      const page = await open();
      await paste(page, example(source));
      expect(await textOf(page, '.problems .error')).toBe('');
      if (entry) await page.getByLabel('Entry').selectOption(entry);
      await drop(page, { [table]: example(table) });
      const flags = ['--status', '--faults', 'continue', '-q', ...(entry ? ['--entry', entry] : [])];
      expect(await save(page, /-results\.csv/)).toBe(command('run', '-f', source, table, ...flags));
    },
  );

  test('lists the statements that a row ran, and leads to each', async () => {
    const formula = 'k = 0\ndo i = 1, n\n  k = k + i/2\nend do\nif (k > 9) k = -k';
    const page = await open({ formula, N: '10' });
    const lines = await page.locator('.trace li').allInnerTexts();
    const shown = lines.map((line) => line.replace(/\s+/g, ' '));
    expect(shown).toContain('2 do i = 1, n 10 turns from N = 10');
    expect(shown).toContain('3 k = k + i/2 JavaScript differs K = 0 from K = 0 I = 1');
    expect(shown).toContain('6 statements not shown');
    expect(shown.at(-1)).toBe('5 k = -k K = -25 from K = 25');
    expect(await textOf(page, '.divergence code')).toBe('0.5|0');
    await page.locator('.trace').getByRole('button').last().click();
    await expect.poll(() => page.evaluate('getSelection().toString()')).toBe('k = -k');
  });

  test.each([
    ['a FUNCTION', example('heat-index.f'), 'heatix', { T: 96, RH: 65 }],
    ['an expression', 'SQRT(X)/3', 'formula', { X: 2 }],
  ])('offers %s as a module', async (_, formula, stem, inputs) => {
    const page = await open({ formula, ...inputs });
    await page.getByRole('button', { name: 'Build' }).click();
    const code = await save(page, `${stem}.mjs`);
    const [[name, built]] = Object.entries(await import(`data:text/javascript;base64,${btoa(code)}`));
    expect(built(inputs)).toBe(Math.fround(Number(await textOf(page, '.result-value'))));
    expect(await save(page, `${stem}.d.mts`)).toContain(name);
    await editor(page, 'Formula').fill('6*7');
    await page.getByRole('link', { name: 'Save' }).first().waitFor({ state: 'detached' });
  });

  test('takes macros and a limit on steps', async () => {
    const page = await open({ formula: '1', N: '50' });
    await drop(page, { 'f.F90': 'function k(n)\n  k = 0\n  do i = 1, n\n    k = k + STEP\n  end do\nend' });
    await page.getByText('Options').click();
    await page.getByLabel('defines').fill('STEP=3');
    expect(await textOf(page, '.result-value')).toBe('150');
    await page.getByLabel('maxSteps').fill('10');
    expect(await textOf(page, '.faults code')).toBe('step-limit');
  });

  test('takes dropped files, with a choice of entry and of what to plot', async () => {
    const page = await open({ formula: '1', X: '4', N: '2' });
    await drop(page, library);
    await page.getByLabel('shapes').fill('P=2');
    expect(await textOf(page, '.result-value')).toBe('2.0|4.0');
    expect(await textOf(page, '.fall-back')).toContain('Extended');
    await page.getByLabel('Output').selectOption('P(2)');
    await settled(page);
    await page.getByText('Some of the points').click();
    expect(await textOf(page, '.plot-card details tbody tr:last-child td:nth-child(2)')).toMatch(
      /^10(\.00000\d*)?$/,
    );

    await editor(page, 'X').fill('-1');
    expect(await textOf(page, '.faults p')).toMatch(
      /the routine stopped: <b>\|in ROOT, called at powers\.f90 4:\d+/,
    );
    await page.getByRole('button', { name: 'root.f 2:22' }).first().click();
    await expect.poll(() => page.evaluate('getSelection().toString()')).toBe("STOP '<b>'");

    await page.getByLabel('shapes').fill('');
    await page.getByLabel('Entry').selectOption('ROOT');
    await editor(page, 'X').fill('9');
    expect(await textOf(page, '.result-name, .result-value')).toBe('ROOT|3.0');
    await page.getByLabel('Entry').selectOption('POWERS');
    await editor(page, 'Formula').getByText('subroutine').waitFor();
  });

  test('a table takes columns by choice, and shows missing values, faults and bad cells', async () => {
    const page = await open({ formula: 'Y = A/X', A: '6' });
    await drop(page, { 'a.csv': 'name;Width (m)\n"a;b";2\nc;\nd;0\n' });
    await page.getByText('Choose a column, or give a value, for X.').waitFor();
    await page.getByLabel('X from').selectOption('Width (m)');
    expect(await save(page, /a-results/)).toMatch(
      /^name;Width \(m\);Y;STATUS\n"a;b";2;3.0;ok\nc;;;missing\nd;0;Inf\w*;division-by-zero\n$/,
    );
    await drop(page, { 'b.csv': 'Width (m),B\n1,1\nwide,2\n' });
    await page.getByText('Row 2 of Width (m) holds "wide".').waitFor();
  });

  test('a table of many pieces loses no row', async () => {
    const page = await open({ formula: '2*N' });
    const rows = Array.from({ length: 60_000 }, (_, N) => [N, '"é\n,"']);
    await drop(page, { 'long.csv': ['N,S', ...rows].join('\r\n') });
    const expected = ['N,S,RESULT,STATUS', ...rows.map((row) => [...row, 2 * row[0], 'ok']), ''].join('\n');
    expect((await save(page, /long-results/)) === expected).toBe(true);
  });

  test('slow work shows its progress, and can be stopped', async () => {
    const page = await open({ formula: endless, from: '1', to: '400' }, {}, false);
    await page.getByRole('progressbar', { name: 'Working' }).waitFor();
    await page.getByRole('button', { name: 'Stop' }).click();
    expect(await textOf(page, '.plot-card p')).toMatch(/not finished|Stopped/);
    await editor(page, 'Formula').fill('6*7');
    expect(await textOf(page, '.result-value')).toBe('42');
  });

  test('on a phone a long complex number stays on one line', async () => {
    const fields = {
      formula: 'Z/3D0 + Z',
      declarations: 'COMPLEX*16 Z',
      dialect: 'f77-extended',
      Z: '(1D-20, 7D-20)',
    };
    const page = await open(fields, PHONE);
    expect(await textOf(page, '.result-value')).toMatch(/^\(.{40,}\)$/);
    expect(await tallestText(page, '.result-value, .number, td')).toBeLessThan(2);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  });

  test('on a phone neither fixed-form lines nor numbers wrap, and the page passes axe', async () => {
    const fields = { formula: example('seawater-density.f'), S: '35', T: '10', P: '100' };
    const page = await open(fields, PHONE);
    await drop(page, { 'casts.csv': example('casts.csv') });
    await page.getByText('6 rows.').waitFor();
    await page.getByText('Some of the points').click();
    expect(await tallestText(page, '.cm-line, .result-value, .values code, .number, td')).toBeLessThan(2);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
    expect(await accessibilityViolations(page)).toEqual([]);
  });
});
