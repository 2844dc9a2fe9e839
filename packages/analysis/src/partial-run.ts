/** Runs a tape on one row of which only a part is known. What depends on the rest is `undefined`. */
import { interpret } from '@formula77/evaluator/internal';
import { blanks, type Scalar } from '@formula77/operations';
import type { CallSite, Check, Instruction, Tape } from '@formula77/tape';

export type Maybe = Scalar | undefined;

/** `guard` is whether the row reaches the instruction: 1, 0, or undefined where that is not known. */
export interface Surroundings {
  /** The parts of each input port's value. */
  readonly ports: readonly (readonly Scalar[] | undefined)[];
  readonly tables: readonly (readonly Scalar[] | undefined)[];
  readonly row?: number;
  call(site: CallSite, args: readonly Maybe[], guard: Maybe): readonly Maybe[];
  check(check: Check, fails: Maybe, guard: Maybe): void;
}

/** Some operations have a value even where an operand has none. */
function despiteGaps({ op }: Instruction, [a, b, c]: readonly Maybe[]): Maybe {
  if (op.name === 'and_bool') return a === 0 || b === 0 ? 0 : undefined;
  if (op.name === 'or_bool') return a === 1 || b === 1 ? 1 : undefined;
  if (op.family !== 'select' || a === undefined) return undefined;
  return a ? b : c;
}

export function runPartly(tape: Tape, surroundings: Surroundings): void {
  interpret<Maybe>(tape, [], {
    input: (port, part) => surroundings.ports[port]?.[part],
    load(table, offset, kind) {
      const values = surroundings.tables[table];
      if (values === undefined || offset === undefined) return undefined;
      const isInside = (offset as number) >= 0 && (offset as number) < values.length;
      return isInside ? values[offset as number] : blanks[kind];
    },
    fetch: () => undefined,
    rowNumber: () => surroundings.row,
    call: surroundings.call,
    check(check, fails, guard) {
      surroundings.check(tape.checks[check], fails, guard);
      return false;
    },
    withUnknown: despiteGaps,
  });
}
