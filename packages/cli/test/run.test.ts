import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { backends, formula77, run, scratchFile, scratchFolder } from './command.js';

describe('binding', () => {
  test.each([
    ['any letter case', 'T*2', 't\n1\n', [], 't,RESULT\n1,2.0\n'],
    ['a constant', 'A*X', 'X\n2\n', ['a=1.5'], 'X,RESULT\n2,3.0\n'],
    ['a constant array', 'C(I)', 'I\n2\n', ['C=5,6', '--declare', 'REAL C(2)'], 'I,RESULT\n2,6.0\n'],
    ['no column at all', '1+1', 'X\n5\n6\n', [], 'X,RESULT\n5,2\n6,2\n'],
    ['a title', 'T', 'Temp (°C)\n1\n', ['--bind', 'T=temp (°c)'], 'Temp (°C),RESULT\n1,1.0\n'],
    ['a number', 'T', 'a,a\n1,2\n', ['--bind', 'T=2'], 'a,a,RESULT\n1,2,2.0\n'],
    ['--names', 'X-Y', '3,1\n', ['--names', 'X,Y'], '3,1,2.0\n'],
    ['--no-header', 'C1-C2', '3,1\n', ['--no-header'], '3,1,2.0\n'],
    ['--as', 'X', 'X\n1\n', ['--as', 'Heat index'], 'X,Heat index\n1,1.0\n'],
    ['--results-only', 'X', 'X,Y\n1,2\n', ['--results-only'], 'RESULT\n1.0\n'],
    ['--omit-header', 'X', 'X\n1\n', ['--omit-header'], '1,1.0\n'],
    ['an assignment, which names its result', 'C = 2*X', 'X\n1\n', [], 'X,C\n1,2.0\n'],
    ['a header alone', 'X', 'X,Y\n', [], 'X,Y,RESULT\n'],
    [
      'a name that objects have',
      'CONSTRUCTOR',
      '__proto__,constructor\n1,2\n',
      [],
      '__proto__,constructor,RESULT\n1,2,2.0\n',
    ],
  ])('%s', async (_, formula, table, args, stdout) => {
    expect(await run(formula, table, ...args)).toMatchObject({ status: 0, stdout, stderr: '' });
  });

  test('a result never takes the name of a column', async () => {
    const { stdout, stderr } = await run('RESULT+1', 'Result\n1\n');
    expect(stdout).toBe('Result,RESULT_2\n1,2.0\n');
    expect(stderr).toContain('the result is RESULT_2');
  });

  test('a constant wins over a column, and a note says so', async () => {
    const { stdout, stderr } = await run('X', 'X\n1\n', 'X=5');
    expect(stdout).toBe('X,RESULT\n1,5.0\n');
    expect(stderr).toContain('its column is not read');
  });

  test('a block adds a column for each result', async () => {
    const file = scratchFile('a.f90', 'Y = 2*X\nN = X\n');
    expect((await formula77(['run', '-f', file], { stdin: 'X\n1.5\n' })).stdout).toBe('X,Y,N\n1.5,3.0,1\n');
  });

  test('a path may look like NAME=VALUE', async () => {
    const [folder, before] = [scratchFolder(), process.cwd()];
    mkdirSync(join(folder, 'year=2020'));
    writeFileSync(join(folder, 'year=2020/part.csv'), 'X\n1\n');
    process.chdir(folder);
    const { stdout } = await formula77(['run', 'X+A', 'A=1', 'year=2020/part.csv']).finally(() =>
      process.chdir(before),
    );
    expect(stdout).toBe('X,RESULT\n1,2.0\n');
  });
});

describe.each(backends)('on the backend %s', (backend) => {
  const results = async (formula, table, ...args) => {
    const { stdout } = await run(
      formula,
      table,
      ...args,
      '--results-only',
      '--omit-header',
      '--backend',
      backend,
    );
    return stdout.trimEnd().split('\n');
  };

  test.each([
    ['real', '1.00000005960464477539062500001', '1.0000001'],
    ['real', '16777217', '16777216.0'],
    ['real', '-0.15D-06', '-1.5E-07'],
    ['real', '1E-45', '1.0E-45'],
    ['real', '-0', '-0.0'],
    ['real', '-Inf', '-Infinity'],
    ['real', 'NaN', 'NaN'],
    ['double', '0.1', '0.1'],
    ['double', '0.12345+100', '1.2345E+99'],
    ['double', '9007199254740993.0001', '9007199254740994.0'],
    ['integer', '-2147483648', '-2147483648'],
    ['integer', '3.0', '3'],
    ['logical', '.TRUE.', 'true'],
    ['logical', 'f', 'false'],
    ['complex', '"(1.5,-2)"', '"(1.5,-2.0)"'],
    ['complex', '(1.5, -2)', '"(1.5,-2.0)"'],
    ['complex', '(1.5-2j)', '"(1.5,-2.0)"'],
    ['character', '"a,""b"""', '"a,""b"""'],
  ])('a %s cell %s is written as %s', async (type, cell, text) => {
    expect(await results('V', `V,W\n${cell},1\n`, '--types', `V=${type}`)).toEqual([text]);
  });

  test.each(['integer', 'real', 'double', 'complex', 'logical', 'character'])(
    'a missing %s',
    async (type) => {
      const { stdout, stderr } = await run(
        'V',
        'id,V\na,\nb,1\nc,NA\n',
        '--types',
        `V=${type}`,
        '--backend',
        backend,
      );
      expect(stdout).toMatch(/^id,V,RESULT\na,,\nb,1,.+\nc,NA,\n$/);
      expect(stderr).toContain('2 rows of 3 had a missing value');
    },
  );

  test('a row with a missing value raises no fault', async () => {
    expect(await results('I/J + K', 'I,J,K\n1,0,\n4,2,1\n1,,1\n')).toEqual(['""', '3', '""']);
  });

  test('RND goes by the number of the row, whatever is missing and wherever a run starts', async () => {
    const draw = (table, ...args) => results('RND + X', table, '--dialect', 'basic', '--seed', '7', ...args);
    const all = await draw('X\n0\n0\n0\n0\n');
    expect(new Set(all).size).toBe(4);
    expect(await draw('X\n0\nNA\n0\n0\n')).toEqual(all.with(1, '""'));
    expect(await draw('X\n0\n0\n', '--first-row', '2')).toEqual(all.slice(2));
  });

  test('a fault names its line and row, far into a table and past missing rows', async () => {
    const table = `# made up\nX,Y\n${'1,1\nNA,1\n'.repeat(40_000)}-4,2\n`;
    const { status, stderr } = await run('Y + SQRT(X)', table, '--backend', backend);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^error\[domain\]: .* in row 80001\n {2}--> standard input, line 80003, row 80001\n/,
    );
    expect(stderr).toContain('  1 | Y + SQRT(X)\n    |     ^^^^^^^\n  with Y = 2.0, X = -4.0\n');
  });

  test('--faults continue sums up the faults of all chunks', async () => {
    const table = `X\n1\n${'0\n'.repeat(70_000)}`;
    const { status, stdout, stderr } = await run(
      '1/X',
      table,
      '--faults',
      'continue',
      '--status',
      '--backend',
      backend,
    );
    expect(status).toBe(0);
    expect(stdout.split('\n', 3)).toEqual(['X,RESULT,STATUS', '1,1.0,ok', '0,Infinity,division-by-zero']);
    expect(stderr).toMatch(/^warning\[division-by-zero\]: .*70,000 times, first in row 2\n/);
  });

  test("BASIC's nonfatal exceptions are summed up too", async () => {
    const { status, stdout, stderr } = await run(
      '1/X',
      'X\n0\n4\n',
      '--dialect',
      'basic',
      '--backend',
      backend,
    );
    expect([status, stdout]).toEqual([0, 'X,RESULT\n0,1.7976931348623157E+308\n4,0.25\n']);
    expect(stderr).toContain('warning[division-by-zero]');
  });
});

test('--missing names other spellings, and --no-na takes one away', async () => {
  expect((await run('X', 'X\n-999.0\n?\n1\n', '--missing', '-999', '--missing', '?')).stdout).toBe(
    'X,RESULT\n-999.0,\n?,\n1,1.0\n',
  );
  expect((await run('S', 'S\nNA\n', '--types', 'S=character', '--no-na')).stdout).toBe('S,RESULT\nNA,NA\n');
});

test.each(['5/9*(T - 32)', 'C = 5/9*(T - 32)'])('%s gets its warning from run and eval', async (formula) => {
  expect((await run(formula, 'T\n50\n')).stderr).toContain('warning[integer-division]');
  expect((await formula77(['eval', formula, 'T=50'])).stderr).toContain('warning[integer-division]');
  expect((await formula77(['eval', formula, 'T=50', '--quiet'])).stderr).toBe('');
});

test('--quiet drops the notes', async () => {
  expect((await run('X', 'X\nNA\n', '--quiet')).stderr).toBe('');
});

test('computed text stays text in a spreadsheet', async () => {
  const table = 'S\n=1+1\n@x\n-5\n';
  const args = ['--types', 'S=character'];
  expect((await run('S', table, ...args)).stdout).toBe("S,RESULT\n=1+1,'=1+1\n@x,'@x\n-5,-5\n");
  expect((await run('S', table, ...args, '--no-escape-formulas')).stdout).toBe(
    'S,RESULT\n=1+1,=1+1\n@x,@x\n-5,-5\n',
  );
});

describe('errors', () => {
  test('a name that is INTEGER by its first letter', async () => {
    const { status, stderr } = await run('LAT*2', 'city,lat\nQuito,0\nLondon,51.5\n');
    expect(status).toBe(1);
    expect(stderr).toBe(
      [
        'error[bad-input]: LAT is INTEGER by its first letter, but "51.5" is not a whole number',
        '  --> standard input, line 3, row 2, column 2 (lat)',
        "  help: declare it with --declare 'REAL LAT'\n",
      ].join('\n'),
    );
  });

  test('the earliest bad cell is reported, as data under --json', async () => {
    const { stderr } = await run('X+Y', 'X,Y\n1,oops\nbad,2\n', '--json');
    expect(JSON.parse(stderr)).toMatchObject({
      code: 'bad-input',
      place: { line: 2, column: 2, name: 'Y', cell: 'oops' },
    });
  });

  test.each([
    ['TEMP', 'temp_max,temp_min,wind\n1,2,3\n', [], 1, 'near matches: "temp_max", "temp_min"'],
    ['X', 'x,X\n1,2\n', [], 1, 'choose one by its number'],
    ['X', '1,2\n3,4\n', [], 1, '--names'],
    ['X', 'X\n*****\n', [], 1, 'where a number does not fit'],
    ['X', '', [], 1, 'the table is empty'],
    ['X', 'X\n\x1b[2J\n', [], 1, '"\\u001b[2J"'],
    ['X', 'PK\x03\x04\x14\x00', [], 1, 'save the sheet as CSV'],
    ['X', Buffer.from([0x1f, 0x8b, 8, 0]), [], 1, 'cannot be read as gzip'],
    ['X', Buffer.from([0, 0, 0, 1, 2, 3]), [], 1, 'neither text nor Arrow'],
    ['X', '', ['a.csv', 'b.csv'], 2, 'run takes one table'],
    ['X', '', ['absent.csv'], 2, 'cannot read absent.csv'],
    ['X', '', ['.'], 2, 'cannot read .'],
    ['X', 'X\n1\n', ['--as', 'A,B'], 2, '2 titles'],
    ['X', 'X\n1\n', ['--bind', 'Temp (C)=X'], 2, "the formula's name comes first"],
    ['X', 'X\n1\n', ['--bind', 'X=1', 'X=2'], 2, 'both a value and a column'],
    ['X', 'X\n1\n', ['--arrow-types'], 2, 'is not Arrow'],
    ['X', 'X\n1\n', ['-o', 'out.xlsx'], 2, 'does not write .xlsx'],
  ])('%s on %j with %j exits with %i and says %s', async (formula, table, args, status, words) => {
    expect(await run(formula, table, ...args)).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  });
});
