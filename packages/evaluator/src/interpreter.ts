/** Runs a tape an instruction at a time. It needs no start-up time and no `eval`, and is the reference. */
import type { Complex, Kind, Scalar } from '@formula77/operations';
import type { CallSite, Instruction, Tape } from '@formula77/tape';

/** All that lies outside a tape's registers. `Value` includes `undefined` where some values are not known. */
export interface World<Value extends Scalar | undefined = Scalar> {
  input(port: number, part: number, kind: Kind): Value;
  load(table: number, offset: Value, kind: Kind): Value;
  /** Needed only for a graph's node. */
  fetch?(array: number, offset: Value, kind: Kind): Value;
  rowNumber(): Value;
  /** Gives the parts of the result. It is asked whether or not the guard holds. */
  call?(site: CallSite, args: Value[], guard: Value): readonly Value[];
  /** Told of every check, whether or not it fails. Gives true to end the run there. */
  check(check: number, fails: Value, guard: Value): boolean;
  /** The value of a primitive of which an operand is not known. */
  withUnknown?(instruction: Instruction, args: Value[]): Value;
}

type Apply = (a: unknown, b: unknown, c: unknown, d: unknown) => Scalar | Complex;

function fromOutside<Value extends Scalar | undefined>(
  { op, a, b }: Instruction,
  values: readonly Value[],
  world: World<Value>,
): Value {
  const kind = op.result as Kind;
  if (op.reads === 'table') return world.load(b, values[a], kind);
  if (op.reads === 'row') return op.family === 'input' ? world.input(a, b, kind) : world.rowNumber();
  if (world.fetch === undefined) throw new TypeError(`${op.name} can only be run in a graph`);
  return world.fetch(b, values[a], kind);
}

function call<Value extends Scalar | undefined>(
  { op, a, b }: Instruction,
  tape: Tape,
  values: readonly Value[],
  world: World<Value>,
): readonly Value[] {
  if (world.call === undefined) {
    throw new TypeError(`${op.name} cannot be interpreted: a tape with calls needs a StagedEngine`);
  }
  const site = tape.calls[b];
  const args = site.args.map((register) => values[register]);
  return world.call(site, args, values[a]);
}

function operandsIfUnknown<Value>(
  { op, a, b, c, d }: Instruction,
  values: readonly Value[],
): Value[] | undefined {
  const args = [a, b, c, d].slice(0, op.args.length).map((register) => values[register]);
  return args.includes(undefined as Value) ? args : undefined;
}

/**
 * Fills `values`, which has one for each register. Gives false if a doubt or the world ended the run.
 * `live` marks the instructions worth running. Without it, all are run.
 */
export function interpret<Value extends Scalar | undefined>(
  tape: Tape,
  values: Value[],
  world: World<Value>,
  live?: Uint8Array,
): boolean {
  const { instructions } = tape;
  const mayBeUnknown = world.withUnknown !== undefined;
  let imaginary: Scalar | undefined;
  for (let at = 0; at < instructions.length; at++) {
    if (live?.[at] === 0) continue;
    const instruction = instructions[at];
    const { op, a, b, c, d } = instruction;
    let value: Scalar | undefined;
    if (op.apply !== undefined) {
      const args = mayBeUnknown ? operandsIfUnknown(instruction, values) : undefined;
      const result = args
        ? world.withUnknown?.(instruction, args)
        : (op.apply as Apply)(values[a], values[b], values[c], values[d]);
      value = typeof result === 'object' ? result.re : result;
      imaginary = typeof result === 'object' ? result.im : undefined;
    } else if (op.reads === 'caller') {
      [value, imaginary] = call(instruction, tape, values, world);
    } else if (op.acts) {
      if (op.family === 'check' ? world.check(c, values[a], values[b]) : values[a]) return false;
      continue;
    } else if (op.reads === 'nothing') {
      value = op.family === 'constant' ? tape.constants[a] : imaginary;
    } else {
      value = fromOutside(instruction, values, world);
    }
    values[at] = value as Value;
  }
  return true;
}
