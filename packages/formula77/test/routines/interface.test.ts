/** Files, the options for routines, and what is an input or an output. */
import { checkBlock, compile, compileBlock } from 'formula77';
import { describe, expect, test } from 'vitest';
import { filesOf, routines } from './harness.js';

const fixed = (...lines) => lines.map((line) => `      ${line}`).join('\n');
const entry = (name, more = {}) => ({ entry: name, ...more });

describe('files and dialects', () => {
  routines({
    'the order is free': [
      { 'f.f90': 'function f(x); use m; f = g*x; end', 'm.f90': 'module m; real :: g = 2; end' },
      { dialect: 'f77-extended', rows: [[{ X: 3 }, { F: 6 }]] },
    ],
    'an ending gives the form': [
      { 'f.f': `C = 1\n${fixed('FUNCTION F(X)', 'F = X', 'END')}` },
      { dialect: 'f77', outputs: 'F' },
    ],
    'another ending is only there to be included': [
      { 'f.f90': 'function f(x); f = x; end', 'junk.inc': 'this ( is not Fortran' },
      { warnings: '' },
    ],
    'REAL*8 needs no option': [
      { 'f.f': fixed('REAL*8 FUNCTION F(X)', 'REAL*8 X', 'F = X/3', 'END') },
      { dialect: 'f77-extended', rows: [[{ X: 1 }, { F: 1 / 3 }]] },
    ],
    'nor does an intrinsic that the standard lacks': [
      'function k(i); k = iand(i, 6); end',
      { dialect: 'f77-extended', rows: [[{ I: 3 }, { K: 2 }]] },
    ],
    'what the entry does not reach leaves the dialect alone': [
      'function f(x); f = x; end; real*8 function g(x); g = x; end',
      { dialect: 'f77' },
    ],
    'a dialect that is given holds': [
      'real*8 function g(x); g = x; end',
      { options: { dialect: 'f77' }, rejected: 'extension' },
    ],
  });

  test('a string is still FORTRAN 77', () => {
    expect(checkBlock('REAL*8 X\nY = X').diagnostics).toMatchObject([{ code: 'extension' }]);
  });

  test('declarations may be files, whose routines reach the inputs through COMMON or a module', () => {
    const declarations = filesOf({
      'f.f90': 'function f(x); common /c/ a; f = a*x; end',
      'g.f90': 'function g(x); use m; g = b + x; end; module m; real b; end',
    });
    expect(compile('F(X) + G(X)', { declarations }).evaluate({ X: 2, A: 3, B: 10 })).toBe(18);
    const block = compileBlock('COMMON /C/ T\nY = F(2.)', { declarations });
    expect(block.evaluate({ T: 4 })).toEqual({ Y: 8 });
  });

  test('a span names its file', () => {
    const files = filesOf({ 'a.f90': 'function f(x); f = g(x); end', 'b.f90': 'function g(x); g = (; end' });
    expect(checkBlock(files).diagnostics[0].span).toMatchObject({ file: 'b.f90', line: 2 });
  });
});

describe('entry', () => {
  routines({
    'the PROGRAM comes before the first routine': [
      'function f(x); f = x; end; program p; y = f(2.); end',
      { outputs: 'Y' },
    ],
    'statements outside come before a routine': ['function f(x); f = x; end; z = f(2.)', { outputs: 'Z' }],
    'a module procedure': [
      'module m; contains; function f(x); f = 2*x; end function; end',
      { options: entry('f'), rows: [[{ X: 2 }, { F: 4 }]] },
    ],
    'a name that is none': [
      'function f(x); f = x; end',
      { options: entry('G'), rejected: 'bad-input', says: /^.*"G".*\n {2}help: name F$/ },
    ],
    'what it does not reach may be ill-formed': [
      'subroutine bad(x); if (x > ) then; read *, x; end; function f(x); f = x; end',
      { options: entry('F'), warnings: '' },
    ],
    'and so may the rest of its module': [
      'module m; real, pointer :: p(:); real*16 q; contains; subroutine bad(; end subroutine; function f(x); f = x; end function; end',
      { options: entry('F'), warnings: '' },
    ],
    'an absent module matters only where a name of it is reached': [
      'function f(x); use gone, only: a; use lost; f = x; end',
      { warnings: '' },
    ],
    'which is unsupported': [
      'function f(x); use gone, only: a; f = a*x; end',
      { rejected: 'unsupported', says: /module GONE/ },
    ],
    'a dummy procedure is the routine of its name': [
      'function f(g, x); external g; f = g(x); end; function g(x); g = 3*x; end',
      { inputs: 'X', rows: [[{ X: 2 }, { F: 6 }]] },
    ],
    'with or without EXTERNAL': [
      'subroutine s(g, h, x); call h(x); x = g(x); end; function g(x); g = 3*x; end; subroutine h(x); x = x + 1; end',
      { inputs: 'X?', rows: [[{ X: 2 }, { X: 9 }]] },
    ],
    'an argument that only shares a name with a routine is a value': [
      'function f(g, h); real h(1); f = g + h(1); end; function g(x); g = x; end; function h(i); h = i; end',
      { inputs: 'G H' },
    ],
    'a dummy procedure that no routine matches': [
      'subroutine s(h, x); call h(x); end',
      { rejected: 'unknown-function', says: /add a routine named H/ },
    ],
  });
});

describe('shapes', () => {
  const fill = 'subroutine s(n, p); real p(0:n); do i = 0, n; p(i) = i; end do; end';
  routines({
    'a result needs one': [fill, { rejected: 'bad-input', says: /"shapes"/ }],
    'an element that a row leaves unassigned is no fault': [
      fill,
      { options: { shapes: { p: '0:2' } }, rows: [[{ N: 1 }, { 'P(0)': 0, 'P(1)': 1, 'P(2)': Number.NaN }]] },
    ],
    'a row may not go past it': [
      fill,
      { options: { shapes: { P: '0:2' } }, rows: [[{ N: 3 }, 'subscript']] },
    ],
    'two dimensions': [
      'function t(a, n); real a(n, n); t = a(1, n); end',
      { options: { shapes: { A: '2,2' } }, rows: [[{ A: [1, 2, 3, 4], N: 2 }, { T: 3 }]] },
    ],
    'of another rank': [fill, { options: { shapes: { P: '2,2' } }, rejected: 'bad-input' }],
    'of a scalar': [fill, { options: { shapes: { P: '2', N: '2' } }, rejected: 'bad-input' }],
  });
});

describe('unsupported', () => {
  const tolerated = (statement) => [
    `function f(x); character*8 s; f = x; if (x < 0) then; ${statement}; end if; end; subroutine two(i, j); end`,
    {
      options: { unsupported: 'fault' },
      warnings: 'unsupported',
      rows: [
        [{ X: 1 }, { F: 1 }],
        [{ X: -1 }, 'unsupported'],
      ],
    },
  ];
  const withAnyWarning = ([source, { warnings, ...expected }]) => [source, expected];
  routines({
    'a statement that we cannot run': tolerated('read *, y'),
    'a WRITE to a variable': tolerated("write (s, '(f8.2)') x"),
    'an absent SUBROUTINE': tolerated('call gone(x)'),
    'an absent FUNCTION': withAnyWarning(tolerated('f = gone(x)')),
    'too few arguments': withAnyWarning(tolerated('call two(1)')),
    'an argument of another type': withAnyWarning(tolerated("call two('A', 1)")),
    "the default's error names the option": [
      'function f(x); call gone(x); f = x; end',
      { rejected: 'unsupported', says: /"unsupported" to "fault"/ },
    ],
  });
});

describe('uninitialized', () => {
  const zero = { uninitialized: 'zero' };
  routines({
    'locals of every type': [
      "function k(i); logical l; character*2 s; integer a(2); k = n + a(i); if (.not. l .and. s == ' ') k = k + 1; end",
      { options: zero, inputs: 'I', rows: [[{ I: 2 }, { K: 1 }]] },
    ],
    'COMMON and module inputs that are left out': [
      'function f(x); use m; common a; f = x + a + b; end; module m; real b; end',
      { options: zero, inputs: 'X A? B?', rows: [[{ X: 1, B: 2 }, { F: 3 }]] },
    ],
  });
});

describe('inputs', () => {
  routines({
    'what nothing can define is required, and what something can is optional': [
      'subroutine s(a, b, c); common /k/ d, e, f; c = a + b + d + e; b = 1; e = 1; f = 1; end',
      {
        inputs: 'A B? D E?',
        outputs: 'B C',
        rows: [
          [{ A: 1, B: 2, D: 4 }, { C: 7 }],
          [{ A: 1, D: 4 }, 'undefined'],
        ],
      },
    ],
    'an initial value makes it none': [
      'function f(x); common /k/ d; f = d*x; end; block data; common /k/ d; data d /2./; end',
      { inputs: 'X' },
    ],
    'INTENT(OUT) is never one': [
      'subroutine s(x, y); real, intent(out) :: y; if (x > 0) y = 1; y = y + 1; end',
      { inputs: 'X', rows: [[{ X: -1 }, 'undefined']] },
    ],
    'nor is a local, where entry is given': [
      'function f(x); f = x + t; end',
      {
        options: entry('F'),
        inputs: 'X',
        warnings: 'undefined',
        rows: [[{ X: 1 }, 'undefined']],
      },
    ],
    'a callee that reads what nothing can define': [
      'function f(x); f = g(x); end; function g(x); g = x*t; end',
      { warnings: 'undefined' },
    ],
    'OPTIONAL is PRESENT where it is given': [
      'function f(x, s); real, optional :: s; f = x; if (present(s)) f = s*x; end',
      {
        inputs: 'X S?',
        rows: [
          [{ X: 2 }, { F: 2 }],
          [{ X: 2, S: 3 }, { F: 6 }],
        ],
      },
    ],
    'two that share a name': [
      'function f(); use phys; f = eps + g(); end; function g(); common /num/ eps; g = 2*eps; end; module phys; real eps; end',
      { inputs: 'PHYS.EPS NUM.EPS', rows: [[{ 'PHYS.EPS': 1, 'NUM.EPS': 2 }, { F: 5 }]] },
    ],
  });
});

describe('outputs', () => {
  const optional =
    'subroutine s(k, d); real, optional, intent(out) :: d; k = 0; if (present(d)) then; d = 1; k = 1; end if; end';
  routines({
    'an argument that a callee defines': [
      'subroutine s(x, y); call t(x, y); end; subroutine t(a, b); b = a; end',
      { outputs: 'Y' },
    ],
    'a block gives what its CALLs define': [
      'real a(2); call t(x, y, a, 1); end; subroutine t(x, y, a, n); real a(n); y = x; a(n) = 2; end',
      { outputs: 'Y A(1) A(2)', rows: [[{ X: 1 }, { Y: 1, 'A(1)': 2, 'A(2)': Number.NaN }]] },
    ],
    'any argument, local, COMMON or module variable': [
      'subroutine s(x); use m; common c; t = 2*x; c = 3*x; b = 4*x; end; module m; real b; end',
      { options: { outputs: ['x', 't', 'c', 'b'] }, rows: [[{ X: 1 }, { X: 1, T: 2, C: 3, B: 4 }]] },
    ],
    'a module variable that only a callee mentions': [
      'subroutine s(x); use m; call t(x); end; module m; real b; contains; subroutine t(x); b = x; end subroutine; end',
      { options: { outputs: ['B'] }, rows: [[{ X: 1 }, { B: 1 }]] },
    ],
    'a name that the entry does not see': [
      'subroutine s(x); call t(x); end; subroutine t(x); u = x; end',
      { options: { outputs: ['U'] }, rejected: 'bad-input', says: /to which S gives no value/ },
    ],
    'an OPTIONAL result is PRESENT': [optional, { rows: [[{}, { K: 1, D: 1 }]] }],
    'unless outputs leaves it out': [optional, { options: { outputs: ['K'] }, rows: [[{}, { K: 0 }]] }],
  });
});
