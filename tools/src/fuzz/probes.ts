/** Large texts of many shapes, to hold the limits against. */
import type { Options, SourceFile } from 'formula77';

export interface Probe {
  readonly name: string;
  /** For a text past a limit, its size. For one within the limits, the usual size. */
  readonly size: number;
  make(size: number): {
    readonly source: string | readonly SourceFile[];
    readonly isBlock?: boolean;
    readonly options?: Options;
  };
}

const modern = { dialect: 'f77-extended' } as const;
const basic = { dialect: 'basic' } as const;

function series(count: number, item: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => item(index + 1)).join(separator);
}

function nested(opening: string, core: string, closing: string, depth: number): string {
  return opening.repeat(depth) + core + closing.repeat(depth);
}

function expression(name: string, size: number, source: (size: number) => string, options?: Options): Probe {
  return { name, size, make: (chosen) => ({ source: source(chosen), options }) };
}

function block(name: string, size: number, source: (size: number) => string, options?: Options): Probe {
  return { name, size, make: (chosen) => ({ source: source(chosen), isBlock: true, options }) };
}

/** Statement functions F0 to F`count`, each defined by the one before. */
function chain(count: number, body: (previous: string) => string, first = 'X + 1'): string {
  return `F0(X) = ${first}\n${series(count, (index) => `F${index}(X) = ${body(`F${index - 1}`)}`)}\nY = F${count}(Z)`;
}

function subprograms(count: number, body: (previous: string) => string): string {
  const one = (index: number): string => `FUNCTION F${index}(X)\nF${index} = ${body(`F${index - 1}`)}\nEND`;
  return `Y = F${count}(Z)\nEND\nFUNCTION F0(X)\nF0 = X + 1\nEND\n${series(count, one)}`;
}

/** SUBROUTINEs S0 to S`count`, each of which calls the one before twice. */
function doublingCalls(count: number, declarations: string): string {
  const one = (index: number): string =>
    `SUBROUTINE S${index}(N, X)\n${declarations}\nCALL S${index - 1}(N, X)\nCALL S${index - 1}(N, X)\nEND`;
  return `SUBROUTINE S0(N, X)\nX = -X\nEND\n${series(count, one)}`;
}

function file(name: string, size: number, source: (size: number) => string): Probe {
  return {
    name,
    size,
    make: (chosen) => ({ source: [{ name: 'a.F90', text: source(chosen) }], isBlock: true }),
  };
}

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

export const pastLimits: readonly Probe[] = [
  expression('a source just over 4 MB', 2 ** 21, (size) => `X${'+X'.repeat(size)}`),
  block('a source of 100 MB', 2 ** 24, (size) => 'Y = X\n'.repeat(size)),
  {
    name: 'declarations over 4 MB',
    size: 2 ** 20,
    make: (size) => ({ source: 'X', options: { declarations: 'REAL X\n'.repeat(size) } }),
  },
  expression('parentheses, one too many', 1001, (size) => nested('(', 'X', ')', size)),
  expression('parentheses', 2_000_000, (size) => nested('(', 'X', ')', size)),
  expression('parentheses in BASIC', 2_000_000, (size) => nested('(', 'X', ')', size), basic),
  expression('a chain of **', 1_000_000, (size) => nested('X**', 'X', '', size)),
  expression('a chain of signs', 4_000_000, (size) => nested('-', 'X', '', size), {
    dialect: 'f77-extended',
  }),
  expression('calls', 500_000, (size) => nested('ABS(', 'X', ')', size)),
  block('IF blocks', 100_000, (size) => nested('IF (X .GT. 0) THEN\n', 'Y = X\n', 'END IF\n', size)),
  block('statement functions that call one another', 5000, (size) => chain(size, (f) => `${f}(X)`)),
  block('FUNCTIONs that call one another', 5000, (size) => subprograms(size, (f) => `${f}(X)`)),
  expression('operations, written out', 2_000_001, (size) => `X${'+X'.repeat(size)}`),
  block('operations, by doubling statement functions', 60, (size) => chain(size, (f) => `${f}(${f}(X))`)),
  block('operations, by doubling FUNCTIONs', 60, (size) => subprograms(size, (f) => `${f}(X)*${f}(X + 1)`)),
  block(
    'operations, by doubling DEFs',
    25,
    (size) => {
      const definition = (index: number): string =>
        `DEF FN${LETTERS[index]}(X)=FN${LETTERS[index - 1]}(FN${LETTERS[index - 1]}(X))`;
      return `DEF FNA(X)=X+1\n${series(size, definition)}\nLET Y=FN${LETTERS[size]}(X)`;
    },
    basic,
  ),
  block('array elements, by DATA', 2_000_000_000, (size) => `REAL A(${size})\nDATA A /${size}*1./\nY = A(I)`),
  block('array elements, by assignment', 2_000_000_000, (size) => `REAL A(${size})\nA(I) = X\nY = A(J)`),
  block('characters', 2_000_000_000, (size) => `CHARACTER*${size} S\nS = CHAR(I)`),
  block(
    'machine steps, by complex division',
    18,
    (size) => `IMPLICIT COMPLEX (F, X-Z)\n${chain(size, (f) => `${f}(${f}(X))`, 'Z/X/X/X/X')}`,
  ),
  block(
    'characters handled, by doubling',
    16,
    (size) => `IMPLICIT CHARACTER*1000000 (F, X-Z)\n${chain(size, (f) => `${f}(${f}(X))`, "'c'//X")}`,
  ),
  block(
    'characters handled, by substrings',
    3000,
    (size) => `CHARACTER*1000000 S\nS = 'a'\n${series(size, (index) => `S(I:I) = CHAR(${index % 200})`)}`,
  ),
  block(
    'characters handled, in constants',
    2000,
    (size) =>
      `CHARACTER*1000000 S\nPARAMETER (S = 'a')\n${series(size, (index) => `PARAMETER (K${index} = LEN_TRIM(S))`)}\nY = X`,
    modern,
  ),
  file(
    "a row's memory, in numbers",
    50_000_000,
    (size) => `FUNCTION Y(N, J, X)\nREAL A(${size})\nDO I = 1, N\nA(I) = X\nEND DO\nY = A(J)\nEND`,
  ),
  file(
    "a row's memory, in strings",
    100_000,
    (size) =>
      `FUNCTION K(N)\nCHARACTER*1000000 S(${size})\nDO I = 1, N\nS(I) = CHAR(65)\nEND DO\nK = INDEX(S(N), 'b')\nEND`,
  ),
  file(
    'calls that cannot be shared',
    60,
    (size) => `CALL S${size}(2, X)\nEND\n${doublingCalls(size, 'REAL W(N)\nW(N) = X\nX = W(1)')}`,
  ),
  file('results', 50_000_000, (size) => `SUBROUTINE S(A, X)\nREAL A(${size})\nA = X\nEND`),
  file(
    'an array constructor',
    2_000_000_000,
    (size) => `INTEGER, PARAMETER :: K = SUM([(MOD(I, 2), I = 1, ${size})])\nY = K*X`,
  ),
  file('a constant array', 50_000_000, (size) => `REAL, PARAMETER :: A(${size}) = 1\nY = SUM(A)*X`),
  file(
    'loops made of jumps',
    1002,
    (size) => `Y = X\n${series(size + 1, (index) => `${index} IF (Y > X) GO TO ${Math.max(index - 1, 1)}`)}`,
  ),
  file('DO loops', 100_000, (size) => nested('DO WHILE (X > 0)\n', 'X = X - 1\n', 'END DO\n', size)),
  file(
    'modules that use one another',
    5000,
    (size) =>
      `MODULE M0\nREAL X\nEND\n${series(size, (index) => `MODULE M${index}\nUSE M${index - 1}\nEND`)}\nFUNCTION F()\nUSE M${size}\nF = X\nEND`,
  ),
  file(
    'derived types, by doubling',
    40,
    (size) =>
      `TYPE T0\nREAL V\nEND TYPE\n${series(size, (index) => `TYPE T${index}\nTYPE(T${index - 1}) A, B\nEND TYPE`)}\nTYPE(T${size}) P, Q\nP = Q`,
  ),
  file(
    'macros, by doubling',
    60,
    (size) =>
      `#define M0 X\n${series(size, (index) => `#define M${index} M${index - 1}+M${index - 1}`)}\nY = M${size}`,
  ),
  file('a file that includes itself', 2, (size) => '#include "a.F90"\n'.repeat(size)),
];

const rate = (index: number): string => `R${index} = ${index}.5E-12*EXP(-${index % 900}./T)*(T/300.)**2`;

export const withinLimits: readonly Probe[] = [
  expression('terms of a sum', 10_000, (size) => series(size, (index) => `${index}.5*X`, '+')),
  expression('terms of a sum in BASIC', 10_000, (size) => series(size, (index) => `${index}*X`, '+'), basic),
  expression('columns in a sum', 1000, (size) => series(size, (index) => `X${index}`, '+')),
  expression('terms of .AND.', 5000, (size) => series(size, (index) => `X.LT.${index}`, '.AND.')),
  expression('terms of //', 5000, (size) => series(size, () => 'CHAR(I)', '//')),
  expression('arguments', 10_000, (size) => `MAX(${series(size, (index) => `X+${index}`, ',')})`),
  expression('parentheses', 100, (size) => nested('(X+', 'X', ')', size)),
  block('assignments', 2000, (size) => series(size, rate)),
  block(
    'array elements',
    2000,
    (size) => `REAL A(${size})\n${series(size, (index) => `A(${index}) = X*${index}`)}`,
  ),
  block(
    'continuation lines',
    10_000,
    (size) => `      Y = X\n${series(size, (index) => `     &  + ${index}*X`)}`,
  ),
  block('logical IFs', 2000, (size) =>
    series(size, (index) => `IF (X .GT. ${index}) Y${index} = X/${index}`),
  ),
  block(
    'ELSE IF branches',
    2000,
    (size) => `${series(size, (index) => `IF (X .LT. ${index}) THEN\nY${index} = X`, '\nELSE ')}\nEND IF`,
  ),
  block(
    'nested IF blocks',
    100,
    (size) =>
      `${series(size, (index) => `IF (X .GT. ${-index}) THEN\nY${index} = X`)}${'\nEND IF'.repeat(size)}`,
  ),
  block(
    'PARAMETERs',
    2000,
    (size) =>
      `PARAMETER (P0 = 1)\n${series(size, (index) => `PARAMETER (P${index} = P${index - 1} + 1)`)}\nY = X*P${size}`,
  ),
  block(
    'FUNCTIONs',
    1000,
    (size) =>
      `${series(size, (index) => `Y${index} = F${index}(X)`)}\n${series(size, (index) => `FUNCTION F${index}(X)\nF${index} = X*${index}\nEND`)}`,
  ),
  block('functions that call one another', 90, (size) => chain(size, (f) => `${f}(X)`)),
  file(
    'loops',
    300,
    (size) => `Y = X\n${series(size, (index) => `DO I = 1, N\nY = Y/2 + ${index}\nEND DO`)}`,
  ),
  file(
    'jumps',
    500,
    (size) =>
      `Y = X\n${series(size, (index) => `${index} Y = Y/2\nIF (Y > ${index}) GO TO ${10 * Math.floor((index - 1) / 10) + ((index * 7) % 10) + 1}`)}`,
  ),
  file(
    'stores to a work array',
    500,
    (size) =>
      `FUNCTION Y(I, X)\nREAL A(100)\nA = X\n${series(size, (index) => `A(I) = A(MOD(I + ${index}, 99) + 1) + 1`)}\nY = A(I)\nEND`,
  ),
  file(
    'SUBROUTINEs over COMMON',
    100,
    (size) =>
      `${series(size, (index) => `CALL S${index}(X)`)}\nEND\n${series(size, (index) => `SUBROUTINE S${index}(X)\nCOMMON /C/ A(9), N\nA(1) = X\nDO I = 1, MOD(N, 9)\nA(I) = A(I) + X\nEND DO\nN = N + 1\nX = A(1)/${index}\nEND`)}`,
  ),
];
