/** Identities that change no bit. They clear away the masks and checks that a formula turns out not to need. */
import type { Register } from '@formula77/operations';
import type { Builder } from './builder.js';
import { opcodes } from './opcodes.js';
import type { Instruction } from './tape.js';

/** `deciding` is the value of one operand that settles the result: 0 for `and`, 1 for `or`. */
function connective(builder: Builder, a: Register, b: Register, deciding: 0 | 1): Register | undefined {
  if (a === b) return a;
  if (builder.known(a) !== undefined) return builder.known(a) === deciding ? a : b;
  if (builder.known(b) !== undefined) return builder.known(b) === deciding ? b : a;
  return undefined;
}

function selection(builder: Builder, { op, a, b, c }: Instruction): Register | undefined {
  if (b === c) return b;
  if (builder.known(a) !== undefined) return builder.known(a) ? b : c;
  const condition = builder.instructions[a];
  if (op.family === 'select' && condition.op === opcodes.not_bool && a >= builder.firstShared) {
    return builder.emit(op, condition.a, c, b);
  }
  if (op !== opcodes.select_bool) return undefined;
  if (builder.known(b) !== undefined)
    return builder.known(b) ? builder.or(a, c) : builder.and(builder.not(a), c);
  if (builder.known(c) !== undefined)
    return builder.known(c) ? builder.or(builder.not(a), b) : builder.and(a, b);
  return undefined;
}

/** Gives an existing register that already holds the instruction's result, if it knows of one. */
export function simplify(builder: Builder, instruction: Instruction): Register | undefined {
  const { op, a, b } = instruction;
  if (op.family === 'select' || op.family === 'recover') return selection(builder, instruction);
  switch (op) {
    case opcodes.and_bool:
      return connective(builder, a, b, 0);
    case opcodes.or_bool:
      return connective(builder, a, b, 1);
    case opcodes.not_bool: {
      const operand = builder.instructions[a];
      return operand.op === opcodes.not_bool ? operand.a : undefined;
    }
    case opcodes.add_i32:
      if (builder.known(a) === 0) return b;
      return builder.known(b) === 0 ? a : undefined;
    case opcodes.mul_i32:
      return builder.known(b) === 1 ? a : undefined;
    default:
      return undefined;
  }
}
