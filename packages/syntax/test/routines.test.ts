import { describe, expect, test } from 'vitest';
import { parseBlock, parseExpression } from '../src/index.js';
import { parseText } from '../src/internal.js';
import { blockOf, errorsOf, extended, reprinted } from './helpers.js';

const lines = (source) => source.replaceAll('|', '\n');
const flat = (source, options?) =>
  reprinted(lines(source), options).replace(/(^|\||\d) +/g, (_, before) =>
    /\d/.test(before) ? `${before} ` : before,
  );
const kinds = (body) => body.map((each) => (each.body ? { [each.kind]: kinds(each.body) } : each.kind));

describe('FORTRAN 77', () => {
  test.each([
    '10 GO TO 10|GO TO (10, 20), I + 1|ASSIGN 20 TO K|GO TO K|GO TO K (10, 20)|IF (X) 10, 20, 10|20 END',
    'DO 10 E1 = 1., 2., .5|DO 10 J = 1, N|IF (L) GO TO 10|10 Y = 1',
    "IF (L) IF (X) 1, 1, 1|1 STOP|STOP 7|STOP 'no'",
    'ASSIGN 5 TO K|WRITE (6, *) (A(I), (B(I, J), J = 1, 2), I = 1, N, 2), X|5 FORMAT ()',
    'SUBROUTINE S(A, *)|CALL T(A, *9)|CALL U|RETURN N + 1|ENTRY E(*)|9 END',
    'PROGRAM P|END|FUNCTION F()|END|BLOCK DATA B|END|BLOCK DATA|END',
    'COMMON /A/ X, Y(2), // Z|EQUIVALENCE (X, B(1), S(1:2)), (I, J)|SAVE|SAVE X, /A/',
    'IF (L) THEN|IF (M) THEN|GO TO 1|GO TO 2|1 END IF|END IF|2 END',
  ])('%s', (source) => expect(flat(source)).toBe(source));

  test.each([
    ['COMMON X /A/ Y, /B/ Z // W', 'COMMON // X, /A/ Y, /B/ Z, // W'],
    ['DO 10, I = 1, 2|10 CONTINUE', 'DO 10 I = 1, 2|10 CONTINUE'],
    ["PRINT 10, X|10 FORMAT (5HDON'T, 1X2H!;)", 'WRITE (*, *) X'],
    ["WRITE (FMT='(A)', UNIT=S) 1", 'WRITE (S, *) 1'],
    ['1 X = 1|1 Y = 2', 'X = 1|Y = 2'],
  ])('%s', (source, want) => expect(flat(source)).toBe(want));

  test('a label is marked where a jump to it must go on', () => {
    const source = 'DO 1 I = 1, 2|DO 1 J = 1, 2|IF (L) THEN|GO TO (1, 2, 3), K|2 END IF|1 CONTINUE|3 END';
    expect(kinds(blockOf(lines(source)).body)).toEqual([
      { do: [{ do: ['if', 'label', 'label', 'continue'] }] },
      'label',
    ]);
  });
});

describe('Fortran 90', () => {
  test.each([
    'OUTER: DO|DO WHILE (X .GT. 0)|IF (L) CYCLE OUTER|EXIT|END DO|END DO OUTER',
    'DO CONCURRENT (I = 1:N, J = 1:9:2, I .NE. J)|END DO',
    'SELECT CASE (I)|CASE DEFAULT|CASE (1, 3:5, :0, 9:)|Y = 1|END SELECT',
    'B: BLOCK|REAL X|ASSOCIATE (R => P%A(1:2), Q => 2*X)|EXIT B|END ASSOCIATE|END BLOCK B',
    'WHERE (A .GT. 0) A = 1|WHERE (L)|A = 1|ELSE WHERE (M)|A = 2|ELSEWHERE|A = 3|END WHERE',
    'FORALL (I = 1:N, A(I) .GT. 0)|A(I) = 1|END FORALL',
    'A(::2, 1:) = [REAL(KIND=8) :: 1, ((I*J, I = 1, 2), J = 1, 3), [B(:)]]',
    'H(1)%S(2)(1:3) = Z%RE + SUM(A, DIM=1)|CALL S(A(:, 1), N=2)|ERROR STOP N',
    "REAL G /9.81/, A(2) /2*0./|DATA I, J, P /Z'7F', 4HA'!B, POINT(1, 2)/",
    'MODULE M|USE A|USE B, ONLY: X, Y => Z, OPERATOR(+)|USE C, U => V|PRIVATE|PUBLIC F, ASSIGNMENT(=)|END',
    'MODULE M|INTERFACE G|FUNCTION F(X)|END|MODULE PROCEDURE A, B|END INTERFACE|CONTAINS|RECURSIVE SUBROUTINE A()|CONTAINS|FUNCTION H()|END|END|END',
    'TYPE, PUBLIC, EXTENDS(B) :: T|REAL, POINTER :: P(:, 0:)|TYPE(U) V|END TYPE|CLASS(*), OPTIONAL :: C|VALUE X',
    'ENUM, BIND(C)|ENUMERATOR :: A = 1|ENUMERATOR :: B|END ENUM|PROCEDURE(F), OPTIONAL :: G',
    'Y = F(1)|CONTAINS|FUNCTION F(X)|END|END',
  ])('%s, which f77 refuses as an extension', (source) => {
    expect(flat(source, extended)).toBe(source);
    const { diagnostics } = parseBlock(lines(source));
    expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(['extension']));
  });

  test.each([
    ['module subroutines|end module subroutines', 'MODULE SUBROUTINES|END'],
    ['module procedures|end', 'MODULE PROCEDURES|END'],
    ['use, intrinsic :: iso_c_binding, only:', 'USE ISO_C_BINDING, ONLY:'],
    ["type(t) function f(x) bind(c, name='f') result(y)|end", 'TYPE(T) FUNCTION F(X) RESULT(Y)|END'],
    ['type t|sequence|private|real x|contains|procedure :: f => g|end type t', 'TYPE :: T|REAL X|END TYPE'],
    ['sgn: if (l) then|y = 1|else sgn|y = 2|end if sgn', 'SGN: IF (L) THEN|Y = 1|ELSE|Y = 2|END IF SGN'],
    ['a = (/ 1/2, (/ 3 /) /)', 'A = [1/2, [3]]'],
    ['do = [1, 2]', 'DO = [1, 2]'],
    ['x = 1; 5 y = 2; go to 5', 'X = 1|5 Y = 2|GO TO 5'],
    ['do 5 i = 1, 2|5 end do', 'DO 5 I = 1, 2|5 END DO'],
    ['real f|parameter g = 9.81, h = 2|parameterx = 1', 'REAL F|PARAMETER (G = 9.81, H = 2)|PARAMETERX = 1'],
    ['real*8 h|call s(2h, , &5)|5 continue', 'REAL*8 H|CALL S(2H, , *5)|5 CONTINUE'],
  ])('%s', (source, want) => expect(flat(source, extended)).toBe(want));
});

describe('each unit answers for its own errors', () => {
  function problems(source) {
    const file = parseText(lines(source), extended);
    const withInner = (unit) => [unit, ...(unit.contains ?? []).flatMap(withInner)];
    const units = [file.tree, ...file.units.flatMap(withInner)];
    return Object.fromEntries(units.map((unit) => [unit.name?.name ?? '', errorsOf(file.problemsOf(unit))]));
  }

  test.each([
    ['FUNCTION F()|DO|IF (L) THEN|END|FUNCTION G()|END', { F: ['syntax 2:1', 'syntax 3:1'], G: [] }],
    ['FUNCTION F()|SUBROUTINE G|END', { F: ['syntax 1:1'], G: [] }],
    ['FUNCTION F(X,)|END|FUNCTION G()|END', { F: ['syntax 1:14'], G: [] }],
    [
      'MODULE M|CONTAINS|FUNCTION F()|Y = (|FUNCTION G()|END|END',
      { M: [], F: ['syntax 3:1', 'syntax 4:6'], G: [] },
    ],
    ['MODULE M|CONTAINS|MY_REAL FUNCTION F()|END FUNCTION|END MODULE', { M: [], F: ['syntax 3:1'] }],
    ['FUNCTION F()|READ *, X|END', { F: [] }],
  ])('%s', (source, want) => expect(problems(source)).toEqual({ '': [], ...want }));

  test('and for its own extensions', () => {
    const file = parseText(lines('FUNCTION F()|F = 1|END|FUNCTION G()|G = 2*-1|END'), extended);
    expect(file.units.map((unit) => file.problemsOf(unit).extension?.code)).toEqual([
      undefined,
      'consecutive-operators',
    ]);
  });
});

test('a statement that cannot be run keeps its names and its jumps', () => {
  const source =
    "READ (5, '(A,END=7)', END=1) X, A(I)|SELECT TYPE (P)|TYPE IS (T)|3 GO TO (2, 3), I|END SELECT|1 CONTINUE|2 END";
  expect(parseText(lines(source), extended).tree.body).toMatchObject([
    { kind: 'unsupported', names: ['END', 'X', 'A', 'I'], targets: [{ value: 1 }] },
    { kind: 'unsupported', name: 'SELECT TYPE', targets: [{ value: 2 }] },
    { kind: 'label', value: 1 },
    { kind: 'continue' },
    { kind: 'label', value: 2 },
  ]);
});

test.each([
  ['N! * 2', ['syntax 1:2']],
  ['1/(N + 1)! .GT. X', ['syntax 1:10']],
  ['X/(3!)', ['syntax 1:5']],
  ['X ! - a note', []],
  ['X! a note', []],
])('"!" as a factorial: %s', (source, want) => expect(errorsOf(parseExpression(source))).toEqual(want));

test.each([
  ['y = 0.5 d - 1', ['blank-in-number 1:5']],
  ['y = 1 000', ['blank-in-number 1:5']],
  ['      Y = 1 000', []],
  ['y = 1.2&\n  &34', []],
])('blanks in a number: %j', (source, want) => expect(errorsOf(parseBlock(source))).toEqual(want));
