/** Ten times the rows, both sizes beyond the cache: the time, and the memory beyond the caller's arrays. */
import { compile } from 'formula77';
import { callInChild } from '../child.js';
import { formula77, type Settings } from '../heat.js';
import { race } from '../race.js';
import { atMost, format, type Report } from '../report.js';
import { firstRows, makeData, optionsOf, type Workload } from '../workload.js';

interface Growth {
  readonly fewNanoseconds: number;
  readonly manyNanoseconds: number;
  readonly nativeMegabytes: number;
  readonly javascriptMegabytes: number;
}

/** Runs in a process of its own, where the peak of resident memory can only come from this workload. */
export async function measureGrowth({
  workload,
  rows,
}: {
  workload: Workload;
  rows: number;
}): Promise<Growth> {
  const many = makeData(workload, 10 * rows);
  const few = firstRows(many, rows);
  const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;
  const extraMegabytes = (backend: 'native' | 'js') => {
    const formula = compile(workload.source, { ...optionsOf(workload), backend });
    formula.batch(few.inputs, { out: few.out, threads: 1 });
    const before = peakMegabytes();
    formula.batch(many.inputs, { out: many.out, threads: 1 });
    return peakMegabytes() - before;
  };
  const nativeMegabytes = extraMegabytes('native');
  const javascriptMegabytes = extraMegabytes('js');
  const field = [await formula77('native')(workload, few), await formula77('native')(workload, many)];
  const [fewNanoseconds, manyNanoseconds] = await race(field, 2);
  return { fewNanoseconds, manyNanoseconds, nativeMegabytes, javascriptMegabytes };
}

export function scaling({ workloads, rows: usualRows }: Settings): Report {
  const rows = 4 * usualRows;
  const measured = workloads.map((workload) => {
    const growth = callInChild<Growth>(import.meta.url, 'measureGrowth', { workload, rows });
    return { ...growth, name: workload.name, times: (10 * growth.manyNanoseconds) / growth.fewNanoseconds };
  });
  const table = {
    caption: `From ${format(rows)} rows to ${format(10 * rows)}: nanoseconds per row, and the rise in peak memory.`,
    columns: ['Workload', 'Fewer rows', 'More rows', 'Time, times', 'Native, MB', 'JavaScript, MB'],
    rows: measured.map((growth) => [
      growth.name,
      ...[growth.fewNanoseconds, growth.manyNanoseconds, growth.times].map(format),
      ...[growth.nativeMegabytes, growth.javascriptMegabytes].map((megabytes) => megabytes.toFixed(1)),
    ]),
  };
  const times = measured.map(({ name, times }) => ({ name, value: times }));
  const memory = measured.map(({ name, nativeMegabytes, javascriptMegabytes }) => ({
    name,
    value: Math.max(nativeMegabytes, javascriptMegabytes),
  }));
  // A single byte for each row would show as 36 MB.
  const targets = [
    atMost('10 times the rows: time', 12, times),
    atMost('10 times the rows: more memory, MB', 4, memory),
  ];
  return { tables: [table], targets, notes: [] };
}
