/** What missing values, faults and BASIC's rules cost, against the same formula on clean rows. */
import { compile } from 'formula77';
import { Random } from '../../gfortran/random.js';
import { formula77, onFormulas, ratios, runHeats, type Settings, type Timed } from '../heat.js';
import { inBasic } from '../peers/basic.js';
import { contender, race } from '../race.js';
import { format, type Report } from '../report.js';
import {
  type ColumnType,
  type Data,
  isSingle,
  makeData,
  optionsOf,
  type Workload,
  widthOf,
} from '../workload.js';

/** A value for some of the inputs. */
type Spoiler = Readonly<Record<string, number>>;

const continuing = (workload: Workload) =>
  compile(workload.source, { ...optionsOf(workload), backend: 'native', faults: 'continue' });

/** A copy of the inputs, with the spoiler's values in a share of the rows, chosen at random. */
function spoil(workload: Workload, { rows, inputs }: Data, spoiler: Spoiler, share: number): Data['inputs'] {
  const columns = Object.entries(inputs).map(([name, clean]) => {
    const column = clean.slice();
    const width = widthOf(workload.inputs[name][0]);
    const random = new Random(1);
    for (let row = 0; row < rows && name in spoiler; row++) {
      if (random.chance(share)) column.fill(spoiler[name], row * width, (row + 1) * width);
    }
    return [name, column];
  });
  return Object.fromEntries(columns);
}

function missingValue({ inputs }: Workload): Spoiler | undefined {
  const name = Object.keys(inputs).find((name) => !['integer', 'logical'].includes(inputs[name][0]));
  return name === undefined ? undefined : { [name]: Number.NaN };
}

const huge = (type: ColumnType) => (type === 'integer' ? 2 ** 31 - 1 : isSingle(type) ? 3e38 : 1e308);

/** The first of zero, a negative number and a huge one, in one input or in all, that makes every row fault. */
function faultingValue(workload: Workload): Spoiler | undefined {
  const names = Object.keys(workload.inputs);
  const hugeIn = (name: string) => huge(workload.inputs[name][0]);
  const candidates = [() => 0, () => -1, hugeIn].flatMap((value) => [
    ...names.map((name) => ({ [name]: value(name) })),
    Object.fromEntries(names.map((name) => [name, value(name)])),
    Object.fromEntries(names.map((name, at) => [name, at < names.length / 2 ? -value(name) : value(name)])),
  ]);
  const formula = continuing(workload);
  const sample = makeData(workload, 256);
  return candidates.find((spoiler) => {
    const status = new Uint8Array(sample.rows);
    formula.batch(spoil(workload, sample, spoiler, 1), { status });
    return !status.includes(0);
  });
}

async function timeSpoiled(
  workload: Workload,
  { rows, rounds }: Settings,
): Promise<Timed<'clean' | 'missing' | 'faulty'>> {
  const data = makeData(workload, rows);
  // All run on the same arrays, since an array's place in the cache can change a time by a fifth.
  const { inputs: inUse, out } = makeData(workload, rows);
  const field = [{}, missingValue(workload), faultingValue(workload)].map((spoiler) => {
    if (!spoiler) return undefined;
    const formula = continuing(workload);
    const inputs = spoil(workload, data, spoiler, 0.01);
    const entry = contender(data, () => formula.batch(inUse, { out, threads: 1 }));
    const fastestPass = (seconds: number) => {
      for (const [name, column] of Object.entries(inputs)) inUse[name].set(column);
      return entry.fastestPass(seconds);
    };
    return { ...entry, fastestPass };
  });
  const [clean, missing, faulty] = await race(field, rounds);
  return { ...workload, ns: { clean, missing, faulty } };
}

export async function faults(asked: Settings): Promise<Report> {
  const settings = onFormulas(asked);
  const spoiled = [];
  for (const workload of settings.workloads) spoiled.push(await timeSpoiled(workload, settings));
  const { timed } = await runHeats({ fortran: formula77('native'), basic: inBasic }, settings);
  const missing = ratios(spoiled, 'missing', 'clean');
  const faulty = ratios(spoiled, 'faulty', 'clean');
  const basic = ratios(timed, 'basic', 'fortran');
  const table = {
    caption:
      'Time over the clean time. A dash: the formula cannot have such rows, or cannot be said in BASIC.',
    columns: ['Workload', 'Clean, ns per row', '1% NaN', '1% faulting', 'BASIC'],
    rows: spoiled.map(({ name, ns }, at) => [
      name,
      ...[ns.clean, missing[at].value, faulty[at].value, basic[at].value].map(format),
    ]),
  };
  const measures = [
    { title: '1% of rows NaN: time over the usual', figures: missing, aim: { eachAtMost: 1.2 } },
    { title: '1% of rows fault: time over the usual', figures: faulty, aim: { eachAtMost: 4 } },
    { title: 'BASIC: time over Fortran', figures: basic, aim: { eachAtMost: 1.5 } },
  ];
  return { tables: [table], measures, notes: [] };
}
