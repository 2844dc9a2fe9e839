/** Explains one row of statements or of a routine. The caller runs the program, since it binds the inputs. */
import type { Value } from '@formula77/operations';
import type { Dialect, Span } from '@formula77/syntax';
import { type CheckedBlock, type Program, widened } from '@formula77/types';
import { reasonFor, shownInJavaScript } from '../explain/javascript.js';
import type { ExplainOptions } from '../explain/options.js';
import { shown, shownStep, withoutGaps } from '../explain/shown.js';
import { excerpt } from '../spelling.js';
import { diagnose } from '../warnings/diagnose.js';
import type { Site } from './events.js';
import type { BlockDivergence, BlockExplanation, ExplainedStatement, RowFault } from './explanation.js';
import { instrument } from './instrument.js';
import type { Access, Entry } from './log.js';
import { probeFunctions } from './probes.js';
import { Recorder } from './recorder.js';

/** How the row ended. */
export interface Outcome {
  /** One for each output, unless there is a `fault`. */
  readonly values?: readonly Value[];
  readonly fault?: RowFault;
  readonly faults: readonly RowFault[];
}

interface TraceRequest {
  /** It has no errors. */
  readonly checked: CheckedBlock;
  readonly dialect: Dialect;
  readonly missing: readonly string[];
  /** The numbers that were given for inputs of single precision, with all their digits. */
  readonly singleInputs: readonly number[];
  /** Evaluates a program that has the checked one's inputs and outputs, with these functions added. */
  run(program: Program, functions: NonNullable<ExplainOptions['functions']>): Outcome;
}

export function trace(request: TraceRequest): BlockExplanation {
  const { checked, dialect, missing } = request;
  const program = checked.program as Program;
  const recorder = new Recorder(program.rules, request.singleInputs);
  const { values, fault, faults } = missing.length === 0 ? runWatched(request, recorder) : NOT_RUN;
  const { log, position } = recorder;
  const lastPath = position.path;
  log.pin(lastPath);
  const entries = log.kept();
  const faulty = fault && lastPath.findLast(({ site }) => overlaps(spanOf(site), fault.span));
  return withoutGaps({
    entry: checked.entry,
    outputs: program.outputs.map(({ name, value: { type } }, at) => ({
      name,
      type,
      ...shown(values?.[at], type, dialect),
    })),
    statements: entries.map((entry, at) => explainEntry(entry, entries[at - 1], dialect)),
    statementsRun: log.statementsRun,
    missing,
    fault: fault && withoutGaps({ ...fault, statement: faulty && entries.indexOf(faulty) }),
    faults,
    divergence: divergenceOf(recorder, entries, dialect),
    warnings: diagnose(checked, dialect),
  });
}

const NOT_RUN: Outcome = { faults: [] };

function runWatched({ checked, run }: TraceRequest, recorder: Recorder): Outcome {
  const { program, events } = instrument(checked.program as Program);
  const call = (value: Value, event: Value): Value => {
    recorder.hear(events[event as number], value);
    return value;
  };
  const functions = Object.values(probeFunctions).map((probe) => [probe.name, { ...probe, call }]);
  return run(program, Object.fromEntries(functions));
}

function spanOf({ unit, range }: Site): Span {
  return unit.source.span(range.start, range.end);
}

function overlaps(a: Span, b: Span): boolean {
  return a.source === b.source && a.file === b.file && a.start < b.end && b.start < a.end;
}

function textOf({ site, turn }: Entry): string {
  if (turn !== undefined) return `turn ${turn}`;
  return site.label === undefined ? excerpt(site.unit.source, site.range) : `loop at label ${site.label}`;
}

function explainEntry(entry: Entry, previous: Entry | undefined, dialect: Dialect): ExplainedStatement {
  const { site, depth, turn, turns, decision, reads, writes } = entry;
  const named = ({ name, type, value }: Access) => ({ name, type, ...shownStep(value, type, dialect) });
  const listed = previous ? previous.statementsBefore + Number(previous.turn === undefined) : 0;
  return withoutGaps({
    kind: turn === undefined ? site.kind : 'turn',
    text: textOf(entry),
    span: spanOf(site),
    routine: site.unit.name,
    depth,
    ...(decision && shown(decision.value, decision.type, dialect)),
    reads: reads.map(named),
    writes: writes.map(named),
    moreWrites: entry.writeCount - writes.length || undefined,
    turns,
    turn,
    leftOut: entry.statementsBefore - listed || undefined,
  });
}

function divergenceOf(
  { parting, rules }: Recorder,
  entries: readonly Entry[],
  dialect: Dialect,
): BlockDivergence | undefined {
  if (parting === undefined) return undefined;
  const { entry, node, source, own, javascript } = parting;
  return {
    statement: entries.indexOf(entry),
    text: excerpt(source, node),
    span: source.span(node.start, node.end),
    reason: reasonFor(node, rules),
    own: shown(own, widened(node.type), dialect),
    javascript: shownInJavaScript(javascript),
  };
}
