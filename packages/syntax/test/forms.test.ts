import { describe, expect, test } from 'vitest';
import { parseBlock } from '../src/index.js';
import { blockOf, errorsOf, extended, reprinted } from './helpers.js';

const card = (code, field) => code.padEnd(72) + field;
const LONG = `      Y = ${'X + '.repeat(16)}Z`;

describe('fixed form', () => {
  test.each([
    ['comments', 'C note\nc\n* note\n  ! note\n\n      Y = 1 ! note', 'Y = 1'],
    ['labels', '   10 Y = 1\n2 0   CONTINUE', 'Y = 1|CONTINUE'],
    ['a label alone on its line', '      GO TO 10\n 1 0\nC note\n     &Y = 1', 'GO TO 10|10 Y = 1'],
    [
      'a full line after a numbered one',
      `${card('      Y = 1', '00000010')}\n${'      Z ='.padEnd(71)}200000020`,
      'Y = 1|Z = 2',
    ],
    ['any mark', '      Y = 1\n     &+2\n     1+3\n     !+4\n     *+5', 'Y = 1 + 2 + 3 + 4 + 5'],
    ['a zero is no mark', '      Y = 1\n     0Z = 2', 'Y = 1|Z = 2'],
    ['a token over two lines', '      Y = TE\nC note\n     &MP*\n     &*2', 'Y = TEMP**2'],
    ['an empty continuation', '      Y = 1\n     &\n     &+2', 'Y = 1 + 2'],
    ['tabs', '\tY = X +\n\t1 2.\n10\tZ = 1', 'Y = X + 2.|Z = 1'],
    ['a byte-order mark and CRLF', '\uFEFFC note\r\n      Y = 1\r\n     &+2\r\n', 'Y = 1 + 2'],
    ['CR alone', 'C note\r      Y = 1\r', 'Y = 1'],
    [
      'sequence fields',
      `${card('      Y = 1', 'SEQ00010')}\n${card('', 'ABC   20  ')}\n${card('     &+2', '      30')}`,
      'Y = 1 + 2',
    ],
    ['a comment past column 72', card('      Y = 1', '! note'), 'Y = 1'],
    ['code up to column 72', `${'      Y ='.padEnd(71)}1`, 'Y = 1'],
    ['a comment that could be a statement, beside one that could not', 'C note\nC = 1\n      Y = 1', 'Y = 1'],
    ['the same, beside a continuation', 'C = 1\n      Y =\n     &1', 'Y = 1'],
    ['a comment that could be a CALL', 'C ALL IN METRES\n      Y = 1', 'Y = 1'],
    ['marks inside a string', "      S = 'a!b;c&'", "S = 'a!b;c&'"],
  ])('%s', (_, source, want) => expect(reprinted(source)).toBe(want));

  test('a continued string is padded to the last column', () => {
    const source = "      S = 'AB\n     &C&'";
    expect(blockOf(source).body[0].value.value).toBe(`AB${' '.repeat(59)}C&`);
    expect(blockOf(source, { columns: 15 }).body[0].value.value).toBe('AB  C&');
    expect(blockOf(source, { columns: Infinity }).body[0].value.value).toBe('ABC&');
  });

  test('a line may be written for both forms', () => {
    const source = `C note\n${card('      Y = 1', '&')}\n     &+2`;
    expect(reprinted(source, extended)).toBe('Y = 1 + 2');
    expect(errorsOf(parseBlock(source))).toEqual(['extension 2:73']);
    expect(errorsOf(parseBlock(card('      Y = 1', '&'), { form: 'fixed' }))).toEqual(['syntax 1:73']);
  });

  test('a continued Hollerith constant is padded like a string', () => {
    const { sets } = blockOf('      DATA I /4HA\n     &B/', { ...extended, columns: 19 }).body[0];
    expect(sets[0].values[0].value.value).toBe('A  B');
  });

  test('`columns` says where a line ends', () => {
    expect(reprinted(LONG, { columns: 132 })).toBe(LONG.trim());
    expect(reprinted(card('      Y = 1', '+2'), { columns: 72 })).toBe('Y = 1');
  });

  test('ranges cross continuation lines', () => {
    const source = '      Y = A +\nC note\n     & B\n     1 C';
    const { right } = blockOf(source).body[0].value;
    expect(source.slice(right.start, right.end)).toBe('B\n     1 C');
  });
});

describe('free form', () => {
  test.each([
    ['continuations', 'y = x + & ! note\n! note\n\n  & 2. + &\n 3', 'Y = X + 2. + 3'],
    ['a token over two lines', 'y = te&\n&mp', 'Y = TEMP'],
    ['a string over two lines', "s = 'a & b &\n  &! c'", "S = 'a & b ! c'"],
    ['a label', '10 y = 1', 'Y = 1'],
    ['a C in column 1', 'C = A + B', 'C = A + B'],
    ['only lines that start with C', 'COMPLEX C\nC = 1', 'COMPLEX C|C = 1'],
    ['indented by six', '      y = 1 + &\n        2', 'Y = 1 + 2'],
    ['a string indented by six', "      s = 'a&\n        &b'", "S = 'ab'"],
    ['indented by five', '     y = 1\n     z = 2', 'Y = 1|Z = 2'],
    ['written for both forms', `${card('      Y = 1', '&')}\n     &+2`, 'Y = 1 + 2'],
    ['no statement', ' \n! note\n', ''],
  ])('%s', (_, source, want) => expect(reprinted(source)).toBe(want));
});

test.each([
  ['free', 'a = 1; b = 2;; s = ";" ;'],
  ['fixed', '      a = 1; b =\n     & 2;; s = ";" ;'],
])('";" divides statements in %s form', (_, source) => {
  expect(reprinted(source, extended)).toBe("A = 1|B = 2|S = ';'");
});

describe('ambiguous-form', () => {
  test.each([
    ['      A = 1\nC = A + 1\n      B = A', '2:1'],
    ['! note\nCOMPLEX Z\n      Z = 1', '2:1'],
    ['CALL SETUP(X)\n      Z = 1', '1:1'],
    [LONG, '1:73'],
    [card('      CONTINUE', 'SEQ1'), '1:73'],
    [`${'      Y ='.padEnd(71)}1SEQ00010`, '1:73'],
    [`\tY = ${'X + '.repeat(16)}Z`, '1:68'],
  ])('%j', (source, place) => expect(errorsOf(parseBlock(source))).toEqual([`ambiguous-form ${place}`]));

  test('`form` settles a comment, but only `columns` a long line', () => {
    const source = '      A = 1\nC = A';
    expect(reprinted(source, { form: 'fixed' })).toBe('A = 1');
    expect(reprinted(source, { form: 'free' })).toBe('A = 1|C = A');
    expect(reprinted(LONG, { form: 'free' })).toBe(LONG.trim());
    expect(errorsOf(parseBlock(LONG, { form: 'fixed' }))).toEqual(['ambiguous-form 1:73']);
  });
});
