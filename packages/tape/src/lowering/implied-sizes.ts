/**
 * A dummy array `X(N)` says that N is at most the size of what is passed, which gives `WORK(N)` a bound. Where
 * that is untrue, an element beyond the room is the fault `subscript`.
 */
import type { Register } from '@formula77/operations';
import type { Expression, Variable } from '@formula77/types';
import type { Assumed } from '../ranges/greatest-value.js';
import type { Context, Frame } from './context.js';

/** The greatest value of an argument, as its register on entry, and as any later fetch from its bank. */
interface Limits {
  readonly ofRegisters: Map<Register, number>;
  readonly ofBanks: Map<number, number>;
}

function tighten(limits: Map<number, number>, key: number, most: number): void {
  limits.set(key, Math.min(most, limits.get(key) ?? most));
}

/** The N of `N` or `N + 1`. */
function variableIn(bound: Expression | undefined): Variable | undefined {
  const isSum = bound?.kind === 'operation' && (bound.operation === 'add' || bound.operation === 'subtract');
  const base = isSum && bound.operands[1].kind === 'constant' ? bound.operands[0] : bound;
  return base?.kind === 'variable' ? base.variable : undefined;
}

function addLimits({ m }: Context, frame: Frame, dummy: Variable, limits: Limits): void {
  const [bounds = [], place] = [frame.bounds.get(dummy), frame.places.get(dummy)];
  const size = place && !dummy.isOptional ? (m.known(place.storage.size) as number | undefined) : undefined;
  for (const [axis, bound] of bounds.entries()) {
    const first = m.known(bound.lower) as number | undefined;
    if (size === undefined || first === undefined || bound.upper === undefined) continue;
    // In `A(N, N)`, N is at most the root of the size.
    const power = bounds.filter(({ upper }) => upper === bound.upper).length;
    const most = Math.ceil(size ** (1 / power)) + first - 1;
    tighten(limits.ofRegisters, bound.upper, most);

    const { upper } = dummy.dimensions[axis];
    const variable = variableIn(upper);
    if (variable === undefined) continue;
    const { op, a, b } = m.builder.instructions[bound.upper];
    const isSum = upper?.kind === 'operation' && (op.family === 'add' || op.family === 'sub');
    const addend = isSum ? ((m.known(b) as number | undefined) ?? 0) * (op.family === 'add' ? 1 : -1) : 0;
    tighten(limits.ofRegisters, isSum ? a : bound.upper, most - addend);
    const bank = frame.places.get(variable)?.storage.banks[0];
    if (bank?.size === 1) tighten(limits.ofBanks, bank.id, most - addend);
  }
}

/** What the arguments of every call under way imply. */
export function impliedByArguments(context: Context): Assumed {
  const limits: Limits = { ofRegisters: new Map(), ofBanks: new Map() };
  for (let frame: Frame | undefined = context.frame; frame !== undefined; frame = frame.caller) {
    for (const dummy of frame.routine?.parameters ?? []) addLimits(context, frame, dummy, limits);
  }
  return (register) => {
    const { op, b } = context.m.builder.instructions[register];
    const most =
      limits.ofRegisters.get(register) ?? (op.family === 'fetch' ? limits.ofBanks.get(b) : undefined);
    return most === undefined ? undefined : [Math.min(most, 0), most];
  };
}
