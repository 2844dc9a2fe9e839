/**
 * Finds a unit that the candidate breaks up (6.6.3). The original depends on a unit's computed value, whatever
 * that is. So give the unit another value, and with it every part of the candidate that equals it: a true
 * alternative form still agrees with the original.
 */
import { attempt, type Budget } from '../budget.js';
import { nameOf, type Step } from '../steps.js';
import type { Agreement } from './counterexample.js';
import { differ, Estimate, type Quantity } from './estimate.js';
import { show } from './trial.js';

const SHIFTS = [1, 1000, -1000].map((shift) => Estimate.of(shift));
const MOST_TRIALS = 60;
/** With fewer values than this, a part may equal a unit by chance. */
const ENOUGH_VALUES = 5;

export function findBrokenUnit(
  original: readonly Step[],
  candidate: readonly Step[],
  agreements: readonly Agreement[],
  budget: Budget,
): Step | undefined {
  const twins = (side: 'original' | 'candidate', unit: number): Set<number> => {
    const steps = side === 'original' ? original : candidate;
    const isTwin = (index: number): boolean =>
      agreements.every((agreement) => {
        budget.spend(1);
        return !differ(agreement.original.values[unit], agreement[side].values[index]);
      });
    return new Set([...steps.keys()].filter(isTwin));
  };

  const isBroken = (unit: number): boolean => {
    const values = agreements.map((agreement) => agreement.original.values[unit]);
    const variety = new Set(values.map(show)).size;
    const [first] = values;
    if (variety === 1 && (!(first instanceof Estimate) || first.re.isDyadic)) return false;
    const inCandidate = twins('candidate', unit);
    const inOriginal = twins('original', unit);
    const isClear =
      inCandidate.size === 0 || (variety >= ENOUGH_VALUES && ownsItsNames(original, inOriginal));
    if (!isClear) return false;

    return agreements.slice(0, MOST_TRIALS).some(({ trial }, number) =>
      attempt(() => {
        const other = shifted(values[number], number);
        const { result: a } = trial.run(original, (index) =>
          inOriginal.has(index) && original[index].unit ? other : undefined,
        );
        const { result: b } = trial.run(candidate, (index) => (inCandidate.has(index) ? other : undefined));
        return a !== undefined && b !== undefined && differ(a, b);
      }),
    );
  };

  if (agreements.length === 0) return undefined;
  return attempt(() => original.find((step, index) => step.unit !== undefined && isBroken(index)));
}

function shifted(value: Quantity, number: number): Quantity {
  return value instanceof Estimate ? value.plus(SHIFTS[number % SHIFTS.length]) : !value;
}

/** Whether the original could not also form the unit's value from names outside it, as `(A+B) + A + B` could. */
function ownsItsNames(steps: readonly Step[], twins: ReadonlySet<number>): boolean {
  const isInside = new Array<boolean>(steps.length).fill(false);
  const [inside, outside] = [new Set<string>(), new Set<string>()];
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    isInside[index] ||= twins.has(index) && step.unit !== undefined;
    for (const operand of step.operands) isInside[operand] = isInside[index];
    const isName = step.node.kind !== 'operation' && step.node.kind !== 'constant';
    if (isName) (isInside[index] ? inside : outside).add(nameOf(step));
  }
  return [...inside].some((name) => !outside.has(name));
}
