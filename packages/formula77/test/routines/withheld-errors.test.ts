/** An error in a declaration may wait until its name is used. What the declaration left behind must do no harm. */
import { checkBlock } from 'formula77';
import { expect, test } from 'vitest';

const codesOf = (source, options) => checkBlock(source, options).diagnostics.map(({ code }) => code);

test("a constant that cannot be worked out, under unsupported: 'fault'", () => {
  const codes = codesOf('PARAMETER (N = I(2), M = N**2)\nY = M', { unsupported: 'fault' });
  expect(new Set(codes)).toEqual(new Set(['unknown-function']));
});

test("a name without a type, first met in a module's declaration that is never used", () => {
  const text = `module m
      implicit none
      real :: unused(hidden)
    contains
      real function f(x)
        real x
        f = x*real(hidden)
      end function
    end module`;
  const { diagnostics } = checkBlock([{ name: 'm.f90', text }], { entry: 'F' });
  expect(diagnostics).toMatchObject([{ severity: 'error', span: { line: 7 } }]);
});

test("what is left of declarations and calls that cannot be run, under unsupported: 'fault'", () => {
  const text = `logical q
    integer*8 n(n)
    function f(x, n)
      f = sq(x)
      do i = 1, n*3
        f = f + loose(x + i)
      end do
    end`;
  const codes = codesOf([{ name: 'f.f90', text }], { entry: 'F', unsupported: 'fault' });
  expect(codes).toEqual(['unknown-function', 'unknown-function']);
});
