import { availableParallelism } from 'node:os';
import { formula77, ratios, runHeats, type Settings } from '../heat.js';
import { atLeast, format, type Report } from '../report.js';

export async function threads(settings: Settings): Promise<Report> {
  const measure = 'Two threads over one, each functions workload';
  if (availableParallelism() < 2) {
    return { tables: [], targets: [atLeast(measure, 1.7, [])], notes: ['This process has one core.'] };
  }
  const { timed, notes } = await runHeats(
    { one: formula77('native', 1), two: formula77('native', 2) },
    settings,
  );
  const table = {
    caption: 'Nanoseconds per row.',
    columns: ['Workload', 'One thread', 'Two threads', 'Speed-up'],
    rows: timed.map(({ name, ns }) => [name, ...[ns.one, ns.two, ns.one / ns.two].map(format)]),
  };
  return {
    tables: [table],
    targets: [atLeast(measure, 1.7, ratios(timed, 'one', 'two', 'functions'))],
    notes,
  };
}
