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
  explainBlock,
  type FaultReport,
  type Formula,
  FormulaError,
  type Options,
  type Span,
} from 'formula77';
import { Random } from '../gfortran/random.js';
import { type Sample, sourceOf } from './corpus.js';
import { randomTable, repeated, type Table } from './inputs.js';
import { randomTrial } from './mutate.js';

/** How far a text got. */
export type Reach = 'refused' | 'compiled' | 'evaluated';

const ROWS = 3;
/** With so many copies of the rows, each backend generates code. */
const COPIES_THAT_GENERATE = 1500;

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

function tryText(given: Sample, random: Random, backends: readonly Backend[]): Reach {
  const sample = { ...given, options: { ...given.options, seed: 1 } };
  const { source, isBlock, name, options } = sample;
  printsAndParses(source, isBlock, name === undefined ? options : { ...options, dialect: 'f77-extended' });
  if (typeof options.declarations === 'string') printsAndParses(options.declarations, true, options);

  const { diagnostics, inputs = [] } = isBlock
    ? checkBlock(sourceOf(sample), options)
    : check(source, options);
  for (const diagnostic of diagnostics) isWellFormed(diagnostic, sample);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const table = randomTable(random, inputs, ROWS);
  const copies = random.chance(0.1) ? COPIES_THAT_GENERATE : 1;

  const [first, ...others] = backends.map((backend) => run(sample, backend, table, copies));
  for (const other of others) assert.deepEqual(other, first, 'the backends differ');
  assert.equal(first.refusal, error?.code, `check finds ${error?.code}, and compile ${first.refusal}`);
  if (!isBlock) outcomeOf(() => explain(source, table.rows[0], options));
  if (error) return 'refused';
  if (isBlock) explainsAsEvaluated(sample, table, first.singly?.[0]);
  return first.singly?.some(({ value }) => value !== undefined) ? 'evaluated' : 'compiled';
}

function explainsAsEvaluated(sample: Sample, { rows }: Table, evaluated: Outcome = {}): void {
  const { value: explanation, error } = outcomeOf(() =>
    explainBlock(sourceOf(sample), rows[0], sample.options),
  );
  if (explanation?.missing.length) return;
  const code = (error ?? explanation?.fault)?.code;
  assert.equal(
    code,
    evaluated.error?.code,
    `explain finds ${code}, and evaluate ${evaluated.error?.message}`,
  );
  if (explanation === undefined || code !== undefined) return;
  const values = explanation.outputs.map(({ value }) => value);
  assert.deepEqual(values, Object.values(evaluated.value as object), 'explain and evaluate differ');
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

function textAround({ source, file }: Span, sample: Sample): string {
  const texts = source === undefined ? sourceOf(sample) : (sample.options.declarations ?? '');
  if (typeof texts === 'string') return texts;
  return (texts.find(({ name }) => name === file) ?? assert.fail(`a span lies in ${file}`)).text;
}

function isWellFormed({ message, help, span }: Diagnostic, sample: Sample): void {
  const { length } = span.end === 0 ? '' : textAround(span, sample);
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

function run(sample: Sample, backend: Backend, table: Table, copies: number): Run {
  const reports: FaultReport[] = [];
  const options: Options = { ...sample.options, backend, onFault: (report) => reports.push(report) };
  const { value: compiled, error } = outcomeOf<Formula | Block>(() =>
    sample.isBlock ? compileBlock(sourceOf(sample), options) : compile(sample.source, options),
  );
  if (!compiled) return { refusal: error?.code };

  const singly = table.rows.map((row) => outcomeOf(() => compiled.evaluate(row)));
  const isNarrow = !('outputs' in compiled) || compiled.outputs.length < 100;
  const times = isNarrow ? copies : 1;
  const length = ROWS * times;
  const status = new Uint8Array(length);
  const batch = outcomeOf(() =>
    plain(compiled.batch(repeated(table, times), { length, status, firstRow: 0 })),
  );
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
