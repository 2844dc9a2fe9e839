/** What is not held of the last release's tests, and why. */

/** Files that are not run, since they test no package's public interface. */
export const NOT_PUBLIC = {
  'native/test/{hostile,loading}.test.ts': "They import the addon's private modules",
  'native/test/encoder/**': 'It compiles C++ sources',
  'packages/playground/**': 'The playground is a page, and is not published',
  'tools/test/*.test.ts': "They test the repository's own tools",
  'tools/test/docs/links.test.ts': 'It runs nothing',
};

const STATEMENTS_NOW_READ = [
  'DO 10 I = 1, N',
  'do i = 1, n\nend do',
  'do while (x > 0)\nend do',
  'end do',
  'GOTO 10',
  'GO TO (1, 2), I',
  'IF (L) GO TO 10',
  'IF (X) 10, 20, 30',
  'ASSIGN 10 TO I',
  'READ (5, *, END=9) X',
  "PRINT *, 'X =', X",
  "10 FORMAT (5HDON'T)",
  'COMMON /B/ X, Y',
  'EQUIVALENCE (A, B)',
  'SAVE',
  'CALL F(X)',
  'STOP',
  'RETURN 1',
  'ENTRY G(X)',
  'SUBROUTINE S(X)\nX = 1\nEND\nY = 1',
  'program p\nend program p',
  'use constants, only: dp',
  "INCLUDE 'a.h'",
  'select case (i)\nend select',
  'outer: if (a) then\nend if outer',
  'recursive function f(x)\nend',
  'real, save :: x',
  'real a(:)',
];

/** Tests that are run, and must fail. A name is the end of a test's full name, so that it covers both backends. */
export const DROPPED = [
  // Corrected results.
  {
    reason: "A constant's power is rounded once: this is 1.000000023742228e-32, the REAL nearest to 1E-32",
    file: 'packages/formula77/test/cases.test.ts',
    names: ['f77-rules "10.0**(-32)"'],
  },
  {
    reason: 'A variable with DATA keeps its value between the calls of a row, so this is 3 and not 2',
    file: 'packages/formula77/test/language/subprograms.test.ts',
    names: ['COUNT() + COUNT()'],
  },

  // Lifted refusals.
  {
    reason:
      'These statements are parsed. Where a label, a file or a partner is missing, the error now says that',
    file: 'packages/syntax/test/statements.test.ts',
    names: [
      ...STATEMENTS_NOW_READ.map((source) => `unsupported statements are named ${JSON.stringify(source)}`),
      'each statement is read whatever became of the others',
    ],
  },
  {
    reason: 'Two of its sources, REAL X /1./ and WRITE (6,*) Y, are accepted',
    file: 'packages/syntax/test/diagnostics.test.ts',
    names: ['Fortran statements'],
  },
  {
    reason: 'These statements run. Where a label or a declaration is missing, the error now says that',
    file: 'packages/formula77/test/language/blocks.test.ts',
    names: [
      'Y = 1 / DO 10 I = 1, 5',
      'Y = 1 / GO TO 10',
      'Y = 1 / PRINT *, X',
      'Y = 1 / STOP',
      'Y = 1 / IF (X) 1, 2, 3',
      'COMMON /B/ A(3) / Y = A(1)',
      'EQUIVALENCE (A, B) / Y = A(1)',
    ],
  },
  {
    reason: 'WRITE is accepted, and is the nonfatal fault "output"',
    file: 'packages/formula77/test/cases.test.ts',
    names: ['blocks "Y = X\\nWRITE (6,*) Y"'],
  },
  {
    reason: 'COMMON is accepted',
    file: 'packages/types/test/diagnostics.test.ts',
    names: ['and no other A(1)'],
  },
  {
    reason: 'A routine that nothing calls may have errors',
    file: 'packages/types/test/diagnostics.test.ts',
    names: ['in a FUNCTION that is passed several others, or that nothing calls'],
  },
  {
    reason: 'A routine that the entry does not reach may have errors',
    file: 'packages/formula77/test/language/subprograms.test.ts',
    names: ['FUNCTION F(X) / F = 1 / END / FUNCTION G(X) / G = .TRUE. / END'],
  },
  {
    reason: 'Routines may call each other: only a row that really re-enters one has a fault',
    file: 'packages/formula77/test/language/subprograms.test.ts',
    names: ['FUNCTION F(X) / F = G(X) / END / FUNCTION G(X) / G = F(X) / END'],
  },
  {
    reason: 'A FUNCTION may give an array',
    file: 'packages/formula77/test/language/subprograms.test.ts',
    names: ['function f(x); real f(2); end'],
  },
  {
    reason: 'A null is taken as a missing value',
    file: 'packages/formula77/test/inputs.test.ts',
    names: ['X refuses { X: null }'],
  },
  {
    reason: 'explain takes a block',
    file: 'packages/cli/test/explain.test.ts',
    names: ['an error in the formula, and a block'],
  },
  {
    reason: 'A JSON array is read',
    file: 'packages/cli/test/jsonl.test.ts',
    names: ['refusal 1'],
  },
  {
    reason: 'gzip is read. These four bytes still fail, as a file that is cut short',
    file: 'packages/cli/test/run.test.ts',
    names: ['exits with 1 and says zcat'],
  },

  // Additions.
  {
    reason: "There are new flags, which the release's manual cannot name",
    file: 'tools/test/docs/commands.test.ts',
    names: ['the manual names every flag'],
  },
  {
    reason: "There are new exports, which the release's manual cannot name",
    file: 'tools/test/docs/programs.test.ts',
    names: ['the reference names every export'],
  },

  // Changes in what is shown to a person. Results in a pipe or a file, and the exit status, are as they were.
  {
    reason: 'On a terminal, columns are aligned',
    file: 'packages/cli/test/arrow.test.ts',
    names: ['a terminal gets CSV'],
  },
  {
    reason: 'A note on standard error says which of several routines is run, and these expect nothing there',
    file: 'packages/cli/test/examples.test.ts',
    names: [
      "UNESCO's check values for the density of seawater",
      'the density of seawater, bit for bit',
      "each command in the examples' README runs",
    ],
  },
];
