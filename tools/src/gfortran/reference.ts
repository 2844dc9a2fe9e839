/** Builds many cases into one program with gfortran, and runs each on every row. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Value } from 'formula77';
import { fromRoot } from '../paths.js';
import type { Case } from './cases.js';
import { gfortran, inScratchFolder } from './compiler.js';
import type { Constants } from './constants.js';
import { encode, Layout } from './records.js';
import { declaration, operands, results, type State } from './variables.js';

/** `-fwrapv` only makes the rows that overflow, which are not compared, harmless. */
const FLAGS = ['-O0', '-ffp-contract=off', '-fwrapv', '-ffree-line-length-none', '-w'];
/** FORTRAN 77 has no negative zero (4.1.3). */
const F77_FLAGS = ['-fno-sign-zero'];

/** Nothing, an IEEE flag for an invalid operation, a zero divisor or an overflow, or an INTEGER division's trap. */
const SIGNALS = ['quiet', 'flagged', 'trapped'] as const;
export type Signal = (typeof SIGNALS)[number];

export interface Outcome {
  readonly signal: Signal;
  /** What a variable or an array element, or for `RESULT` the expression or FUNCTION, came to. */
  valueOf(name: string): Value;
}

/** Marks the end of a CHARACTER result, which is padded. */
const TERMINATOR = '|';
const RECORDED = [{ name: 'SIGNAL', type: 'integer' } as const, ...operands, ...Object.values(results)];

/** The outcome of each case in each row. */
export function runGfortran(
  cases: readonly Case[],
  constants: Constants,
  rows: readonly State[],
  extended: boolean,
): Outcome[][] {
  const output = inScratchFolder((folder) => {
    writeFileSync(join(folder, 'cases.f90'), program(cases, constants, rows.length).join('\n'));
    writeFileSync(join(folder, 'rows'), Buffer.concat(rows.map((row) => encode(operands, row))));
    gfortran(folder, ['-c', fromRoot('tools/src/gfortran/guard.c')]);
    gfortran(folder, [...FLAGS, ...(extended ? [] : F77_FLAGS), 'cases.f90', 'guard.o', '-o', 'cases']);
    execFileSync(join(folder, 'cases'), { cwd: folder });
    return readFileSync(join(folder, 'outcomes'));
  });
  const layout = new Layout(RECORDED);
  return cases.map((one, index) =>
    rows.map((_, row) => outcome(one, layout, output.subarray((index * rows.length + row) * layout.size))),
  );
}

function outcome(one: Case, layout: Layout, record: Buffer): Outcome {
  return {
    signal: SIGNALS[layout.read(record, 'SIGNAL') as number],
    valueOf(name: string): Value {
      if (one.kind === 'block') return layout.read(record, name);
      const value = layout.read(
        record,
        results[one.kind === 'function' ? one.main.result.type : one.type].name,
      );
      return typeof value === 'string' ? value.slice(0, value.lastIndexOf(TERMINATOR)) : value;
    },
  };
}

function program(cases: readonly Case[], constants: Constants, rows: number): string[] {
  const names = (variables: typeof RECORDED): string => variables.map(({ name }) => name).join(',');
  return [
    ...['MODULE VARIABLES', ...RECORDED.map(declaration), 'END'],
    ...cases.flatMap((one) => units(one, constants)),
    'SUBROUTINE RUN(BODY)',
    'USE VARIABLES',
    'INTEGER GUARDED',
    'EXTERNAL BODY, GUARDED',
    'REWIND (10)',
    `DO NROW = 1, ${rows}`,
    `READ (10) ${names([...operands])}`,
    'SIGNAL = GUARDED(BODY)',
    `WRITE (11) ${names(RECORDED)}`,
    'END DO',
    'END',
    ...cases.map(({ id }) => `EXTERNAL CASE${id}`),
    "OPEN (10, FILE='rows', ACCESS='STREAM')",
    "OPEN (11, FILE='outcomes', ACCESS='STREAM')",
    ...cases.map(({ id }) => `CALL RUN(CASE${id})`),
    'END\n',
  ];
}

function units(one: Case, constants: Constants): string[] {
  const subprograms = one.kind === 'function' ? [one.main, ...one.subprograms] : one.subprograms;
  const functions = subprograms.flatMap(({ header, body }) => [
    header,
    ...constants.asVariables(body),
    'END',
  ]);
  const body = constants.asVariables([...one.specifications, ...statements(one)]);
  return [...functions, `SUBROUTINE CASE${one.id}`, 'USE VARIABLES', ...one.parameters, ...body, 'END'];
}

function statements(one: Case): readonly string[] {
  if (one.kind === 'block') return one.statements;
  const type = one.kind === 'function' ? one.main.result.type : one.type;
  const value =
    one.kind === 'function'
      ? `${one.main.result.name}(${one.main.dummies.map(({ name }) => name)})`
      : one.text;
  const assignment = `${results[type].name} = ${value}${type === 'character' ? `//'${TERMINATOR}'` : ''}`;
  return one.kind === 'function' ? [declaration(one.main.result), assignment] : [assignment];
}
