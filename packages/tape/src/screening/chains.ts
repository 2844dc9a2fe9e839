/**
 * An infinity or a NaN survives a sum or a product, and a zero survives a product. So in a chain of such
 * operations only the last result has to be tested: if `A*B + C` is finite, `A*B` did not overflow.
 */
import type { Register, Symptom } from '@formula77/operations';
import { opcodes } from '../opcodes.js';
import type { Instruction, Tape } from '../tape.js';

/** What a fault leaves in a result: `not-finite` after an overflow, `zero` after an underflow. */
export type ArithmeticSign = Exclude<Symptom['sign'], 'true'>;

type Field = 'a' | 'b' | 'c';

/** For each family, the operands from which its result inherits the symptom. A zero may come out as a NaN. */
const inheritsFrom: Record<ArithmeticSign, ReadonlyMap<string, readonly Field[]>> = {
  'not-finite': new Map([
    ['add', ['a', 'b']],
    ['sub', ['a', 'b']],
    ['mul', ['a', 'b']],
    ['div', ['a']],
    ['neg', ['a']],
    ['abs', ['a']],
    ['sqrt', ['a']],
    ['f32_from', ['a']],
    ['f64_from', ['a']],
    ['recover', ['c']],
  ]),
  zero: new Map([
    ['mul', ['a', 'b']],
    ['div', ['a']],
    ['neg', ['a']],
    ['abs', ['a']],
    ['sqrt', ['a']],
    ['recover', ['c']],
  ]),
};

const UNTESTED = -1;

/** Whether every row of the guard `inner` is plainly a row of `outer`. */
function isWithin(instructions: readonly Instruction[], inner: Register, outer: Register): boolean {
  if (outer === UNTESTED) return false;
  // A check under a guard that is always false is never recorded, so a constant guard is true.
  if (inner === outer || instructions[outer].op === opcodes.constant_bool) return true;
  const { op, a, b } = instructions[inner];
  return op === opcodes.and_bool && (a === outer || b === outer);
}

/** For each register, the check instructions whose fault would show in it. */
function checksByValue(tape: Tape, sign: ArithmeticSign): Map<Register, Register[]> {
  const checks = new Map<Register, Register[]>();
  tape.instructions.forEach(({ op, c }, at) => {
    const symptom = op === opcodes.check ? tape.checks[c].symptom : undefined;
    if (symptom?.sign !== sign) return;
    for (const value of symptom.registers) {
      if (checks.has(value)) checks.get(value)?.push(at);
      else checks.set(value, [at]);
    }
  });
  return checks;
}

/** For each check instruction with this symptom, the values to test: those that no later test covers. */
export function findChainEnds(tape: Tape, sign: ArithmeticSign): Map<Register, Register[]> {
  const { instructions } = tape;
  const checks = checksByValue(tape, sign);
  const ends = new Map<Register, Register[]>();
  if (checks.size === 0) return ends;

  /** For each register, the guard of the rows in which a test would find the symptom there. */
  const testedUnder = new Int32Array(instructions.length).fill(UNTESTED);
  const isCovered = (value: Register, guard: Register): boolean =>
    isWithin(instructions, guard, testedUnder[value]);

  for (let value = instructions.length - 1; value >= 0; value--) {
    for (const check of checks.get(value) ?? []) {
      const guard = instructions[check].b;
      if (isCovered(value, guard)) continue;
      testedUnder[value] = guard;
      ends.set(check, [...(ends.get(check) ?? []), value]);
    }

    const guard = testedUnder[value];
    if (guard === UNTESTED) continue;
    const instruction = instructions[value];
    for (const field of inheritsFrom[sign].get(instruction.op.family) ?? []) {
      const operand = instruction[field];
      if (!isCovered(operand, guard)) testedUnder[operand] = guard;
    }
  }
  return ends;
}
