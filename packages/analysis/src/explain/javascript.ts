/** The same tree as someone would copy it into JavaScript: every number a double, with `/`, `**` and `Math`. */
import { parseDouble } from '@formula77/math/decimal';
import {
  evaluateOperation,
  type Operation,
  type Rules,
  splitValue,
  type Type,
  type Value,
} from '@formula77/operations';
import type { Source } from '@formula77/syntax';
import {
  type Constant,
  type ElementReference,
  type Expression,
  intrinsics,
  isComplex,
  type OperationNode,
  typeNames,
  widened,
} from '@formula77/types';
import { isInexact, isSingle, literalDigits } from '../spelling.js';
import type { Divergence, Shown } from './explanation.js';
import type { Observation, Observed } from './observe.js';
import type { Inputs } from './options.js';
import type { Listed } from './probes.js';

const PLAIN_RULES: Rules = {
  zeroToZeroFaults: false,
  wholePowerOfNegativeFaults: false,
  signedZero: true,
  machineInfinity: false,
  padsStrings: false,
};

/** Where JavaScript has a function of its own. The rest is binary64 arithmetic. */
const builtIns: Partial<Record<Operation, (a: number, b: number) => number>> = {
  power: Math.pow,
  round: Math.round,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
};

function operationsOf(takes: (argument: Type) => boolean): Operation[] {
  const rows = intrinsics.filter(({ forms }) => forms.some(({ argument }) => takes(argument)));
  return rows.flatMap((row) => ('operation' in row ? [row.operation] : []));
}

const TAKING_OTHERS = new Set(operationsOf((type) => type !== 'integer'));

/** The functions, such as IAND, that take nothing but INTEGER arguments. */
const INTEGER_ONLY = new Set(
  operationsOf((type) => type === 'integer').filter((each) => !TAKING_OTHERS.has(each)),
);

/** The functions of a real number that take or give an INTEGER count of binary places. */
const COUNTING: ReadonlySet<Operation> = new Set(['exponent', 'scale', 'setExponent']);

/** What JavaScript makes of an operation, if it has one like it. */
export function operationValue(
  node: OperationNode,
  operands: readonly (Value | undefined)[],
): Value | undefined {
  const { operation } = node;
  const [a, b, mask] = operands;
  if (operation === 'merge' && mask !== undefined) return mask ? a : b;
  if ((operation === 'and' && a === false) || (operation === 'or' && a === true)) return a;
  if (operands.includes(undefined)) return undefined;
  const builtIn = builtIns[operation];
  if (typeof a === 'number' && builtIn !== undefined) return builtIn(a, b as number);

  const keepsIntegers =
    INTEGER_ONLY.has(operation) ||
    COUNTING.has(operation) ||
    typeof a === 'string' ||
    (operation === 'power' && Number.isInteger(b));
  const plain = (type: Type): Type => (type === 'integer' && !keepsIntegers ? 'double' : widened(type));
  if (operation === 'power' && !keepsIntegers && typeof b === 'number') return undefined;
  const typed = {
    operation,
    type: plain(node.type),
    operands: node.operands.map(({ type }) => ({ type: plain(type) })),
  };
  const { value } = evaluateOperation(typed, operands as Value[], PLAIN_RULES);
  return operation === 'convert' && node.type === 'integer' ? Math.trunc(value as number) : value;
}

/** The element as the caller gave it, before any rounding. */
function givenElement(
  { variable }: ElementReference,
  subscripts: readonly (Value | undefined)[],
  inputs: Inputs,
): Value | undefined {
  let [offset, stride] = [0, 1];
  for (const [axis, bounds] of variable.dimensions.entries()) {
    const [lower, upper] = [bounds.lower, bounds.upper].map((bound) =>
      bound?.kind === 'constant' ? Number(bound.value) : Number.NaN,
    );
    offset += (Number(subscripts[axis]) - lower) * stride;
    stride *= upper - lower + 1;
  }
  return (inputs.get(variable.name) as readonly Value[] | undefined)?.[offset];
}

export function isSame(a: Value, b: Value): boolean {
  const others = splitValue(b);
  return splitValue(a).every((part, index) => part === others[index] || Object.is(part, others[index]));
}

/** What JavaScript makes of a literal's digits, where that is not the literal's value. */
export function roundedLiteral(node: Constant, source: Source): Value | undefined {
  const [re, im] = literalDigits(node, source)?.map(parseDouble) ?? [];
  if (re === undefined || !isInexact(node.type)) return undefined;
  const plain = isComplex(node.type) ? { re, im } : re;
  return isSame(plain, node.value) ? undefined : plain;
}

function plainValues({ list, observations }: Observed, inputs: Inputs): (Value | undefined)[] {
  const values: (Value | undefined)[] = [];
  const agrees = (index: number): boolean => {
    const [ours, theirs] = [observations[index].value, values[index]];
    return ours === undefined || (theirs !== undefined && isSame(ours, theirs));
  };

  function plainValue(
    { node, source, operands, body, argument }: Listed,
    { value }: Observation,
  ): Value | undefined {
    const args = operands.map((operand) => values[operand]);
    // What has no counterpart in JavaScript, such as a FUNCTION, keeps its value while its arguments do.
    const kept = operands.every(agrees) ? value : undefined;
    if (node.type === 'character') return kept;
    if (node.kind === 'operation') return operationValue(node, args) ?? kept;
    if (node.kind === 'constant') return roundedLiteral(node, source) ?? node.value;
    const inner = body ?? argument;
    if (inner !== undefined) return values[inner];
    if (node.kind === 'element') return givenElement(node, args, inputs) ?? kept;
    const isScalar = node.kind === 'variable' && node.variable.dimensions.length === 0;
    return (isScalar ? (inputs.get(node.variable.name) as Value | undefined) : undefined) ?? kept;
  }

  for (const [index, listed] of list.entries()) values.push(plainValue(listed, observations[index]));
  return values;
}

/** Why JavaScript has another value at a node whose operands agree. */
export function reasonFor(node: Expression, rules: Rules): string {
  const single = rules.machineInfinity ? 'single precision' : typeNames[node.type];
  if (node.kind === 'constant') return `the literal is rounded to ${single}, but JavaScript keeps a double`;
  if (node.kind !== 'operation') return `the input is rounded to ${single}, but JavaScript keeps a double`;
  const { operation, type, operands } = node;
  if (operands[0].type === 'character')
    return 'the shorter string is padded with blanks, but not in JavaScript';
  if (operation === 'round') return 'a half is rounded away from zero, but Math.round rounds it up';
  if (type === 'integer') {
    return operation === 'divide' || operation === 'power'
      ? 'integer division truncates, but JavaScript keeps the fraction'
      : "an INTEGER has 32 bits, but JavaScript's numbers have no such bound";
  }
  if (!rules.signedZero && (operation === 'sign' || operation === 'atan2') && !isSingle(type)) {
    return "zero has no sign here, and JavaScript's last digit depends on the engine";
  }
  if (isSingle(type)) return `the result is rounded to ${single}, but JavaScript keeps a double`;
  if (operation === 'power' && operands[1].type === 'integer' && node.folded === undefined)
    return 'an integer power is a run of multiplications, but not in JavaScript';
  return "the last digit of JavaScript's Math functions depends on the engine";
}

export function shownInJavaScript(value: Value | undefined): Shown {
  if (value === undefined) return {};
  if (typeof value === 'string') return { value, display: JSON.stringify(value) };
  return { value, display: typeof value === 'object' ? `(${value.re},${value.im})` : String(value) };
}

export function findDivergence(observed: Observed, inputs: Inputs, rules: Rules): Divergence | undefined {
  const values = plainValues(observed, inputs);
  const node = observed.observations.findIndex(({ value, faults }, index) => {
    const plain = values[index];
    return plain !== undefined && (value === undefined ? faults !== undefined : !isSame(value, plain));
  });
  if (node < 0) return undefined;
  const [fault] = observed.observations[node].faults ?? [];
  const reason = fault
    ? `JavaScript takes no notice of ${fault.message}`
    : reasonFor(observed.list[node].node, rules);
  return { node, reason, step: shownInJavaScript(values[node]), result: shownInJavaScript(values.at(-1)) };
}
