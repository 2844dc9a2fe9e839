/** How long large sources take to compile. */
import { compileBlock } from 'formula77';
import { Random } from '../../gfortran/random.js';
import { callInChild } from '../child.js';
import type { Settings } from '../heat.js';
import { secondsOf } from '../race.js';
import { format, type Report } from '../report.js';

/** A made-up chemical mechanism: Arrhenius, modified Arrhenius and fall-off rates that share temporaries. */
function rateAssignments(count: number): string {
  const random = new Random(count);
  const factor = (exponent: number) => `${random.between(1, 9).toFixed(3)}D${exponent}`;
  const barrier = () => `EXP(${random.between(-2500, 900).toFixed(1)}D0/TEMP)`;
  const power = () => `T300**(${random.between(-4, 2).toFixed(2)}D0)`;
  const laws = [
    () => `${factor(-12)}*${barrier()}`,
    () => `${factor(-13)}*${power()}*${barrier()}`,
    () => `${factor(-13)}*${barrier()} + ${factor(-33)}*AIR*${barrier()}`,
    () => `FALL(${factor(-30)}*${power()}*AIR, ${factor(-11)}*${power()})`,
  ];
  return [
    'IMPLICIT DOUBLE PRECISION (A-Z)',
    `DIMENSION RATE(${count})`,
    'FALL(LOW, HIGH) = LOW/(1 + LOW/HIGH)*0.6D0**(1/(1 + LOG10(LOW/HIGH)**2))',
    'T300 = TEMP/300',
    'AIR = PRESS/(1.380649D-17*TEMP)',
    ...Array.from({ length: count }, (_, at) => `RATE(${at + 1}) = ${laws[at % laws.length]()}`),
  ].join('\n');
}

/** 25 lines: a table, a branch, a series and a Newton loop. It calls the routine before it, if `chained`. */
function libraryRoutine(number: number, chained: boolean, random: Random): string {
  const constant = () => `${random.between(0.1, 0.9).toFixed(6)}D0`;
  return `
      DOUBLE PRECISION FUNCTION F${number}(TEMP)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION C(6)
      DATA C /${constant()}, ${constant()}, ${constant()},
     &        ${constant()}, ${constant()}, ${constant()}/
      X = ${chained ? `F${number - 1}(TEMP)` : 'TEMP'}
      IF (X .GT. 1D0) THEN
         Y = 1D0/X
      ELSE
         Y = X*EXP(-${constant()}*X)
      END IF
      S = 0D0
      DO 10 K = 6, 1, -1
         S = S*Y + C(K)
   10 CONTINUE
      R = 1D0
      DO 20 K = 1, 40
         D = (R*R*R - S)/(3D0*R*R)
         R = R - D
         IF (ABS(D) .LT. 1D-12) GO TO 30
   20 CONTINUE
      STOP 'NO CONVERGENCE'
   30 F${number} = R + ${constant()}*Y
      RETURN
      END`;
}

/** 5,000 lines, in which the first routine listed reaches so many of the 200. */
function library(reached: number): string {
  const random = new Random(reached);
  const numbers = Array.from({ length: 200 }, (_, at) => 200 - at);
  return numbers.map((number) => libraryRoutine(number, number > 201 - reached, random)).join('');
}

const sources = new Map([
  ['2,000 rate assignments', () => rateAssignments(2000)],
  ['20,000 rate assignments', () => rateAssignments(20_000)],
  ['5,000 lines, a tenth reached', () => library(20)],
  ['5,000 lines, all reached', () => library(200)],
]);

interface Seconds {
  readonly compiling: number;
  readonly firstBatch: number;
}

/** Runs in a new process, so the compiler starts cold, as it does for a user. */
export function compileSeconds(source: string): Seconds {
  let block: ReturnType<typeof compileBlock>;
  const compiling = secondsOf(() => {
    block = compileBlock(source);
  });
  const firstBatch = secondsOf(() => {
    const inputs = block.inputs.map(({ name }) => [name, new Float64Array(64).fill(280)]);
    block.batch(Object.fromEntries(inputs));
  });
  return { compiling, firstBatch };
}

export function compiling({ quick }: Settings): Report {
  const timed = [...sources].map(([name, write]) => {
    const runs = Array.from({ length: quick ? 1 : 3 }, () =>
      callInChild<Seconds>(import.meta.url, 'compileSeconds', write()),
    );
    return { name, ...runs.sort((a, b) => a.compiling - b.compiling)[0] };
  });
  const table = {
    caption: 'Seconds, in a new process.',
    columns: ['Source', 'compileBlock', 'A first batch of 64 rows'],
    rows: timed.map(({ name, compiling, firstBatch }) => [name, format(compiling), format(firstBatch)]),
  };
  const [few, many, ...libraries] = timed.map(({ name, compiling }) => ({ name, value: compiling }));
  const measures = [
    { title: 'Compiling a library: seconds', figures: libraries, aim: { eachAtMost: 1.2 } },
    { title: 'Compiling 2,000 assignments: seconds', figures: [few], aim: { eachAtMost: 1 } },
    { title: 'Compiling 20,000: seconds', figures: [many], aim: { eachAtMost: 12 } },
  ];
  return { tables: [table], measures, notes: [] };
}
