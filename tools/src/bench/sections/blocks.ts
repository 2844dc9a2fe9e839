/** Blocks: how long large ones take to compile, and how fast one with branches runs. */

import { readFileSync } from 'node:fs';
import { compileBlock } from 'formula77';
import { Random } from '../../gfortran/random.js';
import { fromRoot } from '../../paths.js';
import { callInChild } from '../child.js';
import { type Entrant, runHeat, type Settings } from '../heat.js';
import { gfortranFlags, gfortranLoop } from '../peers/gfortran.js';
import { contender } from '../race.js';
import { atMost, format, type Report } from '../report.js';
import { makeData, type Workload } from '../workload.js';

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

/** Runs in a new process, so the compiler starts cold, as it does for a user. */
export function compileSeconds(count: number): { compiling: number; withFirstBatch: number } {
  const source = rateAssignments(count);
  const start = performance.now();
  const block = compileBlock(source);
  const compiled = performance.now();
  block.batch({ TEMP: new Float64Array(64).fill(280), PRESS: 101325 });
  return { compiling: (compiled - start) / 1000, withFirstBatch: (performance.now() - start) / 1000 };
}

/** The ranges send rows down every branch, in no order. */
const heatIndex: Workload = {
  name: 'heat-index.f',
  kind: 'arithmetic',
  type: 'real',
  source: 'HEATIX(T, RH)',
  inputs: { T: ['real', 70, 110], RH: ['real', 0, 100] },
};

async function branches({ rows, rounds }: Settings): Promise<Report> {
  const text = readFileSync(fromRoot('examples/heat-index.f'), 'utf8');
  const ours: Entrant = (_, data) => {
    const block = compileBlock(text, { backend: 'native' });
    return contender(data, () => block.batch(data.inputs, { out: { HEATIX: data.out }, threads: 1 }));
  };
  const entrants = {
    ours,
    O3: gfortranLoop(gfortranFlags.O3, text),
    O2: gfortranLoop(gfortranFlags.O2, text),
  };
  const notes = new Set<string>();
  const ns = await runHeat(entrants, heatIndex, makeData(heatIndex, rows), rounds, notes);
  const table = {
    caption: 'A block with branches: nanoseconds per row, on one thread.',
    columns: ['Block', 'formula77', 'gfortran -O3', 'gfortran -O2'],
    rows: [[heatIndex.name, ...[ns.ours, ns.O3, ns.O2].map(format)]],
  };
  const target = atMost('A block with branches: time over gfortran -O2', 1, [{ value: ns.ours / ns.O2 }]);
  return { tables: [table], targets: [target], notes: [...notes] };
}

export async function blocks(settings: Settings): Promise<Report> {
  const sizes = [2000, 20000].map((count) => {
    const runs = [1, 2, 3].map(() =>
      callInChild<ReturnType<typeof compileSeconds>>(import.meta.url, 'compileSeconds', count),
    );
    return { count, ...runs.sort((a, b) => a.compiling - b.compiling)[0] };
  });
  const table = {
    caption: 'Rate assignments: seconds, in a new process.',
    columns: ['Assignments', 'compileBlock', 'With a first batch of 64 rows'],
    rows: sizes.map(({ count, compiling, withFirstBatch }) => [count, compiling, withFirstBatch].map(format)),
  };
  const [small, large] = sizes;
  const targets = [
    atMost('Compiling 2,000 rate assignments, seconds', 1, [{ value: small.compiling }]),
    atMost('Compiling 20,000, over the time for 2,000', 12, [{ value: large.compiling / small.compiling }]),
  ];
  const running = await branches(settings);
  return { ...running, tables: [table, ...running.tables], targets: [...targets, ...running.targets] };
}
