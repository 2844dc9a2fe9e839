import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { backends, example, formula77, isInstalled, scratchFolder } from './command.js';

const numbersOf = (text, separator) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(separator).map(Number));

const entries = new Map([
  ['seawater-density.f', 'RHO'],
  ['wet-bulb.f', 'WETBLB'],
]);

/** The results of an example for rows of inputs. */
async function results(file, names, rows, backend) {
  const flags = entries.has(file) ? ['--entry', entries.get(file)] : [];
  const args = ['run', '-f', example(file), '--names', names, '--results-only', '--backend', backend];
  const { stdout, stderr } = await formula77([...args, ...flags], {
    stdin: rows.map((row) => `${row.join()}\n`).join(''),
  });
  expect(stderr).toBe('');
  return numbersOf(stdout, ',');
}

/** Compiles a program that prints some values for each row that it reads, and runs it. */
function gfortran({ declarations, statements = '', read, print, files = [] }, rows) {
  const folder = scratchFolder();
  const loop = `DO\nREAD (*,*,END=9) ${read}\n${statements}\nPRINT '(9ES26.17E3)', ${print}\nEND DO\n9 END\n`;
  writeFileSync(join(folder, 'main.f90'), `${declarations}\n${loop}`);
  execFileSync('gfortran', ['-O0', '-ffp-contract=off', 'main.f90', ...files], { cwd: folder });
  const input = rows.map((row) => `${row.join()}\n`).join('');
  return numbersOf(execFileSync(join(folder, 'a.out'), { input, encoding: 'utf8' }), / +/);
}

/** Every combination of one value from each list. */
function grid(...lists) {
  return lists.reduce((rows, list) => rows.flatMap((row) => list.map((value) => [...row, value])), [[]]);
}

describe.each(backends)('published values, on the backend %s', (backend) => {
  const expectRounded = async (file, names, places, table) => {
    const computed = await results(
      file,
      names,
      table.map((row) => row.slice(0, -1)),
      backend,
    );
    expect(computed.map(([value]) => Number(value.toFixed(places)))).toEqual(table.map((row) => row.at(-1)));
  };

  test("the National Weather Service's heat index chart", () =>
    expectRounded('heat-index.f', 'T,RH', 0, [
      [80, 40, 80],
      [90, 60, 100],
      [96, 65, 121],
      [100, 40, 109],
      [104, 55, 137],
      [90, 90, 122],
    ]));

  test("UNESCO's check values for the density of seawater", () =>
    expectRounded('seawater-density.f', 'S,T,P', 5, [
      [0, 5, 0, 999.96675],
      [0, 5, 1000, 1044.12802],
      [0, 25, 0, 997.04796],
      [0, 25, 1000, 1037.90204],
      [35, 5, 0, 1027.67547],
      [35, 5, 1000, 1069.48914],
      [35, 25, 0, 1023.34306],
      [35, 25, 1000, 1062.53817],
    ]));

  test("the National Weather Service's wind chill chart", () =>
    expectRounded('wind-chill.bas', 'T,V', 0, [
      [40, 5, 36],
      [25, 5, 19],
      [0, 15, -19],
      [-20, 40, -57],
      [-45, 60, -98],
    ]));
});

describe.skipIf(!isInstalled('gfortran'))("gfortran's values", () => {
  test('the heat index on every branch, bit for bit', async () => {
    const rows = grid([60, 79, 80, 83.3, 87, 95, 112, 113], [2, 12.9, 13, 50, 85, 85.1, 100]);
    const theirs = gfortran(
      { declarations: 'REAL T, RH', read: 'T, RH', print: 'HEATIX(T, RH)', files: [example('heat-index.f')] },
      rows,
    );
    for (const backend of backends) {
      expect((await results('heat-index.f', 'T,RH', rows, backend)).flat().map(Math.fround)).toEqual(
        theirs.flat(),
      );
    }
  });

  test('the density of seawater, bit for bit', async () => {
    const rows = grid([0, 8.1, 34.7, 42], [-2, 3.9, 21.3, 40], [0, 51.7, 1000]);
    const theirs = gfortran(
      {
        declarations: 'DOUBLE PRECISION S, T, P, RHO',
        read: 'S, T, P',
        print: 'RHO(S, T, P)',
        files: [example('seawater-density.f')],
      },
      rows,
    );
    for (const backend of backends)
      expect(await results('seawater-density.f', 'S,T,P', rows, backend)).toEqual(theirs);
  });

  test("the wet-bulb routine, but for the last bits of the C library's EXP", async () => {
    const rows = grid([-20, 0.5, 20, 45], [1, 50, 100], [600, 1013.25]);
    const statements = 'CALL WETBLB(T, RH, P, TW, WATER)';
    const files = [example('wet-bulb.f')];
    const theirs = gfortran(
      { declarations: '', statements, read: 'T, RH, P', print: 'TW, WATER', files },
      rows,
    );
    for (const backend of backends) {
      const ours = await results('wet-bulb.f', 'T,RH,P', rows, backend);
      expect(ours.flat()).toEqual(theirs.flat().map((value) => expect.closeTo(value, 4)));
    }
  });

  test("the rates, but for the last bits of the C library's functions", async () => {
    const rows = grid([200, 250.5, 298.15], [1000, 50_000, 101_325]);
    const text = readFileSync(example('rates.f90'), 'utf8');
    const [declarations, statements] = text.split(/^(?=AIR =)/m);
    const print = statements.match(/^\w+(?= =)/gm).join(', ');
    const theirs = gfortran({ declarations, statements, read: 'TEMP, PRESS', print }, rows).flat();
    for (const backend of backends) {
      const ours = (await results('rates.f90', 'TEMP,PRESS', rows, backend)).flat();
      expect(ours.map((value, at) => value / theirs[at])).toEqual(theirs.map(() => expect.closeTo(1, 14)));
    }
  });
});

test("each command in the examples' README runs", async () => {
  const commands = readFileSync(example('README.md'), 'utf8').match(/formula77 run -f [^`\n]+/g);
  expect(commands).toHaveLength(5);
  for (const command of commands) {
    const args = command
      .split(' ')
      .slice(1)
      .map((word) => (word.startsWith('examples/') ? example(word.slice(9)) : word));
    expect(await formula77(args)).toMatchObject({ status: 0, stderr: '' });
  }
});
