/** The machine that records operations on a tape, each under the guard and at the place in force. */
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
import { opcodeOf, opcodes } from '../opcodes.js';
import { CheckRecord, RangeRecord } from '../records.js';
import type { Check } from '../tape.js';
import { type Guard, split } from './guard.js';

export class Recorder extends Machine {
  readonly builder = new Builder();
  readonly checks: Check[] = [];
  readonly everyRow: Guard = { mask: this.builder.constant('bool', 1) };
  guard: Guard = this.everyRow;
  /** Where the next check is said to be. */
  range: Range = { start: 0, end: 0 };

  constructor(
    readonly rules: Rules,
    public source: Source,
  ) {
    super();
  }

  constant(kind: Kind, value: Scalar): Register {
    return this.builder.constant(kind, value);
  }

  known(register: Register): Scalar | undefined {
    return this.builder.known(register);
  }

  op(family: Family, kind: Kind, a: Register, b?: Register, c?: Register, d?: Register): Register {
    return this.builder.emit(opcodeOf(family, kind), a, b, c, d);
  }

  pair(family: Family, kind: Kind, args: Parts): Parts {
    return this.builder.emitPair(opcodeOf(family, kind), ...args);
  }

  check(code: FaultCode, when: Register, symptom?: Symptom): void {
    if (this.known(when) === 0 || this.known(this.guard.mask) === 0) return;
    const { fatal } = faultUnder(this.rules, code);
    // A copy of the range lets the typed tree go.
    const range = new RangeRecord(this.range.start, this.range.end);
    this.builder.append(opcodes.check, when, this.guard.mask, this.checks.length);
    this.checks.push(new CheckRecord(code, fatal, this.source, range, symptom));
  }

  /** One is on the fast path of every function. */
  shield(kind: Kind, argument: Register): Register {
    if (this.guard === this.everyRow || this.known(argument) !== undefined) return argument;
    return this.select(kind, this.guard.mask, argument, this.constant(kind, 1));
  }

  /** Divides the guard in force by a condition. */
  split(condition: Register): [Guard, Guard] {
    return split(this.builder, this.guard, condition);
  }
}
