/**
 * An infinity or a NaN survives a sum or a product, and a zero survives a product. So of a chain of such
 * operations only the last result needs a look.
 */
import type { Register, Symptom } from '@formula77/operations';
import { opcodes } from '../opcodes.js';
import type { Instruction, Tape } from '../tape.js';

export type ArithmeticSign = Exclude<Symptom['sign'], 'true'>;

type Field = 'a' | 'b' | 'c';

/** For each family, the operands whose sign shows in its result. A zero may come out as a NaN. */
const carriers: Record<ArithmeticSign, ReadonlyMap<string, readonly Field[]>> = {
  'not-finite': new Map([
    ...['add', 'sub', 'mul'].map((family): [string, Field[]] => [family, ['a', 'b']]),
    ...['div', 'neg', 'abs', 'sqrt', 'f32_from', 'f64_from'].map((family): [string, Field[]] => [
      family,
      ['a'],
    ]),
    ['recover', ['c']],
  ]),
  zero: new Map([
    ['mul', ['a', 'b']],
    ...['div', 'neg', 'abs', 'sqrt'].map((family): [string, Field[]] => [family, ['a']]),
    ['recover', ['c']],
  ]),
};

const UNWATCHED = -1;

/** Whether every row of the guard `inner` is plainly a row of `outer`. */
function isWithin(instructions: readonly Instruction[], inner: Register, outer: Register): boolean {
  if (outer === UNWATCHED) return false;
  // A check under a guard that is always false is never recorded, so a constant guard is true.
  if (inner === outer || instructions[outer].op === opcodes.constant_bool) return true;
  const { op, a, b } = instructions[inner];
  return op === opcodes.and_bool && (a === outer || b === outer);
}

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

/** For each check instruction with this sign, the values that no other check's look takes care of. */
export function findSinks(tape: Tape, sign: ArithmeticSign): Map<Register, Register[]> {
  const { instructions } = tape;
  const checks = checksByValue(tape, sign);
  const sinks = new Map<Register, Register[]>();
  if (checks.size === 0) return sinks;
  /** The guard under which the sign in each register is noticed. */
  const watchedUnder = new Int32Array(instructions.length).fill(UNWATCHED);

  const watch = (value: Register, guard: Register): boolean => {
    if (isWithin(instructions, guard, watchedUnder[value])) return false;
    watchedUnder[value] = guard;
    return true;
  };

  for (let value = instructions.length - 1; value >= 0; value--) {
    for (const check of checks.get(value) ?? []) {
      if (watch(value, instructions[check].b)) sinks.set(check, [...(sinks.get(check) ?? []), value]);
    }
    if (watchedUnder[value] === UNWATCHED) continue;
    const instruction = instructions[value];
    for (const field of carriers[sign].get(instruction.op.family) ?? []) {
      watch(instruction[field], watchedUnder[value]);
    }
  }
  return sinks;
}
