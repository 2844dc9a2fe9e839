/** The machine that records operations as instructions. Its fields say which rows are here, and where in the source. */
import {
  type Family,
  type FaultCode,
  faultUnder,
  type Kind,
  Machine,
  type Parts,
  type Register,
  type Rules,
  type Scalar,
  type Symptom,
} from '@formula77/operations';
import type { Range, Source } from '@formula77/syntax';
import { Builder } from '../builder.js';
import { type Guard, split } from '../control/guard.js';
import type { CallLink } from '../graph/graph.js';
import { opcodeOf, opcodes } from '../opcodes.js';
import { CheckRecord, placeKey, RangeRecord } from '../records.js';

export class Recorder extends Machine {
  readonly builder = new Builder();
  readonly checks: CheckRecord[] = [];
  readonly everyRow: Guard = { mask: this.builder.constant('bool', 1) };
  readonly noRow: Guard = { mask: this.builder.constant('bool', 0) };
  guard: Guard = this.everyRow;
  /** Where the next check is said to be, and the calls that led there. */
  range: Range = { start: 0, end: 0 };
  link: CallLink | undefined;
  shared: number | undefined;
  /** Set while a loop's turn is tried at compile time. It ends the trial when something needs a row's values. */
  onRowWork: (() => never) | undefined;
  /** Once a loop has been unrolled in the first node: the rows in which each place has failed so far. */
  #failures: { byPlace: Map<string, Register>; sources: Map<Source, number> } | undefined;

  constructor(
    readonly rules: Rules,
    public source: Source,
  ) {
    super();
  }

  /** Gives the first register of the next node. */
  beginNode(): Register {
    this.#failures = undefined;
    this.builder.firstShared = this.builder.instructions.length;
    return this.builder.firstShared;
  }

  /**
   * A fault's count is of rows, not of turns. A graph's engine sees to that. But a first node whose loops are all
   * unrolled may run as a plain tape, so from here on each check leaves out the rows that have failed at its place.
   */
  countEachPlaceOnce(): void {
    this.#failures ??= { byPlace: new Map(), sources: new Map() };
  }

  noteRowWork(): void {
    this.onRowWork?.();
  }

  constant(kind: Kind, value: Scalar): Register {
    return this.builder.constant(kind, value);
  }

  known(register: Register): Scalar | undefined {
    return this.builder.known(register);
  }

  op(family: Family, kind: Kind, a: Register, b?: Register, c?: Register, d?: Register): Register {
    const result = this.builder.emit(opcodeOf(family, kind), a, b, c, d);
    if (this.onRowWork !== undefined && this.known(result) === undefined) this.onRowWork();
    return result;
  }

  pair(family: Family, kind: Kind, args: Parts): Parts {
    const result = this.builder.emitPair(opcodeOf(family, kind), ...args);
    if (this.known(result[0]) === undefined) this.noteRowWork();
    return result;
  }

  /** An element of a table, or of a bank. */
  read(family: 'load' | 'fetch', kind: Kind, offset: Register, from: number): Register {
    this.noteRowWork();
    return this.builder.emit(opcodeOf(family, kind), offset, from);
  }

  /** A new register with the same value: a select that is left unfolded until the nodes are written out. */
  copy(kind: Kind, register: Register): Register {
    const copy = this.builder.append(opcodeOf('select', kind), this.everyRow.mask, register, register);
    if (kind === 'text') this.builder.textWork.noteLength(copy, this.builder.textWork.lengthOf(register));
    return copy;
  }

  /** The record of a check at the current place in the source. */
  describe(code: FaultCode, symptom?: Symptom, detail?: string): CheckRecord {
    const { fatal } = faultUnder(this.rules, code);
    // A copy of the range lets the typed tree go.
    const range = new RangeRecord(this.range.start, this.range.end);
    return new CheckRecord(code, fatal, this.source, range, symptom, detail, this.link, this.shared);
  }

  check(code: FaultCode, when: Register, symptom?: Symptom, detail?: string): void {
    if (this.known(when) === 0 || this.known(this.guard.mask) === 0) return;
    this.noteRowWork();
    let record = this.describe(code, symptom, detail);
    let fails = when;
    if (this.#failures !== undefined) {
      const { byPlace, sources } = this.#failures;
      const place = placeKey(record, sources);
      const earlier = byPlace.get(place) ?? this.noRow.mask;
      byPlace.set(place, this.or(earlier, this.and(when, this.guard.mask)));
      fails = this.and(when, this.not(earlier));
      // Screening looks at the symptom alone, and so need not compute the earlier failures.
      if (symptom === undefined) record = this.describe(code, { sign: 'true', registers: [when] }, detail);
    }
    this.builder.append(opcodes.check, fails, this.guard.mask, this.checks.length);
    this.checks.push(record);
  }

  /** Gives a function the argument 1 in the rows that skip it, since 1 never takes a function's slow path. */
  shield(kind: Kind, argument: Register): Register {
    if (this.guard === this.everyRow || this.known(argument) !== undefined) return argument;
    return this.select(kind, this.guard.mask, argument, this.constant(kind, 1));
  }

  /** Divides the current rows by a condition. */
  split(condition: Register): [Guard, Guard] {
    this.noteRowWork();
    return split(this.builder, this.guard, condition);
  }

  isInOpenNode(register: Register): boolean {
    return register >= this.builder.firstShared;
  }

  /** An INTEGER plus a constant, wrapping. `(I - 1) + 3` becomes `I + 2`. */
  plus(register: Register, addend: number): Register {
    const [base, constant] = this.#asSum(register);
    const total = (constant + addend) | 0;
    if (base === undefined) return this.constant('i32', total);
    // A source writes `I - 1`, so in that form the two are one instruction.
    if (total < 0) return this.op('sub', 'i32', base, this.constant('i32', -total | 0));
    return this.op('add', 'i32', base, this.constant('i32', total));
  }

  /** How far the second INTEGER lies past the first, if that is plainly the same in every row. */
  distance(from: Register, to: Register): number | undefined {
    const [[base, first], [otherBase, second]] = [this.#asSum(from), this.#asSum(to)];
    return base === otherBase ? (second - first) | 0 : undefined;
  }

  /** `I - 1` gives I and -1. A constant has no base. */
  #asSum(register: Register): [base: Register | undefined, constant: number] {
    const known = this.known(register);
    if (known !== undefined) return [undefined, known as number];
    const { op, a, b } = this.builder.instructions[register];
    const isSum = op === opcodes.add_i32 || op === opcodes.sub_i32;
    const constant = isSum && this.isInOpenNode(register) ? (this.known(b) as number | undefined) : undefined;
    if (constant === undefined) return [register, 0];
    return [a, op === opcodes.add_i32 ? constant : -constant];
  }
}
