/** Arrays and derived types at the edge of a program: columns, faults, errors and limits. Values are in cases/. */
import { describe } from 'vitest';
import { routines } from './harness.js';

const inModule = (types, text) => `module m; ${types}; contains; ${text}; end module`;
const POINT = 'type point; real :: x, y; end type';
const CELL = 'type cell; real :: area; real :: sides(2); end type';

/** A subroutine with some arrays, around statements that are wrong. */
const wrong = (statements, says, rejected = 'type-mismatch') => [
  `subroutine s(a, b, m, u, n); ${POINT}; type(point) :: p, g(2); real :: a(3), b(4), m(2, 2), u(*); ${statements}; end`,
  { rejected, says },
];

describe('columns', () => {
  routines({
    'an assumed shape takes the size of a flat input': [
      'function f(v); real :: v(:), w(size(v)); w = v(size(v):1:-1); f = dot_product(v, w); end',
      {
        rows: [
          [{ V: [1, 2, 3] }, { F: 10 }],
          [{ V: [5] }, { F: 25 }],
          [{ 'V(1)': 2, 'V(2)': 3 }, { F: 12 }],
        ],
      },
    ],
    'or its shape from the option, which names the elements': [
      'subroutine s(a, y); real :: a(:, :), y(:); y = sum(a, 1) + lbound(y, 1); end',
      {
        options: { shapes: { A: '2,2', Y: '0:1' } },
        outputs: 'Y(0) Y(1)',
        rows: [[{ A: [1, 2, 3, 4] }, { 'Y(0)': 4, 'Y(1)': 8 }]],
      },
    ],
    'a matrix of assumed shape needs that option': [
      'function f(a); real :: a(:, :); f = sum(a); end',
      { rejected: 'bad-input', says: 'nothing tells the shape of A' },
    ],
    "an array result goes by its function's name": [
      'function f(n, x) result(r); real :: x(n), r(n); r = 2*x; end',
      {
        options: { shapes: { F: '2' } },
        outputs: 'F(1) F(2)',
        rows: [
          [
            { N: 2, X: [1, 4] },
            { 'F(1)': 2, 'F(2)': 8 },
          ],
        ],
      },
    ],
    'so does a structure': [
      inModule(POINT, 'type(point) function f(t) result(r); r = point(t, -t); end function'),
      { inputs: 'T', outputs: 'F%X F%Y', rows: [[{ T: 2 }, { 'F%X': 2, 'F%Y': -2 }]] },
    ],
    'each part of a name has its own subscripts': [
      inModule(CELL, 'subroutine s(c, d); type(cell) :: c(2), d(2); d = c(2:1:-1); end subroutine'),
      {
        options: { outputs: ['D(2)%SIDES(1)', 'D%AREA'] },
        outputs: 'D(2)%SIDES(1) D(1)%AREA D(2)%AREA',
        rows: [
          [
            { 'C%AREA': [1, 2], 'C(1)%SIDES(1)': 7 },
            { 'D(2)%SIDES(1)': 7, 'D(1)%AREA': 2 },
          ],
        ],
      },
    ],
    "a module's structure is an input, but for its defaults": [
      inModule('type t; real :: a, b = 2; end type; type(t) :: q', 'function f(); f = q%a*q%b; end function'),
      { inputs: 'Q%A', rows: [[{ 'Q%A': 3 }, { F: 6 }]] },
    ],
    'an OPTIONAL structure is PRESENT where any of it is given': [
      `function f(p); ${POINT}; type(point), optional :: p; f = 1; if (present(p)) f = p%y; end`,
      {
        rows: [
          [{}, { F: 1 }],
          [{ 'P%Y': 3 }, { F: 3 }],
        ],
      },
    ],
    'a block gives the elements and components that it assigns': [
      `${POINT}; type(point) :: p, q; real :: a(3), b(3); b(2:) = a(:2); q%x = p%y`,
      { inputs: 'A P%Y', outputs: 'B(2) B(3) Q%X' },
    ],
    'an argument bounds an automatic array in a routine that is called after a loop': [
      'function f(n, x); real :: x(n + 1); f = 0; do i = 1, n; f = f + x(i); end do; f = f + g(n + 2); end; function g(m); real :: w(m, 2); w = 1; g = sum(w); end',
      { rows: [[{ N: 2, X: [1, 2, 3] }, { F: 11 }]] },
    ],
    'an automatic array is as large as an argument shows that it may be': [
      'function f(n, x); real :: x(n), w(n + 1); w = 1; w(2:) = x; f = sum(w); end',
      {
        rows: [
          [{ N: 2, X: [1, 2, 3] }, { F: 4 }],
          [{ N: 4, X: [1, 2, 3] }, 'subscript'],
        ],
      },
    ],
  });
});

describe('faults', () => {
  routines({
    'shapes that differ in a row': [
      'function f(n); real :: a(4); a = 1; a(:n) = a(3:); f = sum(a); end',
      {
        rows: [
          [{ N: 2 }, { F: 4 }],
          [{ N: 1 }, 'subscript'],
        ],
      },
    ],
    'a section that is passed is within bounds, or empty': [
      inModule(
        '',
        'function f(i, j); real :: a(4); f = g(a(i:j)); end function; function g(v); real :: v(:); g = size(v); end function',
      ),
      {
        rows: [
          [{ I: 9, J: 8 }, { F: 0 }],
          [{ I: 2, J: 4 }, { F: 3 }],
          [{ I: 2, J: 5 }, 'subscript'],
          [{ I: 0, J: 1 }, 'subscript'],
        ],
      },
    ],
    'an undefined component can be copied, but not used': [
      `function f(n); ${POINT}; type(point) :: p, q; q = point(1., 2.); p%x = 3; do i = 1, n; q = p; end do; f = q%x; if (n /= 1) f = q%y; end`,
      {
        warnings: '',
        rows: [
          [{ N: 0 }, { F: 2 }],
          [{ N: 1 }, { F: 3 }],
          [{ N: 2 }, 'undefined'],
        ],
      },
    ],
    'an array that nothing bounds may be left to the rows that reach it': [
      'function f(n); f = 1; if (n > 0) f = g(n); end; function g(n); real :: w(n); w = 1; g = sum(w); end',
      {
        options: { unsupported: 'fault' },
        rows: [
          [{ N: 0 }, { F: 1 }],
          [{ N: 1 }, 'unsupported'],
        ],
      },
    ],
    'a loop that fills an array defines it only for the rows that finish': [
      'function f(n, x); real :: a(300), b(300); do i = 1, 300; a(i) = x*i; if (i == n) exit; end do; if (x > 0) b = x; f = a(300) + b(n); end',
      {
        rows: [
          [{ N: 300, X: 1 }, { F: 301 }],
          [{ N: 5, X: 1 }, 'undefined'],
          [{ N: 300, X: -1 }, 'undefined'],
        ],
      },
    ],
    'what an allocatable hides is no error of its own': [
      'function f(x); real, allocatable :: w(:); f = x; if (x > 0) return; if (any(w > 0)) f = 0; where (w > 0) w = 0; end',
      {
        options: { unsupported: 'fault' },
        rows: [
          [{ X: 1 }, { F: 1 }],
          [{ X: 0 }, 'unsupported'],
        ],
      },
    ],
  });
});

describe('errors', () => {
  routines({
    extents: wrong('a = b', '3 elements does not match one of 4'),
    ranks: wrong('b = b + m', '1 dimension does not match an array of 2'),
    'an array for a scalar': wrong('x = a', 'a single value does not match'),
    'an array as a condition': wrong('if (a > 0) x = 1', 'a single value is needed'),
    'an assumed size': wrong('x = sum(u)', 'last upper bound of U'),
    'an open section of one': wrong('x = sum(u(2:))', 'last upper bound of U'),
    'its size': wrong('n = size(u)', 'SIZE cannot tell'),
    'a stride of zero': wrong('a = b(1:3:0)', 'cannot be zero'),
    'a real vector subscript': wrong('a = b(a)', 'must be INTEGER'),
    'a range as an argument': wrong('x = max(1, 1:2)', 'can only be a subscript'),
    'a scalar mask': wrong('where (n > 0) a = 0', 'must be a LOGICAL array'),
    'a mixed list': wrong('a = [1., 2, 3.]', 'holds REAL values, not INTEGER'),
    DIM: wrong('a = sum(m, 3)', 'DIM of SUM must be from 1 to 2'),
    MATMUL: wrong('a(:2) = matmul(m, a)', '2 elements does not match one of 3'),
    RESHAPE: wrong('m = reshape(a, [2, 2])', 'at least 4 elements'),
    'an initial value': wrong('real :: c(2) = [1., 2., 3.]', 'shape \\(3\\) does not fit', 'declaration'),
    'a component that is not there': wrong('x = p%z', 'TYPE\\(POINT\\) has no component Z'),
    'a structure for a number': wrong('x = p', 'TYPE\\(POINT\\) cannot be assigned to REAL'),
    'a constructor that lacks a value': wrong('p = point(1.)', 'lacks a value for Y', 'argument-count'),
    'a type that is not there': wrong('type(line) :: q', 'no type LINE', 'undeclared'),
    'an operator that nothing defines': wrong(
      'p = p + p',
      'OPERATOR\\(\\+\\) for TYPE\\(POINT\\) on line 7',
      'unsupported',
    ),
    'an assignment to a constant': wrong('real, parameter :: c(2) = 1; c(:) = 2', 'PARAMETER', 'declaration'),
    'a pointer component, where it is used': wrong(
      'type t; real, pointer :: next; real :: v; end type; type(t) :: q; q%v = 1; x = q%next',
      'the POINTER NEXT on line 8',
      'unsupported',
    ),
    'a type-bound assignment': wrong(
      'type t; real :: v; contains; generic :: assignment(=) => put; end type; type(t) :: q; q%v = 1',
      'a type-bound assignment on line 10',
      'unsupported',
    ),
    'an automatic array that nothing bounds': wrong(
      'real :: w(n); w = 1',
      'size of W on line 7',
      'unsupported',
    ),
    'a complex COSH': wrong('x = cosh((1., 2.))', 'COSH of a complex value on line 7', 'unsupported'),
  });
});

describe('limits', () => {
  const doubling = Array.from({ length: 40 }, (_, at) => `type t${at + 1}; type(t${at}) :: a, b; end type`);
  routines({
    'a sum of 4,000 arrays': [
      `subroutine s(a, y); real :: a(2), y(2); y = a${' + a'.repeat(3999)}; end`,
      { rows: [[{ A: [1, 2] }, { 'Y(2)': 8000 }]] },
    ],
    'types that double': [
      `function f(); type t0; real :: v; end type; ${doubling.join('; ')}; type(t40) :: q; f = 1; end`,
      { rejected: 'limit' },
    ],
    'a constant list without end': [
      'function f(); integer, parameter :: k = sum([((1, i = 1, 10**9), j = 1, 10**9)]); f = k; end',
      { rejected: 'limit' },
    ],
    'a constant sum without end': [
      'function f(); integer, parameter :: k = sum(spread(1, 1, 10**9)); f = k; end',
      { rejected: 'limit' },
    ],
    'an array value that no row can hold': [
      'function f(x); f = g(spread(x, 1, 10**8)); end; function g(v); real :: v(*); g = v(1); end',
      { rejected: 'limit' },
    ],
    'a function in its own bounds': [
      inModule(
        '',
        'function f(n); real :: w(g(n)); f = 1; end function; integer function g(n); real :: w(int(f(n))); g = 1; end function',
      ),
      { rejected: 'not-constant' },
    ],
  });
});
