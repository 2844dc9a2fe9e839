/** D1MACH, R1MACH and I1MACH, with IEEE 754's values, for the libraries that expect their user to supply them. */

import { Source } from '@formula77/syntax';
import type * as syntax from '@formula77/syntax/internal';
import { parseText } from '@formula77/syntax/internal';
import { baseName, namesInData, type RoutineUnit, unitsOf } from '../entities.js';

const BUILT_IN = '(built in)';

/** Whether a text is one of ours, and so nothing to show to a user. */
export const isBuiltIn = ({ file }: Source): boolean => file === BUILT_IN;

/** The least and greatest magnitudes, the least and greatest relative spacings, and LOG10(2). */
const SINGLE = ['1.17549435E-38', '3.40282347E38', '5.96046448E-8', '1.19209290E-7', '0.301029996'];
const DOUBLE = [
  ...['2.2250738585072014D-308', '1.7976931348623157D308', '1.1102230246251565D-16'],
  ...['2.2204460492503131D-16', '0.30102999566398120D0'],
];

/** Four units and the size of a word, then the models of INTEGER, of REAL and of DOUBLE PRECISION. */
const integers = (real: readonly number[]): number[] => [
  5,
  6,
  7,
  6,
  32,
  4,
  2,
  31,
  2147483647,
  2,
  ...real,
  53,
  -1021,
  1024,
];

function tableFunction(type: string, name: string, values: readonly (string | number)[]): string {
  return `${type} FUNCTION ${name}(I)
INTEGER I
${type} TABLE(${values.length})
DATA TABLE /${values.join(', ')}/
IF (I .LT. 1 .OR. I .GT. ${values.length}) STOP '${name} has no such constant'
${name} = TABLE(I)
END
`;
}

function textFor(isDouble: boolean): string {
  return [
    tableFunction('DOUBLE PRECISION', 'D1MACH', DOUBLE),
    tableFunction('REAL', 'R1MACH', isDouble ? DOUBLE : SINGLE),
    tableFunction('INTEGER', 'I1MACH', integers(isDouble ? [53, -1021, 1024] : [24, -125, 128])),
  ].join('');
}

export const MACHINE_CONSTANTS: ReadonlySet<string> = new Set(['D1MACH', 'R1MACH', 'I1MACH']);

/** Under `precision: 'double'`, REAL has the constants of DOUBLE PRECISION. */
export function machineConstants(isDouble: boolean): RoutineUnit[] {
  const source = new Source(textFor(isDouble), 'declarations', BUILT_IN);
  const file = parseText(source, { dialect: 'f77', form: 'free' });
  return file.units.flatMap((tree) => unitsOf(tree as syntax.Routine, file));
}

/**
 * The public versions read a table that is empty until their user picks a machine, or that is filled with
 * integers through EQUIVALENCE.
 */
export function lacksItsTable({ tree, name }: RoutineUnit): boolean {
  const { body } = tree;
  const assignments = body.filter((statement) => statement.kind === 'assignment');
  const started = new Set(
    body
      .flatMap((each) => (each.kind === 'data' ? each.sets : []))
      .flatMap(({ targets }) => namesInData(targets)),
  );
  const table = assignments.find(({ target }) => baseName(target).name === name)?.value;
  const isShared = body.some(({ kind }) => kind === 'equivalence');
  if (table?.kind !== 'application') return isShared && started.size === 0;
  if (started.has(table.callee.name)) return false;
  const isFilled = assignments.length > 1 || body.some(({ kind }) => kind === 'if' || kind === 'call');
  const isArray = body.some(
    (each) =>
      'entities' in each &&
      each.entities.some((entity) => entity.name.name === table.callee.name && entity.dimensions),
  );
  return isShared || (isArray && !isFilled);
}
