/** Builds many random programs into one with gfortran, and runs each on every row. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../../paths.js';
import { gfortran, inScratchFolder } from '../compiler.js';
import { encode, Layout } from '../records.js';
import { declaration } from '../variables.js';
import { COLUMNS, RECORD, type Row } from './rows.js';
import { ARGUMENTS, type RandomProgram } from './units.js';

const FLAGS = ['-O0', '-ffp-contract=off', '-fcheck=bounds', '-std=legacy', '-ffree-line-length-none', '-w'];

/** The first thing that went wrong, if anything did. */
const ENDINGS = ['returned', 'arithmetic', 'subscript', 'stop', 'other'] as const;

export interface Outcome {
  readonly ending: (typeof ENDINGS)[number];
  readonly values: Row;
}

function driver(programs: readonly RandomProgram[]): string[] {
  const args = ['NH', 'XH', ...ARGUMENTS.map(({ name }) => name)];
  return [
    'SUBROUTINE RUN_CASE(INDEX)',
    ...RECORD.map(declaration),
    `COMMON /ROW/ ${RECORD.map(({ name }) => name)}`,
    ...programs.map(({ entry }, index) => `IF (INDEX == ${index}) CALL ${entry}(${args})`),
    'END\n',
  ];
}

/** The outcome of each program in each row. */
export function runGfortran(programs: readonly RandomProgram[], rows: readonly Row[]): Outcome[][] {
  const layout = new Layout([{ name: 'ENDING', type: 'integer' }, ...RECORD]);
  const records = rows.map((row) => encode(COLUMNS, row));
  const output = inScratchFolder((folder) => {
    writeFileSync(
      join(folder, 'cases.f90'),
      [...programs.flatMap(({ lines }) => lines), ...driver(programs)].join('\n'),
    );
    writeFileSync(join(folder, 'rows'), Buffer.concat(records));
    gfortran(folder, ['-c', fromRoot('tools/src/gfortran/routines/isolate.c')]);
    gfortran(folder, [...FLAGS, 'cases.f90', 'isolate.o', '-o', 'cases']);
    const sizes = [programs.length, rows.length, records[0].length].map(String);
    execFileSync(join(folder, 'cases'), sizes, { cwd: folder, stdio: 'ignore' });
    return readFileSync(join(folder, 'outcomes'));
  });
  return programs.map((_, index) =>
    rows.map((_, row) => {
      const record = output.subarray((index * rows.length + row) * layout.size);
      const values = Object.fromEntries(
        COLUMNS.map(({ name }) => [name, layout.read(record, name) as number]),
      );
      return { ending: ENDINGS[layout.read(record, 'ENDING') as number], values };
    }),
  );
}
