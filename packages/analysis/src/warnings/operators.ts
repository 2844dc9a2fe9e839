/** Operators that may not do what they seem to. */
import type { Operation } from '@formula77/operations';
import type { Diagnostic } from '@formula77/syntax';
import { childrenOf, type Expression, type OperationNode } from '@formula77/types';
import { excerpt, isInexact, operatorSymbol } from '../spelling.js';
import { fold, isOperator, isWrittenOperator, written } from '../walk.js';
import { type Survey, warning } from './survey.js';

const WHOLE: readonly Operation[] = ['truncate', 'round', 'floor', 'ceiling', 'signum'];
const KEEPS_WHOLE: readonly Operation[] = [
  'group',
  'plus',
  'negate',
  'add',
  'subtract',
  'multiply',
  'power',
  'abs',
];

/** BASIC has no integer type, so a value is taken to be whole unless it shows a fraction, a division or a function. */
function showsFraction(root: Expression): boolean {
  return fold<boolean>(root, (node, operands) => {
    if (node.kind === 'constant') return !Number.isInteger(node.value);
    if (node.kind !== 'operation' || WHOLE.includes(node.operation)) return false;
    return !KEEPS_WHOLE.includes(node.operation) || operands.includes(true);
  });
}

/** The exact tests that sound code makes: for zero before a division, for NaN, and for a whole number. */
function isExactTest({ operands }: OperationNode, { constants }: Survey): boolean {
  const sides = operands.map(written);
  const isWhole = (side: Expression): boolean =>
    side.type === 'integer' || (side.kind === 'operation' && WHOLE.includes(side.operation));
  return [sides, sides.toReversed()].some(([side, other]) => {
    if (side.kind === 'operation' && WHOLE.includes(side.operation))
      return !constants.has(other) || isWhole(other) || Number.isInteger(constants.get(other));
    if (side.kind === 'variable' && other.kind === 'variable') return side.variable === other.variable;
    const isStored = side.kind === 'variable' || side.kind === 'element';
    const { re = constants.get(other), im = 0 } = Object(constants.get(other));
    return isStored && re === 0 && im === 0;
  });
}

export function* realEquality(survey: Survey): Generator<Diagnostic> {
  const { dialect } = survey;
  for (const { node, source } of survey.sites) {
    if (
      !isOperator(node, 'equal', 'notEqual') ||
      !isInexact(node.operands[0].type) ||
      isExactTest(node, survey)
    )
      continue;
    if (dialect === 'basic' && !node.operands.some(showsFraction)) continue;
    const [left, right] = node.operands.map((operand) => excerpt(source, operand));
    const subtrahend = isOperator(written(node.operands[1]), 'add', 'subtract', 'negate', 'plus')
      ? `(${right})`
      : right;
    const test = `ABS(${left} - ${subtrahend}) ${operatorSymbol(node.operation === 'equal' ? 'lessOrEqual' : 'greater', dialect)} 1E-6`;
    const message = `${operatorSymbol(node.operation, dialect)} compares real numbers to the last bit, which rounding may decide`;
    yield warning(
      'real-equality',
      source,
      node,
      message,
      `compare with a tolerance that suits the data, as in ${test}`,
    );
  }
}

/** The sign after `**` or `/` at the very end of an expression, which a following `*` or `/` makes ambiguous. */
function trailingSign(root: Expression, next: Operation): Expression | undefined {
  for (let node = written(root); isWrittenOperator(node); ) {
    const last = written(childrenOf(node).at(-1) as Expression);
    // A*-B*C is the same either way, and so is A*-B/C unless the division truncates.
    const matters = node.operation !== 'multiply' || (next === 'divide' && last.type === 'integer');
    if (isOperator(last, 'negate', 'plus') && node.operands.length === 2 && matters) return last;
    node = last;
  }
  return undefined;
}

export function* notPortable({ sites, dialect }: Survey): Generator<Diagnostic> {
  if (dialect !== 'f77-extended') return;
  for (const { node, source } of sites) {
    const sign = isOperator(node, 'multiply', 'divide')
      ? trailingSign(node.operands[0], node.operation)
      : undefined;
    if (sign === undefined) continue;
    const range = { start: sign.start, end: node.end };
    const [operand, whole] = [excerpt(source, sign), excerpt(source, range)];
    const message = `the sign covers only ${operand} here, as in gfortran, but other compilers take it to cover ${whole}`;
    yield warning(
      'not-portable',
      source,
      range,
      message,
      `put parentheses around ${operand}, or around ${whole}`,
    );
  }
}
