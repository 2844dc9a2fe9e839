/** The value of the expression of an #if, once its macros have been replaced. It has C's operators. */
import { MAX_EXPANSION_DEPTH } from '../limits.js';
import { divisionByZero, expandedTooDeeply, malformed, Refusal } from './messages.js';

/** A value, or nothing after a division by zero, which is an error only if it matters. */
type Value = bigint | undefined;

const TOKEN = /\w+|&&|\|\||<<|>>|[=!<>]=|\S/g;
const INTEGER = /^(0x[\da-f]{1,16}|0[0-7]{0,22}|[1-9]\d{0,19})[ul]*$/i;
const BITS = 64;

/** From the loosest to the tightest. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1])),
);

const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => Value | boolean>> = {
  '||': (a, b) => a !== 0n || b !== 0n,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << BigInt.asUintN(6, b),
  '>>': (a, b) => a >> BigInt.asUintN(6, b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
};

function apply(operator: string, a: Value, b: Value): Value {
  if (operator === '&&' && a === 0n) return 0n;
  if (operator === '||' && a) return 1n;
  const result = a === undefined || b === undefined ? undefined : OPERATIONS[operator](a, b);
  return result === undefined ? undefined : BigInt.asIntN(BITS, BigInt(result));
}

export function isTrue(text: string): boolean {
  const reader = new ConditionReader(text.match(TOKEN) ?? []);
  const value = reader.conditional(0);
  reader.expect(undefined);
  if (value === undefined) throw new Refusal(divisionByZero());
  return value !== 0n;
}

function unreadable(): Refusal {
  return new Refusal(malformed('if', '#if defined(DOUBLE) && ORDER > 2'));
}

class ConditionReader {
  readonly #tokens: readonly string[];
  #next = 0;

  constructor(tokens: readonly string[]) {
    this.#tokens = tokens;
  }

  expect(token: string | undefined): void {
    if (this.#tokens[this.#next++] !== token) throw unreadable();
  }

  /** conditional = binary [ "?" conditional ":" conditional ] */
  conditional(depth: number): Value {
    const test = this.#binary(1, depth);
    if (this.#tokens[this.#next] !== '?') return test;
    this.#next++;
    const ifTrue = this.conditional(depth + 1);
    this.expect(':');
    const ifFalse = this.conditional(depth + 1);
    if (test === undefined) return undefined;
    return test === 0n ? ifFalse : ifTrue;
  }

  /** binary = unary { operator unary }, with no operator looser than `least` */
  #binary(least: number, depth: number): Value {
    let value = this.#unary(depth);
    for (;;) {
      const operator = this.#tokens[this.#next];
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < least) return value;
      this.#next++;
      value = apply(operator, value, this.#binary(precedence + 1, depth));
    }
  }

  /** unary = ( "!" | "~" | "-" | "+" ) unary | "(" conditional ")" | integer | name */
  #unary(depth: number): Value {
    if (depth > MAX_EXPANSION_DEPTH) throw new Refusal(expandedTooDeeply());
    const token = this.#tokens[this.#next++] ?? '';
    if (token === '!') return apply('==', 0n, this.#unary(depth + 1));
    if (token === '~') return apply('^', -1n, this.#unary(depth + 1));
    if (token === '-' || token === '+') return apply(token, 0n, this.#unary(depth + 1));
    if (token === '(') {
      const value = this.conditional(depth + 1);
      this.expect(')');
      return value;
    }
    if (/^[A-Z_]/i.test(token)) return 0n;
    const digits = INTEGER.exec(token)?.[1];
    if (digits === undefined) throw unreadable();
    return BigInt(digits.replace(/^0(?=\d)/, '0o'));
  }
}
