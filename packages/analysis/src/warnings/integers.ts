/** INTEGER arithmetic where the writer most likely meant real numbers. */
import type { Operation } from '@formula77/operations';
import type { Diagnostic, Source } from '@formula77/syntax';
import {
  type Expression,
  type OperationNode,
  typeNames,
  type Variable,
  type VariableReference,
} from '@formula77/types';
import { excerpt, isInexact } from '../spelling.js';
import { isOperator } from '../walk.js';
import { type Site, type Survey, warning } from './survey.js';

/** The operations whose result is a quantity of the same kind as their operands. */
const CARRYING: readonly Operation[] = [
  'group',
  'plus',
  'negate',
  'add',
  'subtract',
  'multiply',
  'divide',
  'abs',
  'max',
  'min',
];

/** The parts of an INTEGER expression that go into its value, as opposed to exponents, subscripts and arguments. */
function* contributors(root: Expression): Generator<Expression> {
  const waiting = [root];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    yield node;
    if (isOperator(node, 'power')) waiting.push(node.operands[0]);
    else if (
      node.kind === 'operation' &&
      node.operands[0].type === 'integer' &&
      CARRYING.includes(node.operation)
    ) {
      for (const operand of node.operands.toReversed()) waiting.push(operand);
    }
  }
}

/** The INTEGER expression that an implied conversion makes real. A written one, as in REAL(I/2), is deliberate. */
function promoted(node: Expression): Expression | undefined {
  const isPromotion =
    isOperator(node, 'convert') && node.operands[0].type === 'integer' && isInexact(node.type);
  return isPromotion ? node.operands[0] : undefined;
}

function ungrouped(node: Expression): Expression {
  return isOperator(node, 'group') ? ungrouped(node.operands[0]) : node;
}

function losesFraction(node: Expression, { constants }: Survey): node is OperationNode {
  if (!isOperator(node, 'divide', 'power')) return false;
  const [left, right] = node.operands.map((operand) => constants.get(operand) as number | undefined);
  if (node.operation === 'power') {
    const isNegative = right === undefined ? isOperator(ungrouped(node.operands[1]), 'negate') : right < 0;
    return isNegative && (left === undefined || Math.abs(left) > 1);
  }
  if (right === undefined) return left !== 0;
  return right !== 0 && (left === undefined ? Math.abs(right) > 1 : left % right !== 0);
}

function divisionWarning(
  node: OperationNode,
  source: Source,
  target: Expression,
  { constants }: Survey,
): Diagnostic {
  const [first] = node.operands;
  const [text, left] = [excerpt(source, node), excerpt(source, first)];
  const what =
    node.operation === 'power'
      ? 'a negative power of an integer, and so an integer division'
      : 'an integer division';
  const effect = constants.has(node) ? `it is ${constants.get(node)}` : 'its fraction is dropped';
  const isDouble = target.type === 'double' || target.type === 'double-complex';
  const converter = isDouble ? 'DBLE' : 'REAL';
  const real = /^\d+$/.test(left) ? `${left}.0${isDouble ? 'D0' : ''}` : `${converter}(${left})`;
  const mended = real + excerpt(source, { start: first.end, end: node.end });
  const message = `${text} is ${what}: ${effect} before it meets ${typeNames[target.type]}`;
  return warning(
    'integer-division',
    source,
    node,
    message,
    `write ${mended}, or ${converter}(${text}) if that is meant`,
  );
}

export function* integerDivision(survey: Survey): Generator<Diagnostic> {
  for (const { node, source } of survey.sites) {
    // X**(1/2) is never meant, but X**(N/2) may well be.
    const isExponent =
      isOperator(node, 'power') && isInexact(node.type) && node.operands[1].type === 'integer';
    const integer = isExponent ? node.operands[1] : promoted(node);
    if (integer === undefined) continue;
    let reported: Expression | undefined;
    for (const part of contributors(integer)) {
      const isWithinReported =
        reported !== undefined && part.start >= reported.start && part.end <= reported.end;
      if (isWithinReported || (isExponent && !survey.constants.has(part)) || !losesFraction(part, survey))
        continue;
      reported = part;
      yield divisionWarning(part, source, node, survey);
    }
  }
}

/** Names that by custom are counts and indices: I, K2, JJ, NX, NSTEPS, NUMBER, ITER, JMAX. */
const COUNTER =
  /^(?:[I-N]\d*|([I-N])\1\d*|N[^AEIOU].*|N(?:UM|ITER|OBS|ELEM|ATOM).*|ITER.*|INDEX|[I-N]_?(?:DX|MAX|MIN|ROW|COL|STEP|COUNT|DAY|YEAR|SIGN))$/;

function isSuspect(node: Expression): node is VariableReference {
  if (node.kind !== 'variable') return false;
  const { type, typedBy, name } = node.variable;
  return type === 'integer' && typedBy === 'first-letter' && !COUNTER.test(name);
}

/** The variables that stand in a subscript, which shows that they are meant to be integers. */
function indices(sites: readonly Site[]): Set<Variable> {
  const found = new Set<Variable>();
  for (const { node } of sites) {
    const subscripts = node.kind === 'element' ? node.subscripts : [];
    for (const subscript of subscripts) {
      for (const part of contributors(subscript)) if (part.kind === 'variable') found.add(part.variable);
    }
  }
  return found;
}

export function* implicitInteger({ sites, assignments, counters }: Survey): Generator<Diagnostic> {
  const settled = new Set([...indices(sites), ...counters]);
  function* report(node: Expression, source: Source, circumstance: string): Generator<Diagnostic> {
    if (!isSuspect(node) || settled.has(node.variable)) return;
    settled.add(node.variable);
    const { name } = node.variable;
    const message = `${name} is INTEGER only by its first letter, ${circumstance}`;
    yield warning(
      'implicit-integer',
      source,
      node,
      message,
      `declare it: REAL ${name}, or INTEGER ${name} if it is a whole number`,
    );
  }

  for (const { target, value, source } of assignments) {
    if (isOperator(value, 'convert'))
      yield* report(target, source, 'so the value assigned to it loses its fraction');
  }
  // Any other that is assigned gets whole numbers, so its type loses nothing.
  for (const { target } of assignments) if (target.kind === 'variable') settled.add(target.variable);
  for (const { node, source } of sites) {
    const integer = promoted(node);
    for (const part of integer ? contributors(integer) : [])
      yield* report(part, source, 'in a formula of real numbers');
  }
}
