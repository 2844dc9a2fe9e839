/** The command `run`: opens a table, binds its columns, and streams it through a formula. */

import { existsSync } from 'node:fs';
import { counted, quote, wrongCall } from '../errors.js';
import { type CompiledFormula, compileFormula, type Output } from '../formula.js';
import { type Constants, isAssignment, noteAbsentElements, readConstants } from '../inputs.js';
import { byName, inputNamed } from '../names.js';
import { type FormulaSource, ONE_FLAG_A_FILE, readSource } from '../source.js';
import type { Terminal } from '../terminal.js';
import { reportWarnings } from '../warnings.js';
import { type Binding, bindColumns, readBindFlags, withColumnTypes, withFreeNames } from './binding.js';
import { openDestination } from './destination.js';
import { isGzipName } from './endings.js';
import type { RunFlags } from './flags.js';
import { openTable } from './input.js';
import { createWriter, outputStyle } from './output.js';
import { Progress } from './progress.js';
import { gridTable, type Range, takeRanges } from './ranges.js';
import { RowEvaluator, statusOutput } from './rows.js';
import { type ByteSource, openFile, openStream } from './source.js';
import type { Table } from './table.js';
import { nameKey, TitleIndex } from './titles.js';

/** What the command line asks for. */
interface Request {
  readonly source: FormulaSource;
  readonly assignments: readonly string[];
  readonly binds: ReadonlyMap<string, string>;
  /** The table's file, if one is named. */
  readonly path: string | undefined;
  /** What has been opened, to be closed at the end. The file or pipe comes first. */
  readonly opened: ByteSource[];
  readonly flags: RunFlags;
}

interface Prepared {
  readonly formula: CompiledFormula;
  readonly constants: Constants;
  readonly table: Table;
}

export async function runOverTable(operands: string[], flags: RunFlags, terminal: Terminal): Promise<void> {
  terminal.quiet = flags.quiet === true;
  const { source, rest } = await readSource(operands, flags, terminal);
  const { path, assignments } = splitOperands(rest, source);
  const binds = readBindFlags(flags.bind);
  const request: Request = { source, assignments, binds, path, opened: [], flags };
  try {
    await transform(await prepare(request, terminal), request, terminal);
  } finally {
    for (const bytes of request.opened.toReversed()) await bytes.close();
  }
}

function splitOperands(
  operands: readonly string[],
  { files }: FormulaSource,
): { path?: string; assignments: string[] } {
  const paths = operands.filter((operand) => !isAssignment(operand));
  if (paths.length > 1) {
    throw wrongCall(
      `run takes one table, but ${quote(paths[0])} and ${quote(paths[1])} both follow the formula`,
      `${files ? ONE_FLAG_A_FILE : 'put the whole expression in quotes'}, and name the output with -o`,
    );
  }
  // A partitioned data set has paths such as year=2020/part.csv.
  const path = paths[0] ?? operands.find((operand) => existsSync(operand));
  return { path, assignments: operands.filter((operand) => operand !== path) };
}

function openStandardInput(flags: RunFlags, { streams }: Terminal): ByteSource {
  if (streams.stdin.isTTY || flags.file?.includes('-')) {
    throw wrongCall(
      'no table is given',
      "name a file after the formula or pipe a table in, or give a range such as X=1:10; 'eval' needs none",
    );
  }
  return openStream(streams.stdin, 'standard input');
}

/** The formula comes first where it can, since its names help to find the header. */
async function prepare(request: Request, terminal: Terminal): Promise<Prepared> {
  const { assignments, binds, flags } = request;
  const typedTable = flags.arrowTypes ? await openInput(new Set(), request, terminal) : undefined;
  const source = typedTable ? withColumnTypes(request.source, typedTable, binds) : request.source;
  const formula = compileFormula(source, flags);
  reportWarnings(source, terminal);
  const { ranges, rest } = takeRanges(assignments, formula.inputs);
  const constants = readConstants(rest, formula.inputs, source, terminal);
  const inputs = byName(formula.inputs);
  for (const name of [...binds.keys(), ...ranges.map((range) => range.name)]) {
    if (constants.has(name))
      throw wrongCall(`${name} has both a value and a column`, 'give only one of them');
    if (inputNamed(name, inputs)) continue;
    const help = "in --bind NAME=COLUMN the formula's name comes first";
    terminal.report('warning', { code: 'unused', message: `the formula has no input ${name}`, help });
  }
  if (ranges.length > 0) return { formula, constants, table: openGrid(ranges, request) };
  const names = [...inputs.keys(), ...binds.keys()].filter((name) => !constants.has(name));
  const wanted = new Set(names.map((name) => nameKey(binds.get(name) ?? name)));
  return { formula, constants, table: typedTable ?? (await openInput(wanted, request, terminal)) };
}

async function openInput(wanted: ReadonlySet<string>, request: Request, terminal: Terminal): Promise<Table> {
  const { path = '-', opened, flags } = request;
  let bytes = path === '-' ? openStandardInput(flags, terminal) : await openFile(path);
  opened.push(bytes);
  const [first, second] = await bytes.peek(2);
  if (first === 0x1f && second === 0x8b) {
    bytes = (await import('./gzip.js')).gunzipped(bytes);
    opened.push(bytes);
  }
  return openTable(bytes, wanted, flags);
}

function openGrid(ranges: readonly Range[], { path, opened, flags }: Request): Table {
  if (path === undefined && opened.length === 0) return gridTable(ranges, flags);
  throw wrongCall(
    `${ranges[0].name} is a range, which stands in place of a table`,
    `leave the table out, or give ${ranges[0].name} one value`,
  );
}

/** Binds the columns, and says where the choice is not plain. */
function bind({ formula, constants, table }: Prepared, { binds }: Request, terminal: Terminal): Binding[] {
  const bindings = bindColumns(formula.inputs, table, binds, new Set(constants.keys()));
  for (const { input, column } of bindings) {
    const title = table.columns[column];
    if (binds.has(input.name) || nameKey(title) === input.name) continue;
    terminal.note('bound', `${input.name} is read from the column ${quote(title)}`);
  }
  const index = new TitleIndex(constants.size > 0 ? table.columns : []);
  for (const name of constants.keys()) {
    if (index.find(name).length > 0)
      terminal.note('constant', `${name} has the value given, and its column is not read`);
  }
  noteAbsentElements(
    formula.inputs,
    [...constants.keys(), ...bindings.map(({ input }) => input.name)],
    terminal,
  );
  return bindings;
}

async function transform(prepared: Prepared, request: Request, terminal: Terminal): Promise<void> {
  const { formula, constants, table } = prepared;
  const { opened, flags } = request;
  const bindings = bind(prepared, request, terminal);
  const outputs = titledOutputs(formula, table, flags, terminal);
  const style = outputStyle(table, flags, terminal);
  const rows = new RowEvaluator({ formula, table, bindings, constants, flags, terminal });
  const progress = new Progress(terminal, opened[0], flags);

  const pack = isGzipName(flags.output ?? '') ? (await import('./gzip.js')).gzipping : undefined;
  const destination = await openDestination(flags.output, terminal);
  const sink = pack?.(destination) ?? destination;
  try {
    const writer = await createWriter({ table, style, outputs, sink, flags, numbers: formula.style });
    for await (const chunk of table.chunks(rows.mostRows)) {
      await writer.write(chunk, rows.evaluate(chunk));
      progress.show(rows.count);
    }
    await writer.finish();
    await sink.commit();
  } finally {
    terminal.progress('');
    await sink.close();
  }
  for (const note of table.notes()) terminal.note('table', `${table.file}: ${note}`);
  rows.report();
}

function titledOutputs(
  formula: CompiledFormula,
  table: Table,
  flags: RunFlags,
  terminal: Terminal,
): Output[] {
  const titles = flags.as ?? formula.outputs.map(({ name }) => name);
  if (titles.length !== formula.outputs.length) {
    throw wrongCall(
      `--as gives ${counted(titles.length, 'title')}, but the formula has ${counted(formula.outputs.length, 'result')}`,
      "give a title for each result, or choose among a block's results with --outputs",
    );
  }
  const outputs = formula.outputs.map(({ type }, index) => ({ name: titles[index], type }));
  if (flags.status) outputs.push(statusOutput);
  const free = withFreeNames(
    outputs.map(({ name }) => name),
    flags.resultsOnly ? [] : table.columns,
  );
  return outputs.map(({ name, type }, index) => {
    if (free[index] !== name)
      terminal.note('renamed', `there is a column ${name} already, so the result is ${free[index]}`);
    return { name: free[index], type };
  });
}
