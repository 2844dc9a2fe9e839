/** A program, lowered for one way of giving its arrays, with the engine that runs it. */
import { JsGraphEngine } from '@formula77/evaluator/internal';
import { blanks, layouts, type Scalar } from '@formula77/operations';
import type { Tally, Tape } from '@formula77/tape';
import type { CallLink, Graph, GraphCheck, GraphJob, LoweredProgram } from '@formula77/tape/internal';
import type { Program } from '@formula77/types';
import { type AnyEngine, type Choice, engineFor, runsInAddon } from './backend.js';
import { InputBinder } from './binding/inputs.js';
import type { Finding } from './faults.js';
import type { Options } from './interface.js';

function tapesOf(code: Tape | Graph): readonly Tape[] {
  return 'nodes' in code ? code.nodes.map(({ tape }) => tape) : [code];
}

export class Executable {
  readonly code: Tape | Graph;
  readonly binder: InputBinder;
  readonly engine: AnyEngine;
  /** Whether its asynchronous jobs run on other threads. */
  readonly leavesEventLoop: boolean;
  /** Whether a job ends at a fatal fault. On a tape that is not worth it, unless it calls the caller's functions. */
  readonly stopsAtFault: boolean;
  readonly callsFunctions: boolean;
  #readsRowNumber: boolean | undefined;
  #tracer: JsGraphEngine | undefined;

  constructor(
    private readonly program: Program,
    readonly lowered: LoweredProgram,
    choice: Choice,
    options: Options,
  ) {
    const { code } = lowered;
    this.code = code;
    this.binder = new InputBinder(program.inputs, lowered);
    this.leavesEventLoop = runsInAddon(code, choice);
    this.engine = engineFor(code, choice, this.leavesEventLoop, options);
    this.callsFunctions = tapesOf(code).some(({ calls }) => calls.length > 0);
    this.stopsAtFault = options.faults !== 'continue' && ('nodes' in code || this.callsFunctions);
  }

  get readsRowNumber(): boolean {
    const reads = ({ instructions }: Tape): boolean => instructions.some(({ op }) => op.family === 'row');
    this.#readsRowNumber ??= tapesOf(this.code).some(reads);
    return this.#readsRowNumber;
  }

  /** Whether finding a fault's chain of calls may need its row's inputs again. */
  get rereadsRows(): boolean {
    return 'nodes' in this.code && this.code.sharedRoutines.length > 0;
  }

  /** What an output holds in a row that is not evaluated. A complex one holds it in both parts. */
  blankOf(port: number): Scalar {
    const { value } = this.program.outputs[port];
    if (value.type !== 'character') return blanks[layouts[value.type].kind];
    return ' '.repeat(('variable' in value && value.variable.length) || 0);
  }

  /** Runs a job that is all of a call, and gives its faults. */
  runWhole(job: GraphJob): Finding[] {
    return this.inOrderOfTime(this.engine.run(job)).map((tally) => this.findingOf(job, tally));
  }

  /** By row, and then by time. A graph's engine has sorted them, and a tape's checks are numbered in that order. */
  inOrderOfTime(tallies: readonly Tally[]): readonly Tally[] {
    if ('nodes' in this.code || tallies.length < 2) return tallies;
    return tallies.toSorted((a, b) => a.row - b.row || a.check - b.check);
  }

  /** Identifies a fault across jobs. In a graph, several checks may stand for one place in the source. */
  placeOf({ check }: Tally): number {
    return 'nodes' in this.code ? this.code.checks[check].place : check;
  }

  findingOf(job: GraphJob, tally: Tally): Finding {
    const { count, row } = tally;
    return { check: this.code.checks[tally.check], count, row, calls: this.#callsAt(job, tally) };
  }

  #callsAt(job: GraphJob, tally: Tally): readonly CallLink[] {
    if ('nodes' in this.code) {
      this.#tracer ??= new JsGraphEngine(this.code, { generate: 'never' });
      return this.#tracer.callsAt(job, tally);
    }
    const calls: CallLink[] = [];
    const check: Partial<GraphCheck> = this.code.checks[tally.check];
    for (let link = check.link; link !== undefined; link = link.outer) calls.push(link);
    return calls;
  }
}
