/** The loop that a person would write in JavaScript: with `Math.fround` after each REAL operation, or without. */
import type { Type } from '@formula77/operations';
import type { OperationNode } from '@formula77/types';
import type { Entrant } from '../heat.js';
import { contender } from '../race.js';
import { isComplex, isSingle, treeOf, type Workload } from '../workload.js';
import {
  arithmetic,
  call,
  calls,
  comparisons,
  elementary,
  infix,
  inverseTrigonometric,
  type Notation,
  numeral,
  type Spellings,
  smallExponent,
  write,
} from './notation.js';

/** The text of a value: one expression, or two for a complex one. */
type Parts = string[];

/** The body of the loop so far. */
class Body {
  readonly lines: string[] = [];

  constructor(readonly rounding: boolean) {}

  /** Names a value that is used twice. */
  keep = (text: string): string => {
    if (/^[\w.]+$/.test(text)) return text;
    this.lines.push(`const t${this.lines.length} = ${text};`);
    return `t${this.lines.length - 1}`;
  };

  fit(type: Type, text: string): string {
    if (type === 'integer') return `(${text} | 0)`;
    return this.rounding && isSingle(type) ? `Math.fround(${text})` : text;
  }
}

function scalarSpellings(body: Body): Spellings {
  const times = (a: string, b: string, type: Type) =>
    type === 'integer' ? `Math.imul(${a}, ${b})` : `(${a} * ${b})`;
  return {
    ...arithmetic,
    ...comparisons,
    ...calls([...elementary, ...inverseTrigonometric, 'abs', 'max', 'min'], 'Math.'),
    multiply: ([a, b], { type }) => times(a, b, type),
    power([a, b], node) {
      const exponent = smallExponent(node);
      if (!exponent) return `Math.pow(${a}, ${b})`;
      const factors: string[] = Array(exponent).fill(body.keep(a));
      return factors.reduce((product, factor) => body.fit(node.type, times(product, factor, node.type)));
    },
    not: ([a]) => `!${a}`,
    and: infix('&&'),
    or: infix('||'),
    convert: ([a]) => a,
    truncate: call('Math.trunc'),
    round: ([a]) => `(Math.sign(${body.keep(a)}) * Math.round(Math.abs(${a})))`,
    mod: infix('%'),
    sign: ([a, b]) => `(${b} < 0 ? -Math.abs(${a}) : Math.abs(${a}))`,
    dim: ([a, b]) => `Math.max(${a} - ${b}, 0)`,
    doubleProduct: infix('*'),
  };
}

function complexSpellings(body: Body): Spellings<Parts> {
  const { keep } = body;
  const steps =
    ({ type }: OperationNode) =>
    (a: string, symbol: string, b: string) =>
      body.fit(type, `(${a} ${symbol} ${b})`);

  const multiply = ([x, y]: Parts[], node: OperationNode): Parts => {
    const step = steps(node);
    if (x[1] === '0') return y.map((part) => step(keep(x[0]), '*', part));
    if (y[1] === '0') return multiply([y, x], node);
    const [a, b, c, d] = [...x, ...y].map(keep);
    return [step(step(a, '*', c), '-', step(b, '*', d)), step(step(a, '*', d), '+', step(b, '*', c))];
  };

  /** Smith's method, as Fortran compilers divide. */
  const divide = ([x, y]: Parts[], node: OperationNode): Parts => {
    const step = steps(node);
    const [a, b, c, d] = [...x, ...y].map(keep);
    const [re, im] = [`re${body.lines.length}`, `im${body.lines.length}`];
    const scaled = (part: string) => step(part, '*', 'ratio');
    const arm = (small: string, large: string, top: Parts) =>
      `{ const ratio = ${step(small, '/', large)}, size = ${step(large, '+', scaled(small))};
         ${re} = ${step(top[0], '/', 'size')}; ${im} = ${step(top[1], '/', 'size')}; }`;
    body.lines.push(`let ${re}, ${im};
      if (Math.abs(${c}) >= Math.abs(${d})) ${arm(d, c, [step(a, '+', scaled(b)), step(b, '-', scaled(a))])}
      else ${arm(c, d, [step(scaled(a), '+', b), step(scaled(b), '-', a)])}`);
    return [re, im];
  };

  const polar = (size: string, angle: string): Parts => {
    const [r, theta] = [keep(size), keep(angle)];
    return [`(${r} * Math.cos(${theta}))`, `(${r} * Math.sin(${theta}))`];
  };
  const ofParts =
    (spell: (a: string, b: string) => Parts) =>
    ([x]: Parts[]) =>
      spell(keep(x[0]), keep(x[1]));
  const modulus = (a: string, b: string) => `Math.sqrt(${a} * ${a} + ${b} * ${b})`;

  return {
    convert: ([x], { type }) => (isComplex(type) ? [x[0], x[1] ?? '0'] : [body.fit(type, x[0])]),
    complex: ([[re], [im]]) => [re, im],
    imaginary: ([x]) => [x[1]],
    conjugate: ([x]) => [x[0], `(-${x[1]})`],
    negate: ([x]) => x.map((part) => `(-${part})`),
    add: ([x, y], node) => x.map((part, at) => steps(node)(part, '+', y[at])),
    subtract: ([x, y], node) => x.map((part, at) => steps(node)(part, '-', y[at])),
    multiply,
    divide,
    power([x], node) {
      const factors: Parts[] = Array(smallExponent(node) ?? 0).fill(x.map(keep));
      return factors.length > 0
        ? factors.reduce((product, factor) => multiply([product, factor], node))
        : undefined;
    },
    abs: ofParts((a, b) => [modulus(a, b)]),
    exp: ofParts((a, b) => polar(`Math.exp(${a})`, b)),
    log: ofParts((a, b) => [`Math.log(${modulus(a, b)})`, `Math.atan2(${b}, ${a})`]),
    sqrt: ofParts((a, b) => polar(`Math.sqrt(${modulus(a, b)})`, `Math.atan2(${b}, ${a}) / 2`)),
    sin: ofParts((a, b) => [`(Math.sin(${a}) * Math.cosh(${b}))`, `(Math.cos(${a}) * Math.sinh(${b}))`]),
    cos: ofParts((a, b) => [`(Math.cos(${a}) * Math.cosh(${b}))`, `(-Math.sin(${a}) * Math.sinh(${b}))`]),
  };
}

/** Their results need no rounding. */
const exact = new Set(['negate', 'abs', 'max', 'min', 'sign']);

function notation(body: Body): Notation<Parts> {
  const scalar = scalarSpellings(body);
  const complex = complexSpellings(body);
  const spell = (operands: Parts[], node: OperationNode): Parts | undefined => {
    if (isComplex(node.type) || isComplex(node.operands[0].type))
      return complex[node.operation]?.(operands, node);
    const text = scalar[node.operation]?.(operands.flat(), node);
    if (text === undefined) return undefined;
    return [exact.has(node.operation) ? text : body.fit(node.type, text)];
  };
  return {
    language: 'a JavaScript loop',
    constant: (value) => (typeof value === 'object' ? [value.re, value.im] : [Number(value)]).map(numeral),
    variable: (name, type) => (isComplex(type) ? [`${name}_re`, `${name}_im`] : [name]),
    operations: Object.fromEntries(Object.keys({ ...scalar, ...complex }).map((name) => [name, spell])),
  };
}

function loopSource(workload: Workload, rounding: boolean): string {
  const body = new Body(rounding);
  for (const [name, [type]] of Object.entries(workload.inputs)) {
    const parts = `const ${name}_re = ${name}_in[2 * i], ${name}_im = ${name}_in[2 * i + 1];`;
    body.lines.push(isComplex(type) ? parts : `const ${name} = ${name}_in[i];`);
  }
  const [re, im] = write(treeOf(workload), notation(body));
  if (im !== undefined) body.lines.push(`out[2 * i] = ${re}; out[2 * i + 1] = ${im};`);
  else body.lines.push(`out[i] = ${re}${workload.type === 'logical' ? ' ? 1 : 0' : ''};`);
  return `for (let i = 0; i < rows; i++) {\n${body.lines.join('\n')}\n}`;
}

export function javascriptLoop(style: 'Math.fround' | 'plain'): Entrant {
  return (workload, data) => {
    const columns = Object.keys(workload.inputs).map((name) => `${name}_in`);
    const loop = new Function('rows', 'out', ...columns, loopSource(workload, style === 'Math.fround'));
    return contender(data, () => loop(data.rows, data.out, ...Object.values(data.inputs)));
  };
}
