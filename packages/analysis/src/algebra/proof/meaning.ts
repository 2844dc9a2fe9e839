/** The mathematical value of each step, in a form in which equal values tend to look the same. */
import type { Operation, Rules, Type } from '@formula77/operations';
import { type Constant, isComplex, type OperationNode } from '@formula77/types';
import { isRelation, isSingle, type Relation } from '../../spelling.js';
import { Rational } from '../rational.js';
import { exactParts, nameOf, type Step } from '../steps.js';
import { exactValue } from '../witness/operations.js';
import { Arithmetic } from './arithmetic.js';
import type { Atoms } from './atoms.js';
import { type Condition, FALSE, Logic, TRUE } from './logic.js';
import { type Atom, Polynomial } from './polynomial.js';

/** A character value: single characters, and atoms for the rest. */
type Text = (string | Atom)[];

export type Meaning = Polynomial | Condition | Text;

const setOf = (...operations: Operation[]): ReadonlySet<Operation> => new Set(operations);

/** The functions that have a value for every argument. A candidate may bring in no other. */
const TOTAL = setOf(
  ...([
    'convert',
    'abs',
    'sign',
    'signum',
    'dim',
    'max',
    'min',
    'merge',
    'round',
    'floor',
    'ceiling',
  ] as const),
  ...(['complex', 'imaginary', 'conjugate', 'exp', 'sin', 'cos', 'atan', 'sinh', 'cosh', 'tanh'] as const),
);
const COMMUTATIVE = setOf('max', 'min', 'bitAnd', 'bitOr', 'bitXor');
const EVEN = setOf('abs', 'cos', 'cosh');
const ODD = setOf('sin', 'tan', 'asin', 'atan', 'sinh', 'tanh', 'round', 'signum');

export function keyOf(meaning: Meaning): string {
  if (meaning instanceof Polynomial) return meaning.key;
  return typeof meaning === 'number' ? `condition ${meaning}` : JSON.stringify(meaning);
}

export class Interpreter {
  readonly logic: Logic;
  readonly #arithmetic: Arithmetic;

  constructor(
    private readonly atoms: Atoms,
    private readonly rules: Rules,
  ) {
    this.logic = new Logic(atoms);
    this.#arithmetic = new Arithmetic(atoms, rules);
  }

  /** It may change the operands' polynomials in place, so they must not be used again. */
  meaningOf(step: Step, operands: Meaning[]): Meaning {
    const { node } = step;
    this.atoms.budget.spend(1);
    if (node.kind === 'constant') return this.#constant(node, step);
    if (node.kind === 'operation') {
      return (
        this.#folded(node, operands) ?? this.#operation(node, operands) ?? this.#function(node, operands)
      );
    }
    const description = `${node.kind} ${nameOf(step)}(${operands.map(keyOf).join(';')})`;
    if (node.kind !== 'variable') this.atoms.need(description);
    return this.opaque(description, node.type);
  }

  /** A value of which nothing is known but its description. */
  opaque(description: string, type: Type): Meaning {
    const atom = this.atoms.named(description, type === 'integer');
    if (type === 'logical') return this.logic.variable(atom);
    return type === 'character' ? [atom] : this.atoms.polynomial(atom);
  }

  #constant(node: Constant, { source }: Step): Meaning {
    const { atoms } = this;
    if (typeof node.value === 'boolean') return node.value ? TRUE : FALSE;
    if (typeof node.value === 'string') {
      atoms.budget.spend(node.value.length / 8);
      return node.value.split('');
    }
    const [re, im] = exactParts(node, source);
    return im.sign === 0 ? atoms.constant(re) : this.#complex(atoms.constant(re), atoms.constant(im));
  }

  #complex(re: Polynomial, im: Polynomial): Polynomial {
    return re.absorb(im.times(this.atoms.polynomial(this.atoms.named('imaginary unit'))));
  }

  /** An intrinsic function of constants, where its value is exact. */
  #folded(node: OperationNode, operands: readonly Meaning[]): Polynomial | undefined {
    const constants = operands.map((operand) =>
      operand instanceof Polynomial ? operand.constant : undefined,
    );
    if (node.intrinsic === undefined || constants.includes(undefined)) return undefined;
    const value = exactValue(node, constants as Rational[], this.rules, this.atoms.budget);
    return value && this.atoms.constant(value);
  }

  /** The operations whose algebra is known. Any other becomes an atom. */
  #operation(node: OperationNode, operands: Meaning[]): Meaning | undefined {
    const { operation } = node;
    const operandType = node.operands[0].type;
    if (operandType === 'logical') return this.#logical(operation, operands as Condition[]);
    if (operandType === 'character') return this.#character(node, operands as Text[]);
    const [a, b] = operands as Polynomial[];
    return isRelation(operation)
      ? this.logic.relate(operation, a.absorb(b.negated()))
      : this.#numeric(node, a, b);
  }

  #logical(operation: Operation, [a, b, mask]: Condition[]): Condition | undefined {
    const { logic } = this;
    switch (operation) {
      case 'not':
        return logic.not(a);
      case 'and':
        return logic.choose(b, a, FALSE);
      case 'or':
        return logic.choose(b, TRUE, a);
      case 'equivalent':
        return logic.choose(b, a, logic.not(a));
      case 'notEquivalent':
        return logic.choose(b, logic.not(a), a);
      case 'merge':
        return logic.choose(mask, a, b);
      default:
        return undefined;
    }
  }

  #character({ operation, intrinsic }: OperationNode, [a, b]: Text[]): Meaning | undefined {
    if (operation === 'concatenate') {
      this.atoms.budget.spend(b.length / 8);
      for (const piece of b) a.push(piece);
      return a;
    }
    if (!isRelation(operation)) return undefined;
    // LLT and its kin order by ASCII, the operators by the processor's own sequence (6.3.5).
    return this.#compareText(operation, a, b, intrinsic === undefined ? 'collated' : 'ascii');
  }

  #compareText(relation: Relation, a: Text, b: Text, order: string): Condition {
    for (const text of [a, b]) while (this.rules.padsStrings && text.at(-1) === ' ') text.pop();
    const areLiterals = [...a, ...b].every((piece) => typeof piece === 'string');
    if (areLiterals && (relation === 'equal' || relation === 'notEqual')) {
      return (keyOf(a) === keyOf(b)) === (relation === 'equal') ? TRUE : FALSE;
    }
    const [left, right] = [a, b].map(
      (text) => this.opaque(`${order} rank ${keyOf(text)}`, 'real') as Polynomial,
    );
    return this.logic.relate(relation, left.absorb(right.negated()));
  }

  #numeric(node: OperationNode, a: Polynomial, b: Polynomial): Polynomial | undefined {
    const arithmetic = this.#arithmetic;
    const from = node.operands[0].type;
    switch (node.operation) {
      case 'plus':
        return a;
      case 'negate':
        return a.negated();
      case 'add':
        return a.absorb(b);
      case 'subtract':
        return a.absorb(b.negated());
      case 'multiply':
      case 'doubleProduct':
        return a.times(b);
      case 'divide':
        return node.type === 'integer'
          ? arithmetic.truncate(arithmetic.divide(a, b))
          : arithmetic.divide(a, b);
      case 'power':
        return arithmetic.power(node, a, b);
      case 'mod':
        return a.absorb(arithmetic.truncate(arithmetic.divide(a, b)).times(b).negated());
      case 'truncate':
        return arithmetic.truncate(a);
      case 'sqrt':
        return isComplex(from) ? undefined : arithmetic.root(a);
      case 'complex':
        return this.#complex(a, b);
      case 'convert':
        if (isComplex(from) && !isComplex(node.type)) return undefined;
        if (node.type === 'integer') return arithmetic.truncate(a);
        // SNGL asks for a rounding. Every other conversion keeps the mathematical value.
        return isSingle(node.type) && from !== 'integer' && !isSingle(from) ? undefined : a;
      default:
        return undefined;
    }
  }

  /** Any other intrinsic is an atom, the same one for equal arguments. */
  #function(node: OperationNode, operands: Meaning[]): Meaning {
    const { operation, type } = node;
    const from = node.operands[0].type;
    const [first] = operands as Polynomial[];
    const isMirrored = (EVEN.has(operation) || ODD.has(operation)) && first.leading.sign < 0;
    const keys = (isMirrored ? [first.negated()] : operands).map(keyOf);
    if (COMMUTATIVE.has(operation)) keys.sort();
    const kinds = operation === 'convert' ? `${from} ${type}` : `${isComplex(from)} ${type === 'integer'}`;
    const description = `${operation} ${kinds}(${keys.join(';')})`;
    this.atoms.budget.spend(description.length / 32);
    if (!TOTAL.has(operation)) this.atoms.need(description);
    const value = this.opaque(description, type);
    return isMirrored && ODD.has(operation) ? (value as Polynomial).scaled(Rational.of(-1)) : value;
  }
}
