import { availableParallelism } from 'node:os';
import { formula77, ratios, runHeats, type Settings } from '../heat.js';
import { format, type Report } from '../report.js';

export async function threads(settings: Settings): Promise<Report> {
  if (availableParallelism() < 2) return { tables: [], measures: [], notes: ['This process has one core.'] };
  const { timed, notes } = await runHeats(
    { one: formula77('native', 1), two: formula77('native', 2) },
    settings,
  );
  const table = {
    caption: 'Nanoseconds per row.',
    columns: ['Workload', 'One thread', 'Two threads', 'Speed-up'],
    rows: timed.map(({ name, ns }) => [name, ...[ns.one, ns.two, ns.one / ns.two].map(format)]),
  };
  const costly = timed.filter(({ kind }) => kind !== 'arithmetic');
  const measure = {
    title: 'Functions and routines: speed of two threads over one',
    figures: ratios(costly, 'one', 'two'),
    aim: { eachAtLeast: 1.7 },
  };
  return { tables: [table], measures: [measure], notes };
}
