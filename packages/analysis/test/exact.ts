/** Exact rational arithmetic on the syntax tree. It shares nothing with the algebra that it checks. */
import { parseExpression } from '@formula77/syntax';

/** An operation with no mathematical value. */
class NoValue extends Error {}

const whole = (n) => ({ n, d: 1n, isInteger: true });

function quotient(n, d, isInteger) {
  if (d === 0n) throw new NoValue();
  if (isInteger) return whole(n / d);
  return d < 0n ? { n: -n, d: -d } : { n, d };
}

function power(base, exponent) {
  if (base.n === 0n && exponent.n <= 0n) throw new NoValue();
  if (exponent.n < 0n) return quotient(base.d ** -exponent.n, base.n ** -exponent.n, base.isInteger);
  return quotient(base.n ** exponent.n, base.d ** exponent.n, base.isInteger);
}

function literal(text) {
  const [, digits, fraction, exponent = '0'] = /^(\d*)\.?(\d*)(?:[DE](.+))?$/i.exec(text);
  const scale = BigInt(Number(exponent) - fraction.length);
  const n = BigInt(digits + fraction);
  return scale < 0n ? quotient(n, 10n ** -scale) : quotient(n * 10n ** scale, 1n, /^\d+$/.test(text));
}

const gap = (a, b) => a.n * b.d - b.n * a.d;

const binary = {
  '+': (a, b) => quotient(a.n * b.d + b.n * a.d, a.d * b.d, a.isInteger && b.isInteger),
  '-': (a, b) => quotient(gap(a, b), a.d * b.d, a.isInteger && b.isInteger),
  '*': (a, b) => quotient(a.n * b.n, a.d * b.d, a.isInteger && b.isInteger),
  '/': (a, b) => quotient(a.n * b.d, a.d * b.n, a.isInteger && b.isInteger),
  '**': power,
  '.LT.': (a, b) => gap(a, b) < 0n,
  '.LE.': (a, b) => gap(a, b) <= 0n,
  '.EQ.': (a, b) => gap(a, b) === 0n,
  '.NE.': (a, b) => gap(a, b) !== 0n,
  '.GT.': (a, b) => gap(a, b) > 0n,
  '.GE.': (a, b) => gap(a, b) >= 0n,
  '.AND.': (a, b) => a && b,
  '.OR.': (a, b) => a || b,
  '.EQV.': (a, b) => a === b,
  '.NEQV.': (a, b) => a !== b,
};

/** A function from inputs to the value, or to undefined where there is none. A REAL input counts in halves. */
export function exactFunction(text) {
  const { tree } = parseExpression(text);
  function valueAt(node, inputs) {
    switch (node.kind) {
      case 'number':
        return literal(text.slice(node.start, node.end));
      case 'name': {
        const input = inputs[node.name];
        if (typeof input === 'boolean') return input;
        return /^[I-N]/.test(node.name) ? whole(BigInt(input)) : quotient(BigInt(input), 2n);
      }
      case 'binary':
        return binary[node.operator](valueAt(node.left, inputs), valueAt(node.right, inputs));
      default: {
        const operand = valueAt(node.operand, inputs);
        if (node.operator === '.NOT.') return !operand;
        return node.operator === '-' ? { ...operand, n: -operand.n } : operand;
      }
    }
  }
  return (inputs) => {
    try {
      return valueAt(tree, inputs);
    } catch (error) {
      if (error instanceof NoValue) return undefined;
      throw error;
    }
  };
}

export const areEqual = (a, b) =>
  typeof a === 'object' && typeof b === 'object' ? gap(a, b) === 0n : a === b;
