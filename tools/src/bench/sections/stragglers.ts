/** What it costs when 1% of the rows take 20 times the turns of a loop. The work itself grows by 19%. */
import { Random } from '../../gfortran/random.js';
import { formula77, type Settings } from '../heat.js';
import { race } from '../race.js';
import { format, type Report } from '../report.js';
import { makeData, type Workload } from '../workload.js';

const usualTurns = 10;

const turns = { products: 'X*Y*(1 - Y)', quotient: '(Y + X/Y)/2', cosine: 'COS(X*Y)' };

function iteration(name: string, turn: string): Workload {
  const text = `
    double precision function iterate(n, x)
      double precision :: x, y
      y = 0.5d0
      do k = 1, n
        y = ${turn}
      end do
      iterate = y
    end function`;
  return {
    name,
    kind: 'routine',
    type: 'double',
    source: 'ITERATE(N, X)',
    routine: { entry: 'ITERATE', files: [{ name: 'iterate.f90', text }] },
    inputs: { N: ['integer', usualTurns, usualTurns], X: ['double', 2, 4] },
  };
}

export async function stragglers({ rows, rounds }: Settings): Promise<Report> {
  const timed = [];
  for (const [name, turn] of Object.entries(turns)) {
    const workload = iteration(name, turn);
    const data = makeData(workload, rows);
    const random = new Random(1);
    const counts = Int32Array.from(data.inputs.N, (count) => (random.chance(0.01) ? 20 * count : count));
    const ours = formula77('native');
    const field = [
      await ours(workload, data),
      await ours(workload, { ...data, inputs: { ...data.inputs, N: counts } }),
    ];
    const [even, uneven] = await race(field, rounds);
    timed.push({ name, even, uneven, value: uneven / even });
  }
  const table = {
    caption: `Nanoseconds per row of a loop of ${usualTurns} turns.`,
    columns: ['Turn', 'All alike', 'With stragglers', 'Ratio'],
    rows: timed.map(({ name, even, uneven, value }) => [name, ...[even, uneven, value].map(format)]),
  };
  const title = '1% of rows take 20 times the turns: time over the usual';
  return { tables: [table], measures: [{ title, figures: timed, aim: { eachAtMost: 2 } }], notes: [] };
}
