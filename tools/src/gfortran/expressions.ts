/** Random expressions of a given type, as text with no more parentheses than the grammar needs. */
import type { Type } from 'formula77';
import { type Constants, randomLiteral } from './constants.js';
import type { Random } from './random.js';
import { extendedTemplates, standardTemplates, typeLetters } from './templates.js';
import type { Variable } from './variables.js';

export interface Language {
  /** Whether the dialect is `f77-extended`. */
  readonly extended: boolean;
  /** Whether to use CHARACTER. Without it a case runs wholly in the addon, and fast enough for long batches. */
  readonly withText: boolean;
}

export interface Callable {
  readonly result: Variable;
  readonly dummies: readonly Variable[];
}

/** What an expression may mention. */
export interface Scope {
  readonly variables: readonly Variable[];
  readonly functions: readonly Callable[];
  /** Named constants. */
  readonly parameters: readonly Variable[];
  /** A statement function may hold none (15.4.1). */
  readonly allowsSubstrings: boolean;
}

/** The levels of the grammar (6.5), loosest first. */
const [
  EQUIVALENCE,
  DISJUNCTION,
  CONJUNCTION,
  NEGATION,
  RELATION,
  CONCATENATION,
  SUM,
  PRODUCT,
  POWER,
  PRIMARY,
] = Array(10).keys();

interface Phrase {
  readonly text: string;
  readonly level: number;
}

/** Table 2: the types of the operands that give each type. */
const NO_WIDER_THAN: Partial<Record<Type, readonly Type[]>> = {
  integer: ['integer'],
  real: ['real', 'real', 'integer'],
  double: ['double', 'double', 'real', 'integer'],
  complex: ['complex', 'complex', 'real', 'integer'],
  'double-complex': ['double-complex', 'complex', 'double', 'real', 'integer'],
};

const RELATIONS = ['.EQ.', '.NE.', '.LT.', '.LE.', '.GT.', '.GE.'];
const SYMBOLIC_RELATIONS = ['==', '/=', '<', '<=', '>', '>='];

export class Expressions {
  readonly #random: Random;
  readonly #constants: Constants;
  readonly #extended: boolean;
  readonly types: readonly Type[];
  readonly numericTypes: readonly Type[];

  constructor(random: Random, constants: Constants, { extended, withText }: Language) {
    this.#random = random;
    this.#constants = constants;
    this.#extended = extended;
    this.types = Object.values(typeLetters).filter(
      (type) => (extended || type !== 'double-complex') && (withText || type !== 'character'),
    );
    this.numericTypes = this.types.filter((type) => type in NO_WIDER_THAN);
  }

  of(type: Type, scope: Scope, depth: number): string {
    return this.#phrase(type, scope, depth).text;
  }

  /** The variable, or an element or substring of it that is always within bounds. */
  reference({ name, bounds, length }: Variable, scope: Scope, depth: number): string {
    const subscripts = bounds?.map(([lower, upper]) => this.#within(lower, upper, scope, depth));
    const whole = subscripts ? `${name}(${subscripts.join(',')})` : name;
    if (!length || !scope.allowsSubstrings || this.#random.chance(0.5)) return whole;
    const middle = this.#random.integer(1, length);
    const from = this.#random.chance(0.2) ? '' : this.#within(1, middle, scope, depth);
    const to = this.#random.chance(0.2) ? '' : this.#within(middle, length, scope, depth);
    return `${whole}(${from}:${to})`;
  }

  call({ result, dummies }: Callable, scope: Scope, depth: number): string {
    return `${result.name}(${dummies.map((dummy) => this.#argument(dummy, scope, depth)).join(',')})`;
  }

  #argument({ type, length, bounds }: Variable, scope: Scope, depth: number): string {
    if (!bounds && !length) return this.of(type, scope, depth);
    return this.#random.pick(scope.variables.filter((one) => fits(one, { name: '', type, length, bounds })))
      .name;
  }

  #within(lower: number, upper: number, scope: Scope, depth: number): string {
    if (depth <= 0 || this.#random.chance(0.4)) return `${this.#random.integer(lower, upper)}`;
    return `MIN(MAX(${this.of('integer', scope, depth - 1)},${lower}),${upper})`;
  }

  #phrase(type: Type, scope: Scope, depth: number): Phrase {
    const random = this.#random;
    if (depth <= 0 || random.chance(0.1)) return { text: this.#leaf(type, scope, depth), level: PRIMARY };
    if (random.chance(0.4)) return { text: this.#functionReference(type, scope, depth - 1), level: PRIMARY };
    if (type === 'logical')
      return random.chance(0.5) ? this.#relation(scope, depth - 1) : this.#logical(scope, depth - 1);
    if (type !== 'character') return this.#arithmetic(type, scope, depth - 1);
    const [left, right] = [CONCATENATION, PRIMARY].map((level) =>
      this.#operand(level, type, scope, Math.min(depth - 1, 2)),
    );
    return { text: `${left}//${right}`, level: CONCATENATION };
  }

  #operand(least: number, type: Type, scope: Scope, depth: number): string {
    const { text, level } = this.#phrase(type, scope, depth);
    return level < least || this.#random.chance(0.05) ? `(${text})` : text;
  }

  #leaf(type: Type, scope: Scope, depth: number): string {
    const random = this.#random;
    const variables = scope.variables.filter((one) => one.type === type);
    if (variables.length > 0 && random.chance(0.75))
      return this.reference(random.pick(variables), scope, Math.min(depth, 1));
    const parameter = scope.parameters.find((one) => one.type === type);
    if (parameter && random.chance(0.4))
      return this.#constants.placeholder(type, parameter.name, parameter.length);
    const { text, length } = randomLiteral(random, type, this.#extended);
    return this.#constants.placeholder(type, text, length);
  }

  #functionReference(type: Type, scope: Scope, depth: number): string {
    const random = this.#random;
    const callable = scope.functions.filter((one) => one.result.type === type && canCall(one, scope));
    if (callable.length > 0 && random.chance(0.6)) return this.call(random.pick(callable), scope, depth);
    const templates = [...standardTemplates[type], ...(this.#extended ? extendedTemplates[type] : [])];
    const usable = templates.filter((one) => this.types.includes('character') || !/#s|CHAR/.test(one));
    if (usable.length === 0) return `(${this.of(type, scope, depth)})`;
    const template = random.pick(usable);
    return template.replace(/#(\w)|\[(\w)(.*?)\]/g, (_, operand, constant, text) =>
      operand
        ? this.of(typeLetters[operand] ?? type, scope, depth)
        : this.#constants.placeholder(typeLetters[constant], text),
    );
  }

  /** Two types whose combination has the given one. */
  #operandTypes(type: Type): [Type, Type] {
    const random = this.#random;
    const mixed = type === 'double-complex' && random.chance(0.2);
    const [one, other]: Type[] = mixed
      ? ['double', 'complex']
      : [type, random.pick(NO_WIDER_THAN[type] ?? [type])];
    return random.chance(0.5) ? [one, other] : [other, one];
  }

  #arithmetic(type: Type, scope: Scope, depth: number): Phrase {
    const random = this.#random;
    const operator = random.pick(['+', '+', '-', '-', '*', '*', '/', '/', '**', 'sign']);
    if (operator === 'sign')
      return { text: random.pick(['-', '-', '+']) + this.#operand(PRODUCT, type, scope, depth), level: SUM };

    // Even at -O0 gfortran turns A/-B into (-A)/B, which can change the sign of a COMPLEX quotient's zero part.
    const maySign = this.#extended && !(operator === '/' && type.endsWith('complex'));
    const sign = maySign && random.chance(0.15) ? random.pick(['-', '-', '+', '--']) : '';
    if (operator === '**') {
      const exponent = this.#operand(POWER, 'integer', scope, Math.min(depth, 1));
      const base = this.#operand(PRIMARY, type, scope, depth);
      // A power of constants is rounded once, but gfortran's copy has them in variables. cases/ holds such powers.
      if (!mentionsVariable(`${base} ${exponent}`, scope)) return { text: base, level: PRIMARY };
      return { text: `${base}**${sign}${exponent}`, level: POWER };
    }
    const level = operator === '+' || operator === '-' ? SUM : PRODUCT;
    const [leftType, rightType] = this.#operandTypes(type);
    const left = this.#operand(level, leftType, scope, depth);
    return { text: `${left}${operator}${sign}${this.#operand(level + 1, rightType, scope, depth)}`, level };
  }

  #relation(scope: Scope, depth: number): Phrase {
    const random = this.#random;
    const type = random.pick(this.types.filter((one) => one !== 'logical'));
    const spellings = this.#extended && random.chance(0.5) ? SYMBOLIC_RELATIONS : RELATIONS;
    const operator = random.pick(type.endsWith('complex') ? spellings.slice(0, 2) : spellings);
    const [left, right] = this.#operandTypes(type).map((one) =>
      this.#operand(CONCATENATION, one, scope, depth),
    );
    return { text: left + operator + right, level: RELATION };
  }

  #logical(scope: Scope, depth: number): Phrase {
    const [operator, level] = this.#random.pick([
      ['.NOT.', NEGATION],
      ['.AND.', CONJUNCTION],
      ['.OR.', DISJUNCTION],
      ['.EQV.', EQUIVALENCE],
      [this.#extended && this.#random.chance(0.5) ? '.XOR.' : '.NEQV.', EQUIVALENCE],
    ] as const);
    const left = operator === '.NOT.' ? '' : this.#operand(level, 'logical', scope, depth);
    return { text: left + operator + this.#operand(level + 1, 'logical', scope, depth), level };
  }
}

function mentionsVariable(text: string, { variables }: Scope): boolean {
  const words = new Set(text.match(/\w+/g));
  return variables.some(({ name }) => words.has(name));
}

/** Whether a variable can be passed whole for a dummy argument. */
export function fits(variable: Variable, dummy: Variable): boolean {
  return (
    variable.type === dummy.type &&
    variable.length === dummy.length &&
    `${variable.bounds}` === `${dummy.bounds}`
  );
}

function canCall({ dummies }: Callable, { variables }: Scope): boolean {
  return dummies.every(
    (dummy) => (!dummy.bounds && !dummy.length) || variables.some((one) => fits(one, dummy)),
  );
}
