/** Other ways to write one operation, as a compiler might find them. Some are wrong, and the proof weeds those out. */
import { formatValue } from '@formula77/math/decimal';
import type { Operation } from '@formula77/operations';
import type { Expression, OperationNode } from '@formula77/types';
import type { Formula } from '../formula.js';
import { isInexact, isRelation, operatorSymbol, type Relation } from '../spelling.js';
import { isOperator, written } from '../walk.js';

/** An operand in a run such as `A - B + C`. The first has the run's plain operator, or a minus. */
interface Link {
  readonly operation: Operation;
  readonly node: Expression;
  readonly text: string;
}

/** The operators that form one run, as in `A - B + C`: the plain one first, then any inverse. */
const RUNS: readonly (readonly Operation[])[] = [
  ['add', 'subtract'],
  ['multiply', 'divide'],
  ['and'],
  ['or'],
  ['equivalent', 'notEquivalent'],
  ['concatenate'],
];

const MIRRORED: Readonly<Record<Relation, Relation>> = {
  less: 'greater',
  lessOrEqual: 'greaterOrEqual',
  equal: 'equal',
  notEqual: 'notEqual',
  greater: 'less',
  greaterOrEqual: 'lessOrEqual',
};

/** Only this many operands of a run are looked at one by one. */
const MOST_POSITIONS = 8;

const runOf = ({ operation }: OperationNode): readonly Operation[] | undefined =>
  RUNS.find((run) => run.includes(operation));

/** Whether an operation is only the beginning of its parent's run. */
export function continuesRun(node: OperationNode, parent: Expression | undefined): boolean {
  return parent !== undefined && isOperator(parent, ...(runOf(node) ?? [])) && parent.operands[0] === node;
}

export class Rewriter {
  constructor(private readonly formula: Formula) {}

  /** Texts that can stand in the place of the operation, those most likely to change its value first. */
  *rewrite(node: OperationNode, parent: Expression | undefined): Generator<string> {
    const run = runOf(node);
    if (isRelation(node.operation)) yield* this.#relation(node, node.operation);
    if (node.operation === 'power') yield* this.#power(node, parent);
    if (run === undefined) return;
    const links = this.#links(node, run);
    if (node.operation === 'add' || node.operation === 'subtract') yield* this.#factored(links);
    yield* this.#regrouped(links, run);
    if (run[0] === 'multiply') yield* this.#reciprocals(links);
    if (run[0] !== 'concatenate') yield* this.#reordered(links);
  }

  #text({ start, end }: Expression): string {
    return this.formula.source.text.slice(start, end);
  }

  #symbol(operation: Operation): string {
    const symbol = operatorSymbol(operation, this.formula.dialect);
    return operation === 'multiply' || operation === 'divide' || operation === 'power'
      ? symbol
      : ` ${symbol} `;
  }

  #links(last: Expression, run: readonly Operation[]): Link[] {
    const links: Link[] = [];
    const add = (operation: Operation, node: Expression): number =>
      links.push({ operation, node: written(node), text: this.#text(node) });
    let node = written(last);
    for (; isOperator(node, ...run); node = written(node.operands[0])) add(node.operation, node.operands[1]);
    if (run[0] === 'add' && isOperator(node, 'negate', 'plus'))
      add(node.operation === 'plus' ? 'add' : 'subtract', node.operands[0]);
    else add(run[0], node);
    return links.reverse();
  }

  #join([first, ...rest]: readonly Omit<Link, 'node'>[]): string {
    const lead = first.operation === 'subtract' ? '-' : first.operation === 'divide' ? '1/' : '';
    return lead + first.text + rest.map(({ operation, text }) => this.#symbol(operation) + text).join('');
  }

  /** `- B + C` as `- (B - C)`. */
  #grouped(links: readonly Link[], run: readonly Operation[]): Omit<Link, 'node'> {
    const { operation } = links[0];
    const isInverse = operation === 'subtract' || operation === 'divide';
    const inner = links.map((link) =>
      isInverse ? { ...link, operation: run[1 - run.indexOf(link.operation)] } : link,
    );
    return { operation, text: `(${this.#join(inner)})` };
  }

  *#regrouped(links: readonly Link[], run: readonly Operation[]): Generator<string> {
    if (links.length < 3) return;
    const half = Math.floor(links.length / 2);
    // A compiler that vectorises a sum splits it in the middle.
    for (const start of new Set([half, 1, links.length - 2])) {
      yield this.#join([...links.slice(0, start), this.#grouped(links.slice(start), run)]);
    }
  }

  *#reordered(links: readonly Link[]): Generator<string> {
    const orders = [links.toReversed()];
    for (let at = Math.min(links.length - 1, MOST_POSITIONS); at > 0; at--) {
      orders.push(links.with(at, links[at - 1]).with(at - 1, links[at]));
    }
    for (const order of orders) if (order[0].operation !== 'divide') yield this.#join(order);
  }

  /** `X*Y - X*Z` as `X*(Y - Z)`, and `A/C + B/C` as `(A + B)/C`. */
  *#factored(terms: readonly Link[]): Generator<string> {
    const products = terms.map(({ node }) => this.#links(node, RUNS[1]));
    const nameOf = ({ operation, text }: Link): string =>
      `${operation} ${text.replace(/\s/g, '').toUpperCase()}`;
    const candidates = products
      .slice(0, MOST_POSITIONS)
      .flatMap((factors) => factors.slice(0, MOST_POSITIONS));
    for (const [name, factor] of new Map(candidates.map((each) => [nameOf(each), each]))) {
      const places = products.map((factors) => factors.findIndex((each) => nameOf(each) === name));
      const rests = terms.flatMap((term, at) => {
        const rest = places[at] < 0 ? undefined : products[at].toSpliced(places[at], 1);
        return rest === undefined ? [] : [{ ...term, text: rest.length > 0 ? this.#join(rest) : '1' }];
      });
      if (rests.length < 2) continue;
      const { operation, text: sum } = this.#grouped(rests, RUNS[0]);
      const text = factor.operation === 'divide' ? `${sum}/${factor.text}` : `${factor.text}*${sum}`;
      const first = places.findIndex((place) => place >= 0);
      yield this.#join(
        terms.flatMap((term, at) => (at === first ? [{ operation, text }] : places[at] < 0 ? [term] : [])),
      );
    }
  }

  /** `A/5.0` as `A*0.2`, and `A/B` as `A*(1/B)`. */
  *#reciprocals(links: readonly Link[]): Generator<string> {
    const isDouble = links.some(({ node }) => node.type === 'double' || node.type === 'double-complex');
    const literal = (value: number): string => {
      const digits = formatValue(value, 'double');
      return isDouble && this.formula.dialect !== 'basic'
        ? (digits.includes('E') ? digits : `${digits}E0`).replace('E', 'D')
        : digits;
    };
    const divisors = [...links.entries()].filter(([, { operation }]) => operation === 'divide');
    for (const [at, { node, text }] of divisors.slice(0, MOST_POSITIONS)) {
      const replaced = (factor: string): string =>
        this.#join(links.with(at, { operation: 'multiply', node, text: factor }));
      if (node.kind === 'constant' && typeof node.value === 'number') {
        const reciprocal = 1 / Number(formatValue(node.value, node.type));
        if (reciprocal > 0 && Number.isFinite(reciprocal)) yield replaced(literal(reciprocal));
      }
      yield replaced(`(${literal(1)}/${text})`);
    }
  }

  /** `X**3` as `X*X*X`, and `X**0.5` as `SQRT(X)`. */
  *#power(node: OperationNode, parent: Expression | undefined): Generator<string> {
    const [base, exponent] = node.operands.map(written);
    if (exponent.kind !== 'constant') return;
    if (exponent.value === 0.5 && isInexact(base.type)) yield `SQRT(${this.#text(base)})`;
    if (exponent.value !== 2 && exponent.value !== 3 && exponent.value !== 4) return;
    const product = new Array<string>(exponent.value).fill(this.#text(base)).join('*');
    if (parent === undefined || !isOperator(parent, 'divide', 'power')) yield product;
    else yield `(${product})`;
  }

  /** `I .GT. J` as `J - I .LT. 0`. */
  *#relation(node: OperationNode, relation: Relation): Generator<string> {
    const [left, right] = node.operands.map((operand) => this.#text(operand));
    const [asLeft, asRight] = node.operands.map((operand) =>
      isOperator(written(operand), 'add', 'subtract', 'negate', 'plus')
        ? `(${this.#text(operand)})`
        : this.#text(operand),
    );
    const hasZero = node.operands
      .map(written)
      .some((operand) => operand.kind === 'constant' && operand.value === 0);
    if (node.operands[0].type !== 'character' && !hasZero) {
      yield `${left} - ${asRight}${this.#symbol(relation)}0`;
      yield `${right} - ${asLeft}${this.#symbol(MIRRORED[relation])}0`;
    }
    yield `${right}${this.#symbol(MIRRORED[relation])}${left}`;
  }
}
