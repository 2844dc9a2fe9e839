/** A FORALL reads all before it stores anything. Where that matters, its stores wait in copies of the arrays. */
import type { Range } from '@formula77/syntax';
import type { Reference, Statement, Variable } from '../../tree.js';
import { storeInto } from '../derived/complex-parts.js';
import type { Scope } from '../scope.js';
import { minus, plus } from './integers.js';
import { sectionValue, wholeRuns, wholeValue } from './sections.js';
import { Setup } from './setup.js';
import { type ArrayValue, bounded } from './values.js';

type Copies = ReadonlyMap<Variable, Variable>;

function redirectedTarget(target: Reference, copies: Copies): Reference {
  const inCopy = <Whole extends { variable: Variable }>(whole: Whole): Whole => ({
    ...whole,
    variable: copies.get(whole.variable) ?? whole.variable,
  });
  return target.kind === 'substring' ? { ...target, parent: inCopy(target.parent) } : inCopy(target);
}

function redirected(statements: readonly Statement[], copies: Copies): Statement[] {
  return statements.map((statement) => {
    switch (statement.kind) {
      case 'assignment':
        return { ...statement, target: redirectedTarget(statement.target, copies) };
      case 'do':
        return { ...statement, body: redirected(statement.body, copies) };
      case 'if': {
        const arms = statement.arms.map((arm) => ({ ...arm, body: redirected(arm.body, copies) }));
        return { ...statement, arms, otherwise: redirected(statement.otherwise, copies) };
      }
      default:
        return statement;
    }
  });
}

function copyAll(setup: Setup, into: ArrayValue, from: ArrayValue): void {
  setup.forEach(into.shape, (indices) => [storeInto(setup.at, into.at(indices), from.at(indices), true)]);
}

export function throughCopies(
  scope: Scope,
  at: Range,
  arrays: Iterable<Variable>,
  loops: readonly Statement[],
): Statement[] {
  const [before, after] = [new Setup(scope, at), new Setup(scope, at)];
  const copies = new Map<Variable, Variable>();
  for (const array of arrays) {
    const subscripts = wholeRuns(at, array);
    const dimensions = subscripts.map(({ from, extent }) => ({
      lower: from,
      upper: plus(bounded(extent), minus(from, 1)),
    }));
    const variable = scope.temporary(array.name, array.type, dimensions, array.length);
    const [original, copy] = [
      wholeValue(scope, at, array),
      sectionValue(new Setup(scope, at), { variable, subscripts }),
    ];
    copies.set(array, variable);
    before.add([{ kind: 'declare', ...before.at, variable }]);
    copyAll(before, copy, original);
    copyAll(after, original, copy);
  }
  return [...before.statements, ...redirected(loops, copies), ...after.statements];
}
