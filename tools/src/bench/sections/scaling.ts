/** Ten times the rows: the time, and the memory beyond the caller's arrays. */
import { callInChild } from '../child.js';
import { formula77, type Settings } from '../heat.js';
import { race } from '../race.js';
import { format, type Report } from '../report.js';
import { batchOf, firstRows, makeData, type Workload } from '../workload.js';

/** This makes the smaller batch 64 MB, which is beyond a large cache. Only arithmetic would notice one. */
const bytesPerUsualRow = 64;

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
    const batch = batchOf(workload, backend);
    batch(few, 1);
    const before = peakMegabytes();
    batch(many, 1);
    return peakMegabytes() - before;
  };
  const nativeMegabytes = extraMegabytes('native');
  const javascriptMegabytes = extraMegabytes('js');
  const field = [await formula77('native')(workload, few), await formula77('native')(workload, many)];
  const [fewNanoseconds, manyNanoseconds] = await race(field, 2);
  return { fewNanoseconds, manyNanoseconds, nativeMegabytes, javascriptMegabytes };
}

export function scaling({ workloads, rows: usualRows }: Settings): Report {
  const measured = workloads.map((workload) => {
    const { inputs, out } = makeData(workload, 1);
    const rowBytes = Object.values(inputs).reduce((sum, column) => sum + column.byteLength, out.byteLength);
    // Routines are slow, so they get fewer rows.
    const shares = { arithmetic: bytesPerUsualRow / rowBytes, functions: 1, routine: 1 / 4 };
    const rows = Math.ceil(usualRows * shares[workload.kind]);
    const growth = callInChild<Growth>(import.meta.url, 'measureGrowth', { workload, rows });
    return {
      ...growth,
      name: workload.name,
      rows,
      times: (10 * growth.manyNanoseconds) / growth.fewNanoseconds,
    };
  });
  const table = {
    caption: 'Nanoseconds per row at so many rows and at ten times as many, and the rise in peak memory.',
    columns: ['Workload', 'Rows', 'At these', 'At 10 times', 'Time, times', 'Native, MB', 'JavaScript, MB'],
    rows: measured.map((growth) => [
      growth.name,
      ...[growth.rows, growth.fewNanoseconds, growth.manyNanoseconds, growth.times].map(format),
      ...[growth.nativeMegabytes, growth.javascriptMegabytes].map((megabytes) => megabytes.toFixed(1)),
    ]),
  };
  const times = measured.map(({ name, times }) => ({ name, value: times }));
  const memory = measured.map(({ name, nativeMegabytes, javascriptMegabytes }) => ({
    name,
    value: Math.max(nativeMegabytes, javascriptMegabytes),
  }));
  const measures = [
    { title: 'Ten times the rows: time, times', figures: times, aim: { eachAtMost: 12 } },
    // Two bytes for each row would show as over 4 MB.
    { title: 'The same: MB more, beyond the columns', figures: memory, aim: { eachAtMost: 4 } },
  ];
  return { tables: [table], measures, notes: [] };
}
