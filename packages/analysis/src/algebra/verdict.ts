/** Whether a processor may evaluate one expression as another. Only a proof allows, and only evidence forbids. */
import { type CheckOptions, typeNames } from '@formula77/types';
import { type Formula, formulaOf } from '../formula.js';
import { excerpt, isRelation } from '../spelling.js';
import { isOperator } from '../walk.js';
import { attempt, Budget, Undecided } from './budget.js';
import { Proof } from './proof/prove.js';
import { isRearrangement } from './rearrangement.js';
import { nameOf, type Step, stepsOf } from './steps.js';
import { Search } from './witness/counterexample.js';
import { findBrokenUnit } from './witness/units.js';

export interface Verdict {
  readonly verdict: 'allowed' | 'forbidden' | 'unknown';
  readonly reason: string;
}

/**
 * Decides whether a conforming processor may evaluate `original` as `candidate` (X3.9-1978 6.6.3 to 6.6.7,
 * ECMA-55 8.4). Throws a FormulaError if either has an error.
 */
export function checkAlternative(original: string, candidate: string, options: CheckOptions = {}): Verdict {
  const [from, to] = [formulaOf(original, options), formulaOf(candidate, options)];
  try {
    return judge(from, stepsOf(from), to, stepsOf(to));
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    return { verdict: 'unknown', reason: `no decision was reached, because ${error.message}` };
  }
}

/** As `checkAlternative`, without the search for a reason to forbid. */
export function isAllowed(from: Formula, to: Formula): boolean {
  return (
    from.root.type === to.root.type &&
    attempt(() => permit(from, stepsOf(from), stepsOf(to)))?.verdict === 'allowed'
  );
}

function judge(from: Formula, original: readonly Step[], to: Formula, candidate: readonly Step[]): Verdict {
  const types = [from.root.type, to.root.type];
  if (types[0] !== types[1]) {
    const isNumeric = types.every((type) => type !== 'logical' && type !== 'character');
    const difference = isNumeric ? attempt(() => refute(from, original, candidate)) : undefined;
    const [wanted, given] = types.map((type) => typeNames[type]);
    const clause = from.dialect === 'basic' ? 'ECMA-55 8.4' : '6.1.4';
    const reason = `the original is ${wanted} and the candidate is ${given}, but an alternative form keeps the type (${clause})`;
    return difference ?? { verdict: 'forbidden', reason };
  }
  const reason =
    'the algebra finds no proof, within its bounds, that they are equivalent, and no values on which they differ';
  return (
    permit(from, original, candidate) ?? refute(from, original, candidate) ?? { verdict: 'unknown', reason }
  );
}

function permit(
  { rules, dialect }: Formula,
  original: readonly Step[],
  candidate: readonly Step[],
): Verdict | undefined {
  if (areIdentical(original, candidate)) {
    return { verdict: 'allowed', reason: 'both perform the same operations in the same order' };
  }
  const budget = Budget.forSize(original.length + candidate.length);
  if (!attempt(() => new Proof(original, rules, budget).admits(candidate))) return undefined;
  return dialect === 'basic' ? basicVerdict(original, candidate) : allowed(original);
}

function areIdentical(a: readonly Step[], b: readonly Step[]): boolean {
  const signature = (step: Step): string => {
    const { node, source, operands } = step;
    if (node.kind === 'constant') return `${node.type} ${source.text.slice(node.start, node.end)}`;
    const name = node.kind === 'operation' ? `${node.operation} ${node.intrinsic}` : nameOf(step);
    return `${node.type} ${name} ${operands.length}`;
  };
  return a.length === b.length && a.every((step, index) => signature(step) === signature(b[index]));
}

/** The kind of equivalence that the standard asks of this expression, and where it says so. */
function equivalence(steps: readonly Step[]): { readonly kind: string; readonly clause: string } {
  const { node } = steps[steps.length - 1];
  if (node.type === 'character') return { kind: 'the same characters', clause: '6.2.2.2, 6.6.5' };
  if (node.type !== 'logical') return { kind: 'mathematically equivalent', clause: '6.6.4' };
  const isRelational = node.kind === 'operation' && isRelation(node.operation);
  return isRelational
    ? { kind: 'relationally equivalent', clause: '6.6.6' }
    : { kind: 'logically equivalent', clause: '6.6.7' };
}

function allowed(original: readonly Step[]): Verdict {
  const { kind, clause } = equivalence(original);
  const units = original.some(({ unit }) => unit !== undefined)
    ? ", and the original's parentheses stay whole (6.6.3)"
    : '';
  return { verdict: 'allowed', reason: `they are ${kind} (${clause})${units}` };
}

function basicVerdict(original: readonly Step[], candidate: readonly Step[]): Verdict {
  if (isRearrangement(original, candidate)) {
    return {
      verdict: 'allowed',
      reason: 'associativity and commutativity turn one into the other (ECMA-55 8.4)',
    };
  }
  const reason =
    'they are equivalent, but ECMA-55 8.4 grants only associativity and commutativity and is silent on other algebra';
  return { verdict: 'unknown', reason };
}

function refute(
  { rules, dialect }: Formula,
  original: readonly Step[],
  candidate: readonly Step[],
): Verdict | undefined {
  // Which RND is drawn first is open, so a trial cannot pair them up.
  const hasDraws = (steps: readonly Step[]): boolean => steps.some(({ draw = 0 }) => draw > 0);
  if (hasDraws(original) && hasDraws(candidate)) return undefined;
  const cite = (clause: string): string => (dialect === 'basic' ? 'ECMA-55 8.4' : clause);
  const size = original.length + candidate.length;

  const search = new Search(original, candidate, rules, Budget.forSize(size));
  const counterexample = search.find();
  if (counterexample !== undefined) {
    const { kind, clause } = equivalence(original);
    const truncates = [...original, ...candidate].some(
      ({ node }) => node.type === 'integer' && isOperator(node, 'divide'),
    );
    const note = truncates ? '; integer division truncates (6.1.5)' : '';
    return {
      verdict: 'forbidden',
      reason: `they are not ${kind} (${cite(clause)}): ${counterexample}${note}`,
    };
  }
  const broken = findBrokenUnit(original, candidate, search.agreements, Budget.forSize(size))?.unit;
  if (broken === undefined) return undefined;
  const text = excerpt(broken.source, broken.node);
  return {
    verdict: 'forbidden',
    reason: `${text} must be evaluated as a unit (${cite('6.6.3')}), and the candidate breaks it up`,
  };
}
