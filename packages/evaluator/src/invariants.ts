import { registersRead, type Tape } from '@formula77/tape';

/** Marks the registers that hold one value for every row. `single` tells which inputs do. */
export function findInvariant(tape: Tape, single: readonly boolean[]): boolean[] {
  const invariant: boolean[] = [];
  for (const instruction of tape.instructions) {
    const { op, a } = instruction;
    if (op.reads === 'row') invariant.push(op.family === 'input' && single[a]);
    else
      invariant.push(!op.acts && registersRead(instruction, tape).every((register) => invariant[register]));
  }
  return invariant;
}
