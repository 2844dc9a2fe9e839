/** Short texts that ask for vast work. `npm run fuzz -- limits` times these and many more. */
import { check, compileBlock, evaluate } from 'formula77';
import { expect, test } from 'vitest';
import { errorOf } from './support.js';

const modern = { dialect: 'f77-extended', form: 'free' };
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1)).join('\n');
const doubling = (count) => lines(count, (at) => `F${at}(X) = F${at - 1}(F${at - 1}(X))`);
const callsTwice = (count, body) =>
  `SUBROUTINE S0(N, X)\nX = -X\nEND\n${lines(count, (at) => `SUBROUTINE S${at}(N, X)\n${body}\n${`CALL S${at - 1}(N, X)\n`.repeat(2)}END`)}`;

test.each([
  ['machine steps', `IMPLICIT COMPLEX (F, X-Z)\nF0(X) = Z/X/X/X/X\n${doubling(18)}\nY = F18(Z)`],
  ['machine steps', `CALL S60(2, X)\nEND\n${callsTwice(60, 'REAL W(N)\nW(N) = X\nX = W(1)')}`],
  ['on strings', `IMPLICIT CHARACTER*1000000 (F, X-Z)\nF0(X) = 'c'//X\n${doubling(16)}\nY = F16('a')`],
  ['deep in one another', `Y = X\n${lines(1003, (at) => `${at} IF (Y > X) GO TO ${Math.max(at - 1, 1)}`)}`],
  ['on strings', `CHARACTER*1000000 S\nS = 'a'\n${lines(300, (at) => `S(I:I) = CHAR(${at % 99})`)}`],
  [
    'constant expressions',
    `CHARACTER*1000000 S\nPARAMETER (S = 'a')\n${lines(99, (at) => `PARAMETER (K${at} = INDEX(S, 'a'))`)}`,
  ],
  ['one row assigns', "CHARACTER*100000 S(1000)\nDO I = 1, N\nS(I) = CHAR(I)\nEND DO\nK = INDEX(S(N), 'b')"],
])('a limit is met, whose message has "%s" (%#)', (words, source) => {
  const error = errorOf(() => compileBlock(source, modern));
  expect([error.code, error.summary]).toEqual(['limit', expect.stringContaining(words)]);
});

test('check reports such a limit, and does not throw', () => {
  const declarations = `IMPLICIT CHARACTER*1000000 (F, X)\nF0(X) = 'c'//X\n${doubling(16)}`;
  expect(check("F16('a')", { ...modern, declarations }).diagnostics).toMatchObject([{ code: 'limit' }]);
});

test('calls that multiply are not all run at compile time, even in a loop of constants', () => {
  const source = `X = 1\nDO I = 1, 2\nCALL S60(2, X)\nEND DO\nEND\n${callsTwice(60, '')}`;
  expect(compileBlock(source, modern).outputs).toContainEqual({ name: 'X', type: 'real' });
});

test('INDEX finds a long part where JavaScript does', () => {
  // Fibonacci's words repeat themselves at every scale, which tries each way of falling back.
  let [shorter, word] = ['a', 'ab'];
  while (word.length < 600) [shorter, word] = [word, word + shorter];
  const types = { S: 'character', T: 'character' };
  for (let start = 0; start < 300; start += 7) {
    for (const T of [word.slice(start, 2 * start + 33), `${word.slice(start, start + 40)}b`]) {
      expect(evaluate('INDEX(S, T)', { S: word, T }, { types })).toBe(word.indexOf(T) + 1);
    }
  }
});
