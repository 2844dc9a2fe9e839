/** What the statements of a routine do, at their edges. cases/routines/ has the common uses. */
import { describe } from 'vitest';
import { routines } from './harness.js';

const f77 = { dialect: 'f77' };
const fault = { unsupported: 'fault' };
const NAN = Number.NaN;

describe('control', () => {
  const trips = 'function n(i, j, k); n = 0; do 1 m = i, j, k; 1 n = n + 1; end';
  routines({
    'an INTEGER trip count never overflows, and a step of zero is a fault': [
      trips,
      {
        rows: [
          [{ I: -2e9, J: 2e9, K: 1e9 }, { N: 5 }],
          [{ I: 2147483646, J: 2147483647, K: 1 }, { N: 2 }],
          [{ I: 1, J: 2, K: 0 }, 'domain'],
        ],
      },
    ],
    'a step is a turn, unrolled or not': [
      'function f(x); f = x; do 1 i = 1, 4; 1 f = f + 1; end',
      { options: { maxSteps: 3 }, rows: [[{ X: 1 }, 'step-limit']] },
    ],
    'a loop may begin with a test of a LOGICAL that differs from row to row': [
      'function f(x); logical l; l = x > 0; f = x; do i = 1, 3; if (l) f = f/2; end do; end',
      {
        rows: [
          [{ X: 8 }, { F: 1 }],
          [{ X: -8 }, { F: -8 }],
        ],
      },
    ],
    'a NaN takes the third label': [
      'function k(x); k = 1; if (x) 1, 1, 3; 3 k = 3; 1 end',
      { rows: [[{ X: NAN }, { K: 3 }]] },
    ],
    'an assigned GO TO takes a label that another ENTRY assigned': [
      `function k(i); call first(k); call second(k); end
       subroutine first(k); save l; assign 1 to l; k = 1; return; 1 k = k + 10; return
       entry second(k); go to l; end`,
      { options: f77, rows: [[{}, { K: 11 }]] },
    ],
    'an assigned GO TO with no ASSIGN': ['function k(i); k = i; go to l; end', { rejected: 'undeclared' }],
    'an assigned GO TO to a label that is not listed': [
      'function k(i); k = i; assign 1 to l; go to l, (2); 1 k = 1; 2 end',
      { rows: [[{ I: 1 }, 'domain']] },
    ],
  });
});

describe('procedures', () => {
  const scale = 'subroutine scale(n, a); real a(n); do 1 i = 1, n; 1 a(i) = 2*a(i); end';
  routines({
    'a circle is a fault only in a row that goes round it': [
      'function f(x); f = x; if (x > 0) f = g(x); end; function g(x); g = x; if (x > 1) g = f(x - 2); end',
      {
        rows: [
          [{ X: 1 }, { F: 1 }],
          [{ X: 2 }, 'unsupported'],
        ],
      },
    ],
    'an adjustable array may be empty': [
      `function f(n); real a(1); a(1) = 1; call scale(n, a); f = a(1); end; ${scale}`,
      { rows: [[{ N: 0 }, { F: 1 }]] },
    ],
    'one that starts out of bounds is a fault only where it is used': [
      `function f(k, n); real a(2, 2); data a /4*1./; call outer(n, a(k, 1)); f = a(2, 1) + a(1, 2); end
       subroutine outer(n, a); real a(*); call scale(n, a(1)); end; ${scale}`,
      {
        options: f77,
        rows: [
          [{ K: 2, N: 1 }, { F: 3 }],
          [{ K: 3, N: 0 }, { F: 2 }],
          [{ K: 3, N: 1 }, 'subscript'],
          [{ K: -2e9, N: 1 }, 'subscript'],
        ],
      },
    ],
    'a RETURN out of range returns normally': [
      'function k(i); k = 0; call s(i, *1); k = 5; 1 end; subroutine s(i, *); return i; end',
      {
        rows: [
          [{ I: 1 }, { K: 0 }],
          [{ I: 2 }, { K: 5 }],
          [{ I: 0 }, { K: 5 }],
        ],
      },
    ],
    'a last bound of 1 is taken for *': [
      'function f(i); real a(3); data a /1., 2., 3./; f = g(a, i); end; function g(a, i); real a(1); g = a(i); end',
      {
        options: f77,
        rows: [
          [{ I: 3 }, { F: 3 }],
          [{ I: 4 }, 'subscript'],
        ],
      },
    ],
    'a single value for an array is an array of one element': [
      `function f(x, n); f = x; call scale(n, f); end; ${scale}`,
      {
        dialect: 'f77-extended',
        warnings: 'argument-mismatch',
        rows: [
          [{ X: 3, N: 1 }, { F: 6 }],
          [{ X: 3, N: 2 }, 'subscript'],
        ],
      },
    ],
    'so is an expression': [
      'function f(x); f = first(x + 1) + first(2.); end; function first(a); real a(*); first = a(1); end',
      { rows: [[{ X: 3 }, { F: 6 }]] },
    ],
    'an array for a single value is its first element': [
      'function f(x); real a(0:1); a(0) = x; call twice(a); f = a(0); end; subroutine twice(x); x = 2*x; end',
      { warnings: 'argument-mismatch', rows: [[{ X: 3 }, { F: 6 }]] },
    ],
    'an array of strings takes the characters that are passed, whatever their elements': [
      `subroutine s(i, r, t); character a(3)*3, r*2, t*9; data a /'ABC', 'DEF', 'GHI'/
       call swap(a(1)(2:), i, r); t = a(1) // a(2) // a(3); end
       subroutine swap(b, i, r); character*2 b(*), r; r = b(i); b(i) = 'xy'; end`,
      {
        options: f77,
        rows: [
          [{ I: 1 }, { R: 'BC', T: 'AxyDEFGHI' }],
          [{ I: 3 }, { R: 'FG', T: 'ABCDExyHI' }],
          [{ I: 4 }, { R: 'HI', T: 'ABCDEFGxy' }],
          [{ I: 5 }, 'subscript'],
        ],
      },
    ],
    'into longer elements too, of which some characters may be undefined': [
      `function k(i); character a(6); do 1 j = 1, 5; 1 a(j) = char(64 + j); k = last(a, i); end
       function last(b, i); character*3 b(2); last = ichar(b(i)(3:3)); end`,
      {
        rows: [
          [{ I: 1 }, { K: 67 }],
          [{ I: 2 }, 'undefined'],
        ],
      },
    ],
    'and from one string': [
      "function k(i); k = kth('ABC', i); end; function kth(b, i); character b(*); kth = ichar(b(i)); end",
      { rows: [[{ I: 3 }, { K: 67 }]] },
    ],
    'the INTEGER 0 does for a REAL': [
      'function f(x); f = plus(x, 0); end; function plus(a, b); plus = a + b; end',
      { warnings: 'argument-mismatch', rows: [[{ X: 3 }, { F: 3 }]] },
    ],
    'no other INTEGER does': [
      'function f(x); f = plus(x, 1); end; function plus(a, b); plus = a + b; end',
      { rejected: 'type-mismatch' },
    ],
    'FORTRAN 77 allows no single value for an array': [
      `function f(x); f = x; call scale(1, f); end; ${scale}`,
      { options: f77, rejected: 'type-mismatch' },
    ],
  });
});

describe('storage', () => {
  const pun = (body) => `function f(x); equivalence (a, i); ${body}; end`;
  routines({
    'it may be reused for another type': [
      pun('i = 2; f = i; a = x; f = f*a'),
      { rows: [[{ X: 3 }, { F: 6 }]] },
    ],
    'a read as another type that is certain': [pun('a = x; f = i'), { rejected: 'unsupported' }],
    'and one that is not': [
      pun('i = 1; if (x > 0) a = x; f = i'),
      {
        rows: [
          [{ X: -1 }, { F: 1 }],
          [{ X: 1 }, 'unsupported'],
        ],
      },
    ],
    'DATA holds from one call to the next, and a counter gets a warning': [
      'function k(i); k = next() + 10*next(); end; function next(); data n /0/; n = n + 1; next = n; end',
      { warnings: 'saved-state', rows: [[{}, { K: 21 }]] },
    ],
    'first-call set-up gets none': [
      `function f(x); logical first; save c; data first /.true./
       if (first) then; c = 1; c = c/4; first = .false.; end if; f = c*x; end`,
      { warnings: '', rows: [[{ X: 2 }, { F: 0.5 }]] },
    ],
  });
});

describe('STOP', () => {
  routines({
    'with no code it ends a PROGRAM': [
      'program p; y = 1; if (x > 0) stop; y = 2; end',
      { rows: [[{ X: 1 }, { Y: 1 }]] },
    ],
    'with a code it is a fault': ['program p; y = 1; stop 3; end', { rows: [[{}, 'stop']] }],
    'and so it is in a routine': [
      'program p; y = 1; call s; end; subroutine s; stop; end',
      { rows: [[{}, 'stop']] },
    ],
    'a string that is never needed is no obstacle': [
      "program p; character c; k = 0; if (k > 0) c = 'A'; if (k > 0) print *, c; if (x > 0) stop 1; if (k > 0) k = ichar(c); end",
      { options: { outputs: ['K'] }, rows: [[{ X: 0 }, { K: 0 }]] },
    ],
    'ERROR STOP always is': ['program p; y = 1; error stop; end', { rows: [[{}, 'stop']] }],
  });
});

describe('WRITE', () => {
  const counting =
    'function f(x); f = x; if (x < 0) print *, bump(f); end; function bump(x); x = x + 1; bump = x; end';
  routines({
    'its list is not evaluated': [
      'function f(x); real a(2); f = x; write (6, 1) 1/x, a(3), (a(i), i = 1, 9); 1 format (3hA;B, f8.2); end',
      { inputs: 'X', rows: [[{ X: 0 }, { F: 0 }, 'output']] },
    ],
    'PAUSE is one too': [
      "function f(x); pause 'WAIT'; pause; f = x; end",
      { rows: [[{ X: 1 }, { F: 1 }, 'output']] },
    ],
    'another fault hides it': [
      "function f(x); print *, 'A'; f = 1/x; end",
      { rows: [[{ X: 0 }, 'division-by-zero']] },
    ],
    'a list with a side effect': [counting, { rejected: 'unsupported' }],
    'which may be a fault': [counting, { options: fault, rows: [[{ X: -1 }, 'unsupported']] }],
  });
});

describe('what libraries expect', () => {
  const constants =
    'subroutine s(d, r, i); double precision d, d1mach; d = d1mach(4); r = r1mach(3); i = i1mach(14); end';
  const report = (level, before = 'continue') =>
    `function f(x); ${before}; call xermsg('LIB', 'F', 'BAD X', 1, ${level}); call xerclr; f = x; end`;
  routines({
    'machine constants': [constants, { rows: [[{}, { D: 2 ** -52, R: 2 ** -24, I: 53 }]] }],
    'a version that we can run wins': [
      `${constants}; function i1mach(i); i1mach = 7; end`,
      { rows: [[{}, { I: 7 }]] },
    ],
    'one that we cannot is replaced': [
      `${constants}; function i1mach(i); read *, i1mach; end`,
      { rows: [[{}, { I: 53 }]] },
    ],
    'XERMSG at level 2': [report(2, 'call xsetf(0)'), { rows: [[{ X: 1 }, 'stop']] }],
    'at level 1': [report(1), { rows: [[{ X: 1 }, 'stop']] }],
    'at level 1, with recovery': [report(1, 'call xsetf(-1)'), { rows: [[{ X: 1 }, { F: 1 }, 'output']] }],
    'at level 0': [report(0), { rows: [[{ X: 1 }, { F: 1 }, 'output']] }],
    XGETF: ['function k(i); call xsetf(i); call xgetf(k); end', { rows: [[{ I: 1 }, { K: 1 }]] }],
  });
});
