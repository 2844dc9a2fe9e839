/** The command `run`: opens a table, binds its columns, and streams it through a formula. */

import { existsSync } from 'node:fs';
import { counted, quote, wrongCall } from '../errors.js';
import { type CompiledFormula, compileFormula, type Output } from '../formula.js';
import { type Constants, isAssignment, readConstants } from '../inputs.js';
import { type FormulaSource, readSource } from '../source.js';
import type { Terminal } from '../terminal.js';
import { reportWarnings } from '../warnings.js';
import {
  bindColumns,
  columnsFor,
  nameKey,
  readBindFlags,
  withColumnTypes,
  withFreeNames,
} from './binding.js';
import { openDestination } from './destination.js';
import type { RunFlags } from './flags.js';
import { createWriter, openTable, outputStyle } from './formats.js';
import { Progress } from './progress.js';
import { RowEvaluator, statusOutput } from './rows.js';
import { type ByteSource, openFile, openStream } from './source.js';
import type { Table } from './table.js';

/** What the command line asks for. */
interface Request {
  readonly source: FormulaSource;
  readonly assignments: readonly string[];
  readonly binds: ReadonlyMap<string, string>;
  readonly bytes: ByteSource;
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
  const { path, assignments } = splitOperands(rest);
  const binds = readBindFlags(flags.bind);
  const bytes = path === '-' ? openStandardInput(flags, terminal) : await openFile(path);
  try {
    const request = { source, assignments, binds, bytes, flags };
    await transform(await prepare(request, terminal), request, terminal);
  } finally {
    await bytes.close();
  }
}

function splitOperands(operands: readonly string[]): { path: string; assignments: string[] } {
  const paths = operands.filter((operand) => !isAssignment(operand));
  if (paths.length > 1) {
    throw wrongCall(
      `run takes one table, but ${quote(paths[0])} and ${quote(paths[1])} both follow the formula`,
      'put the whole expression in quotes, and name the output with -o',
    );
  }
  // A partitioned data set has paths such as year=2020/part.csv.
  const path = paths[0] ?? operands.find((operand) => existsSync(operand)) ?? '-';
  return { path, assignments: operands.filter((operand) => operand !== path) };
}

function openStandardInput(flags: RunFlags, { streams }: Terminal): ByteSource {
  if (streams.stdin.isTTY || flags.file === '-') {
    throw wrongCall(
      'no table is given',
      "name a file after the formula or pipe a table in; 'eval' needs none",
    );
  }
  return openStream(streams.stdin, 'standard input');
}

/** The formula comes first where it can, since its names help to find the header. */
async function prepare(request: Request, terminal: Terminal): Promise<Prepared> {
  const { assignments, binds, bytes, flags } = request;
  const typedTable = flags.arrowTypes ? await openTable(bytes, new Set(), flags) : undefined;
  const source = typedTable ? withColumnTypes(request.source, typedTable, binds) : request.source;
  const formula = compileFormula(source, flags);
  reportWarnings(source, terminal);
  const constants = readConstants(assignments, formula.inputs, source, terminal);
  for (const name of binds.keys()) {
    if (constants.has(name))
      throw wrongCall(`${name} has both a value and a column`, 'give only one of them');
    if (formula.inputs.some((input) => input.name === name)) continue;
    const help = "in --bind NAME=COLUMN the formula's name comes first";
    terminal.report('warning', { code: 'unused', message: `the formula has no input ${name}`, help });
  }
  const fromColumns = formula.inputs.filter(({ name }) => !constants.has(name));
  const wanted = new Set(fromColumns.map(({ name }) => nameKey(binds.get(name) ?? name)));
  return { formula, constants, table: typedTable ?? (await openTable(bytes, wanted, flags)) };
}

async function transform(prepared: Prepared, request: Request, terminal: Terminal): Promise<void> {
  const { formula, constants, table } = prepared;
  const { binds, bytes, flags } = request;
  const bindings = bindColumns(
    formula.inputs.filter(({ name }) => !constants.has(name)),
    table,
    binds,
  );
  for (const name of constants.keys()) {
    if (columnsFor(name, table, binds).length === 0) continue;
    terminal.note('constant', `${name} has the value given, and its column is not read`);
  }
  const outputs = titledOutputs(formula, table, flags, terminal);
  const style = outputStyle(table, flags, terminal);
  const rows = new RowEvaluator({ formula, table, bindings, constants, flags, terminal });
  const progress = new Progress(terminal, bytes, flags);

  const sink = await openDestination(flags.output, terminal);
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
