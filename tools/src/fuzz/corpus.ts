/** Sound texts for the fuzzer to start from, and the words that it mixes into them. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Options, SourceFile } from 'formula77';
import { Cases } from '../gfortran/cases.js';
import { Constants } from '../gfortran/constants.js';
import { write } from '../gfortran/product.js';
import type { Random } from '../gfortran/random.js';
import { written } from '../gfortran/routines/product.js';
import { ProgramMaker } from '../gfortran/routines/units.js';
import { fromRoot } from '../paths.js';

export interface Sample {
  readonly source: string;
  readonly isBlock: boolean;
  /** Where this is set, the source is given as a file of that name, with any `others`. */
  readonly name?: string;
  readonly others?: readonly SourceFile[];
  readonly options: Options;
}

const read = (path: string): string => readFileSync(fromRoot('cases', path), 'utf8');

function casesIn(name: string) {
  return read(`${name}.jsonl`)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function conformanceCases(name: string): Sample[] {
  return casesIn(name).map(({ source, block, options = {} }) => ({
    source: source ?? block,
    isBlock: !!block,
    options,
  }));
}

/** Each file in its turn is the one to change. */
function eachOf(files: readonly SourceFile[], options: Options): Sample[] {
  return files.map((file) => {
    const others = files.filter((other) => other !== file);
    return { source: file.text, name: file.name, others, isBlock: true, options };
  });
}

function routineCases(name: string): Sample[] {
  return casesIn(`routines/${name}`).flatMap(({ files, options = {} }) =>
    eachOf(
      files.map((path: string) => ({ name: basename(path), text: read(`routines/${path}`) })),
      options,
    ),
  );
}

const PREPROCESSED = eachOf(
  Object.entries({
    'main.F90':
      '#include "kinds.h"|#define SQ(X) ((X)*(X))|#define HYP(A, B) sqrt(SQ(A) + \\|SQ(B))|function f(x, n)|REALS f, x|include \'table.inc\'|#if defined(FAST) && (ORDER + 1)/2 > 1|f = SQ(x)|#elif !defined(ORDER) || ORDER == 0|#error no order|#else|f = HYP(x, c(n)) /* a comment */|#endif|#undef SQ|end',
    'kinds.h':
      '#ifndef KINDS|#define KINDS|#ifdef SINGLE|#define REALS real|#else|#define REALS real(8)|#endif|#endif',
    'table.inc': '      REALS c(3)|      data c /1, 2, ORDER/',
  }).map(([name, text]) => ({ name, text: text.replace(/(?<!\|)\|(?!\|)/g, '\n') })),
  { defines: { ORDER: '3' } },
);

function blocks(dialect: Options['dialect'], ...texts: string[]): Sample[] {
  return texts.map((text) => ({ source: text.replaceAll('|', '\n'), isBlock: true, options: { dialect } }));
}

/** What neither the conformance cases nor the generator for gfortran have. */
const OTHERS = [
  ...blocks(
    'f77',
    "IMPLICIT DOUBLE PRECISION (A-H), CHARACTER*3 (S)|PARAMETER (N = 2, M = N**2)|DIMENSION A(N, 0:M)|DATA (A(1, I), I = 0, M) /M*1D0, -2/, S(1:2) /'AB'/|Y = EXP(A(1, J))**X|S(3:) = CHAR(J)",
    'Y = TOTAL(A, 3) + OWN(X)|END|FUNCTION TOTAL(V, N)|REAL V(N)|INTRINSIC SIN|EXTERNAL OWN|TOTAL = SIN(V(N)) + OWN(V(1))|END',
    'REAL A(3)|LOGICAL G|A(I) = X|IF (X .GT. 0 .OR. G(A, Y)) Z = A(2) + Y|END|LOGICAL FUNCTION G(V, W)|DIMENSION V(*)|V(2) = W|W = 1|G = W .GT. V(1)|END',
    "CHARACTER*(*) FUNCTION F(S, I)|CHARACTER*(*) S, P|PARAMETER (P = 'A'//'B')|F = S(I:LEN(S))//P|IF (LGT(S, P)) F(2:2) = S|END",
    'COMPLEX C, Z|Z = CSQRT(C)**(1., X) + LOG(C)*ABS(C)|IF (Z .NE. 0) W = ATAN2(AIMAG(Z), X)/TANH(X)',
  ),
  ...blocks(
    'f77-extended',
    'pure real(8) function f(x, n) result(y)|implicit none|integer, parameter :: wp = kind(1d0)|real(wp), intent(in) :: x|integer n|intent(in) n|real(kind=wp), dimension(0:2) :: c = (/ 1._wp, 2._wp, huge(x) /)|y = c(n)*x**-n; if (y < 0) return|y = merge(log(y), 0d0, y /= 0)|end function f',
    'character(len=4) :: s = "ab", t*2|integer, parameter :: k(2) = [1, 2]|complex*16 z|t = s(k(i):len_trim(s))|z = cdexp(dcmplx(x, &|  & 1))**2.5',
  ),
  ...blocks(
    'basic',
    '10 OPTION BASE 1|20 DIM A(3),B(2,2)|30 DEF FNA(X)=X*RND+A(1)|40 DEF FNP=ATN(1)*4|50 LET A(I)=FNA(FNP)^Y|60 LET B(1,2)=A(2)/LOG(X)|70 LET S$=T$|80 END',
    'REM no numbers|LET X1=SQR(ABS(X))-INT(Y)*SGN(C(X))|LET C(2)=EXP(X1)+TAN(1E308)|LET A$="A B"',
  ),
];

const STORED = [...['f77-rules', 'f77-extended', 'basic', 'blocks'].map(conformanceCases), OTHERS, OTHERS];

const ROUTINES = [routineCases('f77'), routineCases('modern'), routineCases('modern'), PREPROCESSED];

function randomRoutine(random: Random): Sample {
  if (random.chance(0.95)) return random.pick(random.pick(ROUTINES));
  const { text, options } = written(new ProgramMaker(random, 0, random.chance(0.5), true).make());
  return { source: text, isBlock: true, options };
}

export function randomSample(random: Random): Sample {
  if (random.chance(0.4)) return randomRoutine(random);
  if (random.chance(0.8)) return random.pick(random.pick(STORED));
  const extended = random.chance(0.5);
  const constants = new Constants();
  const cases = new Cases(random, constants, { extended, withText: true });
  const { source, options, type } = write(cases.next(), constants, cases.operands, extended);
  return { source, options, isBlock: !type };
}

export const NUMBERS = [
  ...'0 1 2 3 7 8 16 31 32 255 256 1000 65536 2147483647 2147483648 99999999999999999999'.split(' '),
  ...'0. .5 1E38 1E39 1E-45 1E-50 1D308 1D-330 1E999999999999 1_8 1._WP (0,0) (-1) (1E38,1E38)'.split(' '),
];

export const NAMES = [
  ...'SIZE LBOUND SUM MAXVAL MAXLOC ANY COUNT TRANSPOSE PRESENT TRIM D1MACH'.split(' '),
  ...'A A1 A$ C D F G I J L N S X Y Z FNA FNP RND OWN RESULT __proto__ constructor'.split(' '),
  ...'ABS SQRT EXP LOG SIN INT NINT REAL CMPLX MOD MAX SIGN LEN INDEX CHAR ICHAR MERGE ISHFT KIND HUGE SQR'.split(
    ' ',
  ),
];

export const OPERATORS = '+ - * / ** // ^ .LT. .EQ. .NE. .AND. .OR. .EQV. .XOR. .NOT. == /= <> < >='.split(
  ' ',
);

export const FRAGMENTS = [
  ..."( ) , : :: = ; & ! . _ $ [ ] (/ /) (*) (:) ' \" '' 'AB' \"AB\" .TRUE. KIND= LEN=".split(' '),
  ...'IF THEN ELSE END ENDIF RETURN CONTINUE FUNCTION INTEGER LOGICAL COMPLEX CHARACTER DOUBLEPRECISION'.split(
    ' ',
  ),
  ...'IMPLICIT NONE PARAMETER DIMENSION DATA EXTERNAL INTRINSIC INTENT(OUT) PURE DO GOTO CALL SUBROUTINE'.split(
    ' ',
  ),
  ...'COMMON EQUIVALENCE SAVE ENTRY ASSIGN STOP WRITE(6,*) BLOCKDATA PROGRAM WHILE EXIT CYCLE SELECTCASE'.split(
    ' ',
  ),
  ...'MODULE USE ONLY: CONTAINS INTERFACE OPTIONAL ELEMENTAL TYPE WHERE FORALL ASSOCIATE BLOCK % => (::-1)'.split(
    ' ',
  ),
  ...'#define #if #else #endif #include defined ## /* */ \\ INCLUDE'
    .split(' ')
    .map((word) => word.replace(/^#\w/, '\n$&')),
  ...'LET DEF DIM OPTION BASE REM PRINT'.split(' '),
  ...[
    '\n',
    '\r\n',
    '\r',
    '\t',
    ' ',
    '\n      ',
    '\n     &',
    '\n\t1',
    '\nC ',
    '&\n',
    ' '.repeat(60),
    'SEQ00010',
  ],
  ...['\uFEFF', '\0', '\f', '\u2028', '\uD800', '\u{1F600}', '\u00DF', '\u0131', '\u00A0'],
];

/** What to give to the library. */
export function sourceOf({ source, name, others = [] }: Sample): string | SourceFile[] {
  return name === undefined ? source : [{ name, text: source }, ...others];
}
