/** Finds the instructions that a screening tape keeps. Most of an exact tape only serves its checks. */
import type { Register } from '@formula77/operations';
import type { Instruction, Tape } from '../tape.js';

/** The registers that an instruction reads in a screening tape, where a `recover` is just its third operand. */
function forEachOperand({ op, a, b, c, d }: Instruction, visit: (register: Register) => void): void {
  const count = op.args.length;
  if (op.family !== 'recover') {
    if (count > 0) visit(a);
    if (count > 1) visit(b);
  }
  if (count > 2) visit(c);
  if (count > 3) visit(d);
}

/** Marks the instructions that depend on constants alone, and so may be folded. */
export function findFoldable({ instructions }: Tape): Uint8Array {
  const foldable = new Uint8Array(instructions.length);
  let at = 0;
  const inherit = (operand: Register): void => {
    foldable[at] &= foldable[operand];
  };
  for (; at < instructions.length; at++) {
    const { op } = instructions[at];
    foldable[at] = Number(op.reads === 'nothing');
    forEachOperand(instructions[at], inherit);
  }
  return foldable;
}

/** Marks the inputs, the outputs, what `operandsOfDoubt` gives for each check, and all that these depend on. */
export function findNeeded(
  tape: Tape,
  operandsOfDoubt: (check: Register) => readonly Register[],
): Uint8Array {
  const { instructions } = tape;
  const needed = new Uint8Array(instructions.length);
  const need = (register: Register): void => {
    needed[register] = 1;
  };
  for (const output of tape.outputs) output.registers.forEach(need);
  for (let at = instructions.length - 1; at >= 0; at--) {
    const { family } = instructions[at].op;
    if (family === 'check') operandsOfDoubt(at).forEach(need);
    else if (family === 'input') need(at);
    else if (needed[at]) forEachOperand(instructions[at], need);
  }
  return needed;
}
