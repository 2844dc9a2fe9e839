/** The state that lowering carries from statement to statement. */
import type { FaultCode, Register } from '@formula77/operations';
import type { Program, Variable } from '@formula77/types';
import type { Area, Routine } from '@formula77/types/internal';
import { requireFewInstructions } from '../builder.js';
import { Paths } from '../control/paths.js';
import { Survey } from '../control/survey.js';
import type { Bank, Birth } from '../memory/bank.js';
import { Memory } from '../memory/memory.js';
import type { Bounds, Place } from '../memory/place.js';
import type { Storage } from '../memory/storage.js';
import type { CallSite } from '../tape.js';
import { forecastInstructions } from './forecast.js';
import { Ports } from './ports.js';
import { Recorder } from './recorder.js';
import type { SharedCopies } from './sharing.js';

/** The variables of the main program, or of one call of a routine. */
export class Frame {
  readonly places = new Map<Variable, Place>();
  /** An array's bounds, fixed when its routine is entered (5.5.1). */
  readonly bounds = new Map<Variable, readonly Bounds[]>();
  /** Its equivalenced variables. The outermost frame also holds the areas that are saved. */
  readonly areas = new Map<Area, ReadonlyMap<Variable, Storage>>();
  /** The banks that last only as long as the call. */
  readonly banks: Bank[] = [];
  /** Where `RETURN n` leaves its number, if the call has alternate returns. */
  alternate: Place | undefined;

  constructor(
    readonly birth: Birth,
    readonly routine: Routine | undefined,
    readonly lends: ReadonlySet<Variable> | undefined,
    readonly caller?: Frame,
  ) {}
}

export interface Settings {
  readonly seed: number;
  readonly maxSteps: number;
  /** Set where the result must be one tape, however many selects that takes. */
  readonly isOneTape: boolean;
}

/** A formula is worth keeping in one tape, which the engines run fastest. A routine has many nodes anyway. */
const MOST_SELECTS = { formula: 32, routine: 3 };

const MANY_CALLS = 5000;

export class Context {
  readonly m: Recorder;
  readonly paths: Paths;
  readonly ports = new Ports();
  readonly memory: Memory;
  readonly calls: CallSite[] = [];
  readonly outermost: Frame;
  frame: Frame;
  randomCalls = 0;
  /** The statements that have been run at compile time. */
  foldedStatements = 0;
  sharedCopies: SharedCopies | undefined;
  #survey: Survey | undefined;
  #callsExpanded = 0;
  #forecast: number | undefined;

  constructor(
    readonly program: Program,
    readonly settings: Settings,
  ) {
    this.m = new Recorder(program.rules, program.source);
    this.paths = new Paths(this.m);
    this.memory = new Memory(this.m, this.paths, this.ports, () => this.#mostSelects());
    this.outermost = new Frame(this.here(), program.entry, program.entry?.lends ?? program.lends);
    this.frame = this.outermost;
    // V8 allocates an arrow that is assigned to a property as long-lived, and all that it reaches with it.
    this.m.builder.onMany = this.#lookAhead.bind(this);
  }

  /** Calls can multiply without leaving an instruction, so they are counted too. */
  noteCall(): void {
    if (++this.#callsExpanded === MANY_CALLS) this.#lookAhead();
  }

  /** Refuses now a program that would pass the limit on instructions later. */
  #lookAhead(): void {
    this.#forecast ??= forecastInstructions(this.program, this.survey);
    requireFewInstructions(this.#forecast);
  }

  /** It takes a walk over the whole program, which most formulas never need. */
  get survey(): Survey {
    this.#survey ??= new Survey(this.program);
    return this.#survey;
  }

  /** Whether a turn of a loop is being run at compile time, on trial. */
  get isFolding(): boolean {
    return this.m.onRowWork !== undefined;
  }

  /** The current node and rows, as the place where a new bank's life begins. */
  here(): Birth {
    const { nodes } = this.paths;
    return { node: nodes[nodes.length - 1], mask: this.m.guard.mask };
  }

  /** Gives a fault to the rows in which the condition holds, and ends them. */
  abandonWhere(condition: Register, code: FaultCode, detail?: string): void {
    const { m, paths } = this;
    if (m.known(condition) === 0) return;
    m.check(code, condition, undefined, detail);
    const rest = paths.fork(condition);
    paths.abandon();
    paths.follow(rest);
  }

  #mostSelects(): number {
    if (this.settings.isOneTape) return Number.POSITIVE_INFINITY;
    return this.survey.isStraight ? MOST_SELECTS.formula : MOST_SELECTS.routine;
  }
}
