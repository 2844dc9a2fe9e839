/** The command `run` from file to file: its time beside DuckDB's, and its memory at ten times the rows. */
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Column, dateDay, float32, int32, Table, tableFromArrays, tableToIPC, utf8 } from '@uwdata/flechette';
import { inScratchFolder } from '../../gfortran/compiler.js';
import { callInChild } from '../child.js';
import type { Settings } from '../heat.js';
import type { CsvTask } from '../peers/csv.js';
import { assertAgreement } from '../race.js';
import { format, type Report } from '../report.js';

const formula =
  '-42.379 + 2.04901523*T + 10.14333127*RH - .22475541*T*RH - .00683783*T*T - .05481717*RH*RH' +
  ' + .00122874*T*T*RH + .00085282*T*RH*RH - .00000199*T*T*RH*RH';

/** A table is this many rows over and over. It is also the size of pyarrow's record batches in a Feather file. */
const PAGE_ROWS = 1 << 16;
const DAY = 86_400_000;

const command = new URL('../command.js', import.meta.url).href;
const peers = new URL('../peers/csv.js', import.meta.url).href;

function makePage() {
  const column = <Cell>(cell: (row: number) => Cell) =>
    Array.from({ length: PAGE_ROWS }, (_, row) => cell(row));
  return {
    id: column((row) => 1_000_000 + row),
    station: column((row) => `ST${row % 977}`),
    date: column((row) => DAY * (18_000 + (row % 1461))),
    T: column((row) => (8000 + ((row * 7919) % 3001)) / 100),
    RH: column((row) => (400 + ((row * 104_729) % 601)) / 10),
  };
}

function writeCsv(path: string, pages: number): void {
  const { id, station, date, T, RH } = makePage();
  const day = (row: number) => new Date(date[row]).toISOString().slice(0, 10);
  const page = id.map((_, row) => `${id[row]},${station[row]},${day(row)},${T[row]},${RH[row]}\n`).join('');
  writeFileSync(path, 'id,station,date,T,RH\n');
  for (let count = 0; count < pages; count++) appendFileSync(path, page);
}

function writeArrow(path: string, pages: number): void {
  const types = { id: int32(), station: utf8(), date: dateDay(), T: float32(), RH: float32() };
  const { schema, children } = tableFromArrays(makePage(), { types });
  const columns = children.map(({ data }) => new Column(new Array(pages).fill(data[0])));
  writeFileSync(path, tableToIPC(new Table(schema, columns), { format: 'file' }) as Uint8Array);
}

interface Run {
  readonly seconds: number;
  readonly megabytes: number;
}

/** The whole process, with the start of Node. */
function timeCommand(input: string, output: string): Run {
  rmSync(output, { force: true });
  const start = performance.now();
  const args = ['run', formula, input, '-o', output, '--threads', '1'];
  const megabytes = callInChild<number>(command, 'runCommand', args);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

function timePeer(name: string, task: CsvTask, ours: readonly number[]): number {
  rmSync(task.output, { force: true });
  const seconds = callInChild<number>(peers, name, task);
  if (Number.isNaN(seconds)) return seconds;
  assertAgreement(name, 'real', ours, lastColumn(task.output));
  return seconds;
}

function lastColumn(csv: string): number[] {
  const lines = readFileSync(csv, 'latin1').split('\n', PAGE_ROWS).slice(1);
  return lines.map((line) => Number(line.slice(line.lastIndexOf(',') + 1)));
}

function measure(folder: string, pages: number, rounds: number) {
  const [csv, arrow, csvOut, arrowOut] = ['in.csv', 'in.arrow', 'out.csv', 'out.arrow'].map((name) =>
    join(folder, name),
  );
  writeCsv(csv, pages);
  writeArrow(arrow, pages);
  const task = { formula, input: csv, output: join(folder, 'peer.csv') };
  const turns = Array.from({ length: rounds }, () => {
    const ours = { csv: timeCommand(csv, csvOut), arrow: timeCommand(arrow, arrowOut) };
    const results = lastColumn(csvOut);
    return {
      ...ours,
      duckDb: timePeer('timeDuckDb', task, results),
      udsv: timePeer('timeUdsv', task, results),
    };
  });
  writeCsv(csv, 0);
  const startUps = turns.map(() => timeCommand(csv, csvOut));
  const best = (runs: Run[]) => runs.toSorted((a, b) => a.seconds - b.seconds)[0];
  writeCsv(csv, 10 * pages);
  writeArrow(arrow, 10 * pages);
  return {
    startUp: best(startUps),
    csv: best(turns.map((turn) => turn.csv)),
    arrow: best(turns.map((turn) => turn.arrow)),
    duckDb: Math.min(...turns.map((turn) => turn.duckDb)),
    udsv: Math.min(...turns.map((turn) => turn.udsv)),
    longCsv: timeCommand(csv, csvOut),
    longArrow: timeCommand(arrow, arrowOut),
  };
}

export function tables({ rows: askedRows, rounds }: Settings): Report {
  const pages = Math.ceil(askedRows / PAGE_ROWS);
  const rows = pages * PAGE_ROWS;
  const { startUp, csv, arrow, duckDb, udsv, longCsv, longArrow } = inScratchFolder((folder) =>
    measure(folder, pages, Math.min(rounds, 3)),
  );
  const ours = [
    { name: 'CSV', short: csv, long: longCsv },
    { name: 'Arrow', short: arrow, long: longArrow },
  ];
  const table = {
    caption:
      `The heat index added to a table of five columns, on one thread: ${format(rows)} rows, and ten times as many. ` +
      "formula77's times are those of the whole process; the others leave out start-up.",
    columns: ['Way', 'Seconds', 'Peak MB', 'Seconds, 10 times', 'Peak MB, 10 times'],
    rows: [
      ...ours.map(({ name, short, long }) => [
        `formula77 run, ${name} to ${name}`,
        ...[short.seconds, short.megabytes, long.seconds, long.megabytes].map(format),
      ]),
      ['formula77 run, no rows', format(startUp.seconds), format(startUp.megabytes), '', ''],
      ['DuckDB, CSV to CSV', format(duckDb), '', '', ''],
      ['uDSV and the library, CSV to CSV', format(udsv), '', '', ''],
    ],
  };
  const measures = [
    {
      title: 'The command, CSV to CSV: time over DuckDB',
      figures: [{ value: csv.seconds / duckDb }],
      aim: { eachAtMost: 2 },
    },
    {
      title: 'The command, ten times the rows: peak MB',
      figures: ours.map(({ name, long }) => ({ name, value: long.megabytes })),
      aim: { eachAtMost: 250 },
    },
  ];
  return {
    tables: [table],
    measures,
    notes: Number.isNaN(duckDb) ? ['DuckDB (@duckdb/node-api) is absent.'] : [],
  };
}
