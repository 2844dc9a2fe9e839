/** Rows take turns in the same memory, and none may see what another left there. */
import { compileBlock } from 'formula77';
import { expect, test } from 'vitest';
import { onEachBackend, ramp } from '../support.js';

const ROWS = 5000;

onEachBackend((backend) => {
  test.each([
    ['integer', '0', '7', 'a(i)'],
    ['logical', '.false.', '.true.', 'merge(7, 0, a(i))'],
  ])(
    'a work array of type %s is first given the value that it would be blanked to',
    (type, blank, other, read) => {
      const text = `integer function f(i, n)
      ${type} a(50)
      a(i) = ${blank}
      do k = 1, n
        if (k /= i) a(k) = ${other}
      end do
      f = ${read}
    end`;
      const block = compileBlock([{ name: 'f.f90', text }], { backend });
      const { F } = block.batch({ I: ramp(Int32Array, ROWS, (row) => 1 + (row % 47)), N: 50 });
      expect(new Set(F)).toEqual(new Set([0]));
    },
  );
});
