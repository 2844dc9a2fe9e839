/** One value at a time, on the default backend: from a compiled formula, and from its text. */
import { compile } from 'formula77';
import { type Entrant, onFormulas, ratios, runHeats, type Settings } from '../heat.js';
import { mathjs, rowsOf, store } from '../peers/mathjs.js';
import { contender } from '../race.js';
import { format, type Report } from '../report.js';
import { isComplex, optionsOf } from '../workload.js';

function oneAtATime(compiling: 'once' | 'for each row'): Entrant {
  return (workload, data) => {
    const options = optionsOf(workload);
    const compiled = compile(workload.source, options);
    const inputs = rowsOf(workload, data).map((row) => Object.fromEntries(row));
    const complex = isComplex(workload.type);
    return contender(data, () => {
      for (let row = 0; row < data.rows; row++) {
        const formula = compiling === 'once' ? compiled : compile(workload.source, options);
        store(data.out, row, complex, formula.evaluate(inputs[row]));
      }
    });
  };
}

export async function single(settings: Settings): Promise<Report> {
  const heats = (compiling: 'once' | 'for each row', rows: number) =>
    runHeats({ ours: oneAtATime(compiling), mathjs: mathjs(compiling) }, { ...onFormulas(settings), rows });
  const warm = await heats('once', 2048);
  // V8 takes over a second to optimise either compiler, which would fall on the first workloads.
  await heats('for each row', 64);
  const cold = await heats('for each row', 64);
  const table = {
    caption: 'Nanoseconds per call.',
    columns: ['Workload', 'evaluate', 'mathjs', 'compile and evaluate', 'mathjs'],
    rows: warm.timed.map(({ name, ns }, at) => {
      const first = cold.timed[at].ns;
      return [name, ...[ns.ours, ns.mathjs, first.ours, first.mathjs].map(format)];
    }),
  };
  const measures = [
    { title: 'One `evaluate`: ns', figures: warm.timed.map(({ name, ns }) => ({ name, value: ns.ours })) },
    { title: 'The same: speed over mathjs', figures: ratios(warm.timed, 'mathjs', 'ours') },
    {
      title: '`compile` and one `evaluate`: time over mathjs',
      figures: ratios(cold.timed, 'ours', 'mathjs'),
    },
  ];
  return { tables: [table], measures, notes: warm.notes };
}
