/** Runs a tape on one row of which only a part is known. What depends on the rest is `undefined`. */
import { blanks, type Complex, type Kind, type Scalar } from '@formula77/operations';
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
  const registers: Maybe[] = [];
  let imaginary: Maybe;

  function primitive(instruction: Instruction): Maybe {
    const { op, a, b, c, d } = instruction;
    const args = [a, b, c, d].slice(0, op.args.length).map((register) => registers[register]);
    imaginary = undefined;
    if (args.includes(undefined)) return despiteGaps(instruction, args);
    const result = op.apply?.(...(args as never[]));
    if (!op.pair) return result as Scalar;
    imaginary = (result as Complex).im;
    return (result as Complex).re;
  }

  function execute(instruction: Instruction): Maybe {
    const { op, a, b, c } = instruction;
    switch (op.family) {
      case 'constant':
        return tape.constants[a];
      case 'input':
        return surroundings.ports[a]?.[b];
      case 'row':
        return surroundings.row;
      case 'load': {
        const [table, offset] = [surroundings.tables[b], registers[a]];
        if (table === undefined || offset === undefined) return undefined;
        return table[offset as number] ?? blanks[op.result as Kind];
      }
      case 'imaginary':
        return imaginary;
      case 'call': {
        const site = tape.calls[b];
        const args = site.args.map((register) => registers[register]);
        const parts = surroundings.call(site, args, registers[a]);
        imaginary = parts[1];
        return parts[0];
      }
      case 'check':
        surroundings.check(tape.checks[c], registers[a], registers[b]);
        return undefined;
      default:
        return primitive(instruction);
    }
  }

  for (const instruction of tape.instructions) registers.push(execute(instruction));
}
