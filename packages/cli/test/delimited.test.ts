import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { run } from './command.js';

const clean = 'site,T,RH\nCafé,20.5,40\nB,-3.25,55.5\n';

async function sums(table, ...args) {
  const { status, stdout, stderr } = await run('T+RH', table, '--results-only', '--to', 'csv', ...args);
  return status === 0 ? stdout : stderr;
}

describe('a table as people save it gives the same results', () => {
  const european = clean.replaceAll(',', ';').replaceAll('.', ',');

  test.each([
    ['a byte-order mark', `\uFEFF${clean}`],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(clean, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(clean, 'latin1')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no last line break', clean.trimEnd()],
    ['a Ctrl-Z', `${clean}\x1a`],
    ['tabs', clean.replaceAll(',', '\t')],
    ['bars', clean.replaceAll(',', '|')],
    ['semicolons', clean.replaceAll(',', ';')],
    ['semicolons and decimal commas', european],
    ['tabs and decimal commas', european.replaceAll(';', '\t')],
    ['quoted decimal commas', 'T,RH\n"20,5",40\n"-3,25","55,5"\n'],
    ["Excel's sep= line", `sep=;\n${european}`],
    ['padded cells', clean.replaceAll(',', ' ,  ')],
    ['no-break spaces', clean.replaceAll(',', '\u00a0,')],
    ['quoted cells', clean.replace(/[^,\n]+/g, '"$&"')],
    ['a line break in a cell', clean.replace('Café', '"a\nb, c"')],
    ['a typeset minus', clean.replace('-', '\u2212')],
    ['full-width digits', clean.replace('20.5', '２０．５')],
    ['empty rows', `\n${clean.replaceAll('\n', '\n\n,,\n')}`],
    ['a separator after each row', clean.replaceAll('\n', ',\n')],
    ['comments', `# T and RH\n${clean.replace('B', '# a, b, c\nB')}! end\n`],
    ['a title', `Weather in 2024\nSource: T, RH sensors\n\n${clean}`],
    ['a title padded by a spreadsheet', `Weather,,\n,,\n${clean}`],
    ["Fortran's columns", '    T          RH\n  0.205D+02  0.4D+02\n -0.325E+01  0.555E+02\n'],
    ['a header in a comment', '# T RH\n20.5 40\n-3.25 55.5\n'],
    ['a rule under the header', 'T      RH\n-----  ----\n20.5   40\n-3.25  55.5\n'],
    ['units under the header', clean.replace('\n', '\n,°C,%\n'), '--skip-rows', '1'],
    [
      'another code page',
      Buffer.from('\xd2,RH\n20.5,40\n-3.25,55.5\n', 'latin1'),
      '--encoding',
      'windows-1251',
      '--bind',
      'T=Т',
    ],
  ])('%s', async (_, table, ...args) => {
    expect(await sums(table, ...args)).toBe('RESULT\n60.5\n52.25\n');
  });
});

describe('what cannot be told is refused, with the flag that settles it', () => {
  test.each([
    ['T,RH\n"1,234",1\n', '"1,234" is ambiguous', ['--decimal', '.'], '1235.0'],
    ['T,RH\n"1,234",1\n', '--decimal , reads it as 1.234', ['--decimal', ','], '2.234'],
    ['T;RH\n1.234;1\n', '"1.234" is ambiguous', ['--decimal', ','], '1235.0'],
    ['c,T,RH\n#ff0000,1,2\n', '--comment none', ['--comment', 'none'], '3.0'],
  ])('%j', async (table, words, flag, result) => {
    expect(await sums(table)).toContain(words);
    expect(await sums(table, ...flag)).toBe(`RESULT\n${result}\n`);
  });

  test.each([
    ['T;RH\n1,5;1\n2.5;1\n', /"2.5" has a decimal point.*\n.*line 3/],
    ['T,RH\n1,2\n1,5,2\n3,4\n5,6\n', /3 cells, but the table has 2 columns.*\n.*line 3/],
    ['T,RH\n1,2\n3\n4,5\n6,7\n', /1 cell, but.*\n.*line 3\n.*--fill/],
    ['T,RH\n1,2\n"3,4\n5,6\n', /none closes it\n.*line 3/],
    ['T,RH\n°C,%\n1,2\n', /--skip-rows 1/],
    ['T,RH\n12%,2\n', /"12%" is not a number/],
    ['T,RH\n0x10,2\n', /"0x10" is not a number/],
    ['a,T,RH\n"x\r\ny",1,2\nz,1..5,2\n', /"1..5" is not a number\n.*line 4, row 2, column 2/],
  ])('%j', async (table, message) => {
    expect(await sums(table)).toMatch(message);
  });
});

test('a comma in a table of one column needs --decimal', async () => {
  const table = 'X\n1,234\n2,500\n';
  expect((await run('X', table)).stderr).toContain('add --decimal ,');
  expect((await run('X', table, '--decimal', ',')).stdout).toBe('X;RESULT\n1,234;1,234\n2,500;2,5\n');
  expect((await run('X', table, '--decimal', '.')).stdout).toBe('X;RESULT\n1,234;1234.0\n2,500;2500.0\n');
});

describe('the output', () => {
  test.each([
    ['cells pass through as they are', 'id,X\n"007", 1.50\n', [], 'id,X,RESULT\n"007", 1.50,3.0\n'],
    ['semicolons and commas stay', 'a;X\nb;1,25\n', [], 'a;X;RESULT\nb;1,25;2,5\n'],
    ['--to csv is plain CSV', 'a;X\nb,c;1,25\n', ['--to', 'csv'], 'a,X,RESULT\n"b,c",1.25,2.5\n'],
    ['to TSV', 'a,X\nNA,0.1D1\n', ['--to', 'tsv'], 'a\tX\tRESULT\nNA\t0.1D1\t2.0\n'],
    ['to blanks', 'a,X\nb c,\n', ['--to', 'blank'], 'a X RESULT\n"b c" NA NA\n'],
    ['blanks stay', '  X   Y\n  1   2\n', [], '  X   Y RESULT\n  1   2 2.0\n'],
    [
      '--keep-comments',
      'Title\nX,Y\n1,2\n# end\n',
      ['--keep-comments'],
      'Title\nX,Y,RESULT\n1,2,2.0\n# end\n',
    ],
    ['--fill', 'a,X,b\nc,1\nd\ne,2,f\n', ['--fill'], 'a,X,b,RESULT\nc,1,,2.0\nd,,,\ne,2,f,4.0\n'],
    [
      'a title that starts like a comment',
      '%RH,T\n1,2\n',
      ['--bind', 'X=%RH', '--json'],
      '{"%RH":1,"T":2,"RESULT":2.0}\n',
    ],
    [
      'a gap is written as NA',
      '  a  X  b\n  1  2  3\n  4     6\n',
      ['--fill'],
      '  a  X  b RESULT\n  1  2  3 4.0\n4 NA 6 NA\n',
    ],
    ['a comment after a row moves above it', 'X\n1 ! ok\n', ['--keep-comments'], 'X,RESULT\n! ok\n1,2.0\n'],
    ["R's row names stay without a title", '"X"\n"a" 1\n', [], '"X" RESULT\n"a" 1 2.0\n'],
    [
      'a quoted NA stays text',
      'a,b,X\n"NA",NA,1\n',
      ['--keep-text', '--json'],
      '{"a":"NA","b":null,"X":"1","RESULT":2.0}\n',
    ],
    ['a title with subscripts', 'X\n1\n', ['--as', 'R(1,2)'], 'X,"R(1,2)"\n1,2.0\n'],
    ['--bom', 'X\n1\n', ['--bom'], '\uFEFFX,RESULT\n1,2.0\n'],
    ['always UTF-8', Buffer.from('a,X\n\x80\xe9,1\n', 'latin1'), [], 'a,X,RESULT\n€é,1,2.0\n'],
  ])('%s', async (_, table, args, text) => {
    expect((await run('2*X', table, ...args)).stdout).toBe(text);
  });

  test("Fortran's list-directed complex and logical values", async () => {
    const table = ' (  1.00000000    , -2.00000000    ) T\n';
    const { stdout } = await run(
      'MERGE(Z,-Z,P)',
      table,
      '--names',
      'Z,P',
      '--types',
      'Z=complex,P=logical',
      '--dialect',
      'f77-extended',
    );
    expect(stdout).toBe(`${table.trimEnd()} (1.0,-2.0)\n`);
  });

  test('says what it skipped', async () => {
    const { stderr } = await run('X', 'Title\nX,Y\n1,2\n\n# note\n3,4\n');
    expect(stderr).toBe(
      'note: standard input: skipped 1 line above the table, 1 comment line, 1 empty row\n',
    );
  });
});

test('an endless line, or an endless quoted cell, is refused at the limit', async () => {
  function* endless(start, piece) {
    yield Buffer.from(start);
    for (;;) yield Buffer.from(piece.repeat(1 << 15));
  }
  expect((await run('X', endless('X\n', '11'))).stderr).toContain(
    'the line is longer than the limit of 4 MB',
  );
  expect((await run('X', endless('X\n"', '1\n'), '--line-limit', '1')).stderr).toContain('limit of 1 MB');
});

test('so is a row of countless cells', async () => {
  expect((await run('X', `X${',a'.repeat(100_000)}\n`)).stderr).toContain('limit of 100,000 columns');
});

test('any text survives quoting, wherever a pipe cuts the table', async () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'a1é€ ,;"\n\r#'), maxLength: 6 })
    .map((cell) => `x${cell}`);
  const property = fc.asyncProperty(
    fc.array(text, { minLength: 1 }),
    fc.integer({ min: 1, max: 9 }),
    async (cells, size) => {
      const bytes = Buffer.from(
        `S,X\r\n${cells.map((cell) => `"${cell.replaceAll('"', '""')}",1\r\n`).join('')}`,
      );
      const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
        bytes.subarray(at * size, (at + 1) * size),
      );
      const { stdout } = await run('X', pieces, '--to', 'jsonl');
      expect(
        stdout
          .trimEnd()
          .split('\n')
          .map((line) => JSON.parse(line).S),
      ).toEqual(cells);
    },
  );
  await fc.assert(property, { seed: 77, numRuns: 60 });
});

test.each([
  ['real', fc.float({ noNaN: true }), Math.fround],
  ['double', fc.double({ noNaN: true }), Number],
])('every %s reads back to the same bits', async (type, numbers, round) => {
  const values = fc.sample(numbers, { seed: 77, numRuns: 3000 });
  const copy = async (table) =>
    (await run('X', table, '--types', `X=${type}`, '--results-only', '--as', 'X')).stdout;
  const written = await copy(
    `X\n${values.map((value) => (Object.is(value, -0) ? '-0' : value)).join('\n')}\n`,
  );
  expect(
    written
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((cell) => round(Number(cell))),
  ).toEqual(values);
  expect(await copy(written)).toBe(written);
});
