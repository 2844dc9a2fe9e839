/** Looks for values of the primaries on which a candidate fails to give the original's mathematical value. */
import type { Rules } from '@formula77/operations';
import { excerpt, isRelation } from '../../spelling.js';
import { attempt, type Budget } from '../budget.js';
import { Rational } from '../rational.js';
import type { Step } from '../steps.js';
import { differ, Estimate } from './estimate.js';
import { Sampler } from './samples.js';
import { show, type Trace, Trial } from './trial.js';

/** A trial in which the two expressions agree. */
export interface Agreement {
  readonly trial: Trial;
  readonly original: Trace;
  readonly candidate: Trace;
}

const TRIALS = 300;
const MOST_NAMED = 8;
const NUDGES = [0, 1 / 1024, -1 / 1024, 1, -1].map(Rational.of);

export class Search {
  readonly agreements: Agreement[] = [];
  readonly #sampler: Sampler;
  /** The steps at which a value's being zero matters: relations and divisions. */
  readonly #edges: { readonly steps: readonly Step[]; readonly step: Step }[];

  constructor(
    private readonly original: readonly Step[],
    private readonly candidate: readonly Step[],
    private readonly rules: Rules,
    private readonly budget: Budget,
  ) {
    this.#sampler = new Sampler([...original, ...candidate]);
    this.#edges = [original, candidate].flatMap((steps) =>
      steps
        .filter(
          ({ node }) =>
            node.kind === 'operation' && (isRelation(node.operation) || node.operation === 'divide'),
        )
        .map((step) => ({ steps, step })),
    );
  }

  /** Describes a counterexample, if one turns up. */
  find(): string | undefined {
    for (let number = 0; number < TRIALS && !this.budget.isSpent; number++) {
      const trial = new Trial(this.rules, this.budget, (node, ordinal) =>
        this.#sampler.draw(node, number, ordinal),
      );
      const found = this.#judge(trial) ?? attempt(() => this.#judgeAtEdge(trial));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  #judge(trial: Trial): string | undefined {
    return attempt(() => {
      const original = trial.run(this.original);
      if (original.result === undefined) return undefined;
      const candidate = trial.run(this.candidate);
      if (candidate.result === undefined) {
        const { node, source } = this.candidate[candidate.values.length];
        return `${describe(trial)}the original is ${show(original.result)}, but the candidate's ${excerpt(source, node)} has no value`;
      }
      const hasSameCalls =
        original.calls.size === candidate.calls.size &&
        [...original.calls].every((call) => candidate.calls.has(call));
      if (!hasSameCalls) return undefined;
      if (differ(original.result, candidate.result)) {
        return `${describe(trial)}the original is ${show(original.result)} and the candidate is ${show(candidate.result)}`;
      }
      this.agreements.push({ trial, original, candidate });
      return undefined;
    });
  }

  /** `2*X + 1 .GT. 8` and `.GE. 8` differ at one value of X, which random trials would miss. The secant method finds it. */
  #judgeAtEdge(trial: Trial): string | undefined {
    const numeric = [...trial.primaries].filter(
      ([, { node, value }]) => value instanceof Estimate && node.kind !== 'random',
    );
    if (this.#edges.length === 0 || numeric.length === 0) return undefined;
    const { steps, step } = this.#sampler.pick(this.#edges);
    const [name, { node, value }] = this.#sampler.pick(numeric);
    const at = (x: Rational): Trial =>
      trial.with(name, { node, value: new Estimate(node.type === 'integer' ? x.floor() : x) });
    const distance = (x: Rational): Rational | undefined => {
      const { values } = at(x).run(steps);
      const [a, b] = step.operands.map((operand) => values[operand]);
      if (!(a instanceof Estimate && b instanceof Estimate)) return undefined;
      return step.node.type === 'logical' ? a.re.minus(b.re) : b.re;
    };

    const start = (value as Estimate).re;
    const [here, next] = [distance(start), distance(start.plus(Rational.one))];
    if (here === undefined || next === undefined || here.equals(next)) return undefined;
    const root = start.minus(here.over(next.minus(here)));
    for (const nudge of NUDGES) {
      const found = this.#judge(at(root.plus(nudge)));
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

function describe({ primaries }: Trial): string {
  if (primaries.size === 0) return '';
  const named = [...primaries].slice(0, MOST_NAMED).map(([name, { value }]) => `${name} = ${show(value)}`);
  return `with ${named.join(', ')}${primaries.size > MOST_NAMED ? ' and so on' : ''}, `;
}
