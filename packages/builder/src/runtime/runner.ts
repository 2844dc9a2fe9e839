/** Runs one routine on a caller's inputs, and reports its faults. */
import type { ActiveCall, Span } from './calls.js';
import { type Binder, type Job, raise, requireRows } from './inputs.js';
import type { Cells, ValueType } from './types.js';

/** `status` is the code's number. */
export type FaultKind = readonly [
  code: string,
  message: string,
  status: number,
  fatal: boolean,
  file?: string,
];

/** `place` counts the triples in `Routine.places`. */
type Fail = (place: number, calls?: ActiveCall[]) => void;

export interface Routine {
  readonly inputs: readonly Binder[];
  readonly outputs: readonly (readonly [name: string, type: ValueType])[];
  /** Set where it gives its one output, and not an object. */
  readonly isValue?: true;
  /** What the option `faults` is by default. */
  readonly faults?: 'continue';
  readonly kinds: readonly FaultKind[];
  /** For each place where a fault can arise: its kind, line and column. */
  readonly places: readonly number[];
  /** Runs rows up to one that might have a fault, and gives that row, or else `to`. */
  quick(job: Job, from: number, to: number): number;
  exact(job: Job, row: number, fail: Fail): void;
}

interface Report {
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  readonly row: number;
  readonly fatal: boolean;
  readonly calls?: readonly ActiveCall[];
  count: number;
}

interface Options {
  readonly faults?: 'throw' | 'continue';
  readonly onFault?: (report: Report) => void;
  readonly length?: number;
  readonly status?: Uint8Array;
  readonly firstRow?: number;
}

/** V8 optimises a function that is called often better than a loop that it must enter midway. */
const ROWS_PER_CALL = 8192;

/** The number of the fault `output`, which gives way to any other in `status`. */
const OUTPUT = 14;

function runRows(
  routine: Routine,
  job: Job,
  rows: number,
  { faults = routine.faults, onFault, status }: Options,
): void {
  const reports = new Map<number, Report>();
  const lastRows: number[] = [];
  let row = 0;
  const fail: Fail = (place, calls) => {
    const [kind, line, column] = routine.places.slice(3 * place, 3 * place + 3);
    const [code, message, number, fatal, file] = routine.kinds[kind];
    const report = reports.get(place) ?? {
      code,
      message,
      span: { file, line, column },
      row,
      fatal,
      calls,
      count: 0,
    };
    if (fatal && faults !== 'continue') {
      raise(
        code,
        `${message}${job.isBatch ? `, in row ${row}` : ''}\n  at ${file ?? 'line'}:${line}:${column}`,
        report,
      );
    }
    if (lastRows[place] !== row) report.count++;
    lastRows[place] = row;
    reports.set(place, report);
    if (status && status[row] % OUTPUT === 0) status[row] = number;
  };
  try {
    while (row < rows) {
      job.prepareRow?.(row);
      const end = Math.min(row + (job.prepareRow ? 1 : ROWS_PER_CALL), rows);
      row = routine.quick(job, row, end);
      if (row === end) continue;
      routine.exact(job, row, fail);
      row++;
    }
  } finally {
    for (const report of reports.values()) onFault?.(report);
  }
}

export function runner(routine: Routine): (isBatch: boolean, inputs?: object, options?: Options) => unknown {
  let nextRow = 0;
  return (isBatch, inputs, options = {}) => {
    const { length, status, firstRow = nextRow } = options;
    const given = new Map(Object.entries(inputs ?? {}).map(([name, value]) => [name.toUpperCase(), value]));
    const job: Job = { given, isBatch, rows: length, inputs: [], tables: [], outputs: [], firstRow };
    const binders = routine.inputs.map((read) => read(job));
    if (status) requireRows(job, 'status', status.length);
    const { rows = 1 } = job;
    for (const bind of binders) bind(rows);
    const results = routine.outputs.map(([, type]): Cells => new type.array(rows * type.width));
    job.outputs.push(...results);
    status?.fill(0);
    nextRow = firstRow + rows;
    runRows(routine, job, rows, options);
    const named = routine.outputs.map(([name, type], port) => {
      const column = results[port];
      return [name, isBatch ? column : (type.get?.(column) ?? column[0])];
    });
    return routine.isValue ? named[0][1] : Object.fromEntries(named);
  };
}
