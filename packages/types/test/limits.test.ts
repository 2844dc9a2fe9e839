import { checkBlock, checkExpression } from '@formula77/types';
import { describe, expect, test } from 'vitest';

const repeated = (count, each, separator = '\n') =>
  Array.from({ length: count }, (_, at) => each(at)).join(separator);
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** Statement functions, each made from the one before. */
function tower(height, body) {
  const declarations = `F0(X) = X + 1\n${repeated(height, (at) => `F${at + 1}(X) = ${body(`F${at}(X)`)}`)}`;
  return checkExpression(`F${height}(X)`, { declarations });
}

function chainOfFunctions(length) {
  const body = (at) => (at === length - 1 ? 'X' : `F${at + 1}(X)`);
  return checkBlock(repeated(length, (at) => `FUNCTION F${at}(X)\nF${at} = ${body(at)}\nEND`));
}

describe('below the limits no stack overflows', () => {
  const sum = repeated(100_000, () => '1.', '+');
  const level = 'MERGE(1., 2., .TRUE. .EQV. .FALSE. .OR. X > 1 .AND. .NOT. X < X + X*';
  test.each([
    ['a sum of 100,000 terms', () => checkExpression(sum)],
    ['the same in a PARAMETER', () => checkExpression('P', { declarations: `PARAMETER (P = ${sum})` })],
    [
      'every operator at each of 990 levels',
      () => checkExpression(`${level.repeat(990)}X${')'.repeat(990)}`, { dialect: 'f77-extended' }),
    ],
    [
      '990 nested IF blocks',
      () => checkBlock(`${'IF (X .GT. 0) THEN\nY = 1\n'.repeat(990)}${'END IF\n'.repeat(990)}`),
    ],
    ['a chain of 1,000 statement functions', () => tower(999, (call) => call)],
    ['a chain of 1,000 FUNCTIONs', () => chainOfFunctions(1000)],
    ['a tower that doubles 17 times', () => tower(17, (call) => `${call} + ${call}`)],
  ])('%s', (_, check) => {
    expect(codes(check())).toEqual([]);
  });
});

describe('past a limit there is one error', () => {
  const declared = (declarations) => () => checkExpression('1', { declarations });
  const doubling = repeated(40, (at) => `PARAMETER (S${at + 1} = S${at} // S${at})`);
  test.each([
    ['a tower that doubles 200 times', () => tower(200, (call) => `${call} + ${call}`)],
    ['a chain of 1,001 statement functions', () => tower(1000, (call) => call)],
    ['a chain of 1,001 FUNCTIONs', () => chainOfFunctions(1001)],
    ['a vast array', declared('REAL A(2000000000, 2000000000)')],
    ['vast DATA', declared('REAL A(90000000)\nDATA A /90000000*0./')],
    ['a vast implied DO', declared(`REAL A(1)\nDATA (A(1),${' '.repeat(1000)}I = 1, 2000000000) /0./`)],
    ['a vast length', declared('CHARACTER*2000000000 S')],
    ['a string that doubles', declared(`IMPLICIT CHARACTER*(*) (S)\nPARAMETER (S0 = 'A')\n${doubling}`)],
  ])('%s', (_, check) => {
    expect(codes(check())).toEqual(['limit']);
  });
});
