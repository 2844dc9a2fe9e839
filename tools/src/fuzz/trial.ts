/** What must hold for any text. A trial throws where something does not. */
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { parseBlock, parseExpression, print } from '@formula77/syntax';
import {
  type Backend,
  type Block,
  check,
  checkBlock,
  compile,
  compileBlock,
  type Diagnostic,
  explain,
  type FaultReport,
  type Formula,
  FormulaError,
  type Options,
} from 'formula77';
import { Random } from '../gfortran/random.js';
import type { Sample } from './corpus.js';
import { randomTable, type Table } from './inputs.js';
import { randomTrial } from './mutate.js';

/** How far a text got. */
export type Reach = 'refused' | 'compiled' | 'evaluated';

const ROWS = 3;

/** Gives the failure, as text that says how to see it again, or else how far the seed's text got. */
export function runTrial(seed: number, backends: readonly Backend[]): { reach: Reach } | { failure: string } {
  const random = new Random(seed);
  const sample = randomTrial(random);
  try {
    return { reach: tryText(sample, random, backends) };
  } catch (error) {
    return {
      failure: `Seed ${seed}: ${(error as Error).stack}\n${inspect(sample, { depth: 3, maxStringLength: 3000 })}`,
    };
  }
}

function tryText(sample: Sample, random: Random, backends: readonly Backend[]): Reach {
  const { source, isBlock } = sample;
  const options = { ...sample.options, seed: 1 };
  printsAndParses(source, isBlock, options);
  if (options.declarations) printsAndParses(options.declarations as string, true, options);

  const { diagnostics, inputs = [] } = (isBlock ? checkBlock : check)(source, options);
  for (const diagnostic of diagnostics) isWellFormed(diagnostic, source, options);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const table = randomTable(random, inputs, ROWS);
  if (!isBlock) outcomeOf(() => explain(source, table.rows[0], options));

  const [first, ...others] = backends.map((backend) => run(source, isBlock, { ...options, backend }, table));
  for (const other of others) assert.deepEqual(other, first, 'the backends differ');
  assert.equal(first.refusal, error?.code, `check finds ${error?.code}, and compile ${first.refusal}`);
  if (error) return 'refused';
  return first.singly?.some(({ value }) => value !== undefined) ? 'evaluated' : 'compiled';
}

function printsAndParses(text: string, isBlock: boolean, options: Options): void {
  const parse = isBlock ? parseBlock : parseExpression;
  const { tree, diagnostics } = parse(text, options);
  const printed = print(tree, options);
  if (diagnostics.length > 0) return;
  const again = parse(printed, { dialect: options.dialect });
  assert.deepEqual(again.diagnostics, [], `the printed text has errors:\n${printed}`);
  assert.deepEqual(contents(again.tree), contents(tree), `the printed text has another tree:\n${printed}`);
}

/** All of a tree but its ranges, as a flat list, since a tree may be too deep to compare by recursion. */
function contents(tree: object): unknown[] {
  const flat: unknown[] = [];
  const waiting = [tree];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    for (const [key, value] of Object.entries(node)) {
      if (/(?:start|end)$/i.test(key)) continue;
      flat.push(key, typeof value === 'object' ? Object.keys(value).length : value);
      if (typeof value === 'object') waiting.push(value);
    }
  }
  return flat;
}

function isWellFormed(
  { message, help, span }: Diagnostic,
  source: string,
  { declarations = '' }: Options,
): void {
  const { length } = span.source ? declarations : source;
  assert.ok(
    span.start >= 0 && span.start <= span.end && span.end <= length,
    `a bad span: ${inspect(span)}, ${message}`,
  );
  assert.ok(message !== '' && !message.includes('\n') && help !== '', `a bad message: ${message}; ${help}`);
}

interface Outcome<Value = unknown> {
  readonly value?: Value;
  readonly error?: Pick<FormulaError, 'code' | 'message' | 'row'>;
}

function outcomeOf<Value>(action: () => Value): Outcome<Value> {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return { error: { code: error.code, message: error.message, row: error.row } };
  }
}

interface Run {
  readonly refusal?: string;
  readonly singly?: readonly Outcome[];
  readonly batch?: Outcome;
  readonly status?: Uint8Array;
  readonly reports?: readonly FaultReport[];
}

function run(source: string, isBlock: boolean, given: Options, { rows, columns }: Table): Run {
  const reports: FaultReport[] = [];
  const options: Options = { ...given, onFault: (report) => reports.push(report) };
  const { value: compiled, error } = outcomeOf<Formula | Block>(() =>
    (isBlock ? compileBlock : compile)(source, options),
  );
  if (!compiled) return { refusal: error?.code };

  const singly = rows.map((row) => outcomeOf(() => compiled.evaluate(row)));
  const status = new Uint8Array(rows.length);
  const batch = outcomeOf(() => plain(compiled.batch(columns, { length: rows.length, status, firstRow: 0 })));
  const firstError = singly.find((one) => one.error)?.error;
  assert.equal(
    batch.error?.code,
    firstError?.code,
    `a batch throws ${batch.error?.message}, one value ${firstError?.message}`,
  );
  if (batch.error) return { singly, batch };
  return { singly, batch, status, reports };
}

/** Columns as ordinary arrays, in which all NaNs are equal. */
function plain(result: object): unknown {
  const isColumn = ArrayBuffer.isView(result) || Array.isArray(result);
  return isColumn ? Array.from(result as ArrayLike<unknown>) : Object.values(result).map(plain);
}
