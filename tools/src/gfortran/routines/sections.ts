/** Random array statements of Fortran 90. A few short arrays are all there is, so the two sides often overlap. */
import { type Lines, type Numeric, type Operand, oneOf, type Scope, sizeOf } from './scope.js';
import { bounded, definable, leaf, literal, record, within } from './values.js';

const vectorsIn = (variables: readonly Operand[]): Operand[] =>
  variables.filter(({ bounds }) => bounds?.length === 1);

/** So many elements of an array of one dimension, which has at least that many. */
export function section(scope: Scope, array: Operand, length: number): string {
  const { random } = scope;
  const [[lower, upper]] = array.bounds ?? [[1, 1]];
  if (length === sizeOf(array) && random.chance(0.5)) return array.name;
  const stride = 2 * length - 1 <= sizeOf(array) && random.chance(0.4) ? 2 : 1;
  const reach = (length - 1) * stride;
  const first = within(scope, lower, upper - reach);
  const last = `${first}+${reach}`;
  if (random.chance(0.3)) return `${array.name}(${last}:${first}:-${stride})`;
  return `${array.name}(${first}:${last}${stride === 1 ? '' : `:${stride}`})`;
}

function vector(scope: Scope, type: Numeric, length: number): string {
  const { random } = scope;
  const several = (make: () => string): string => `(/${Array.from({ length }, make)}/)`;
  const arrays = vectorsIn(scope.variables).filter((array) => array.type === type && sizeOf(array) >= length);
  if (arrays.length === 0 || random.chance(0.1)) return several(() => leaf(scope, type));
  const array = random.pick(arrays);
  const [[lower, upper]] = array.bounds ?? [[1, 1]];
  if (random.chance(0.85)) return section(scope, array, length);
  return `${array.name}(${several(() => within(scope, lower, upper))})`;
}

function mask(scope: Scope, type: Numeric, length: number): string {
  const other = scope.random.chance(0.5) ? vector(scope, type, length) : leaf(scope, type);
  return `${vector(scope, type, length)} ${scope.random.pick(['<', '>='])} ${other}`;
}

function arrayValue(scope: Scope, type: Numeric, length: number): string {
  const operand = (): string => vector(scope, type, length);
  const operator = scope.random.pick(['+', '-', '*']);
  return oneOf(scope.random, [
    [3, operand],
    [1, () => leaf(scope, type)],
    [3, () => bounded(scope, type, `${operand()}${operator}${operand()}`)],
    [2, () => bounded(scope, type, `${operand()}${operator}${leaf(scope, type)}`)],
    [1, () => bounded(scope, type, `${operand()}+SUM(${operand()})`)],
    [1, () => `MERGE(${operand()},${operand()},${mask(scope, type, length)})`],
    [Number(type === 'real'), () => `SMOOTH(${operand()})`],
    [
      Number(type === 'real'),
      () => `DAMP(${operand()}${scope.random.pick(['', `,${operand()}`, `,B=${leaf(scope, type)}`])})`,
    ],
  ]);
}

function reduction(scope: Scope, type: Numeric, length: number): string {
  const operand = (): string => vector(scope, type, length);
  const test = (): string => mask(scope, type, length);
  return oneOf(scope.random, [
    [2, () => record(type, `SUM(${operand()})`)],
    [1, () => record(type, `SUM(${operand()},MASK=${test()})`)],
    [1, () => record(type, `DOT_PRODUCT(${operand()},${operand()})`)],
    [1, () => record(type, `${scope.random.pick(['MAXVAL', 'MINVAL'])}(${operand()})`)],
    [1, () => record('integer', `${scope.random.pick(['MAXLOC', 'MINLOC'])}(${operand()},1)`)],
    [1, () => record('integer', `COUNT(${test()})`)],
    [1, () => `IF (${scope.random.pick(['ANY', 'ALL'])}(${test()})) ${record('integer', '3')}`],
  ]);
}

/** A shift by one place of a length that differs from row to row, and may be nothing. */
function shift(scope: Scope, { name, type, bounds }: Operand): string {
  const [[lower, upper]] = bounds ?? [[1, 1]];
  const last = within(scope, lower - 1, upper - 1);
  const sides = [`${name}(${lower}:${last})`, `${name}(${lower + 1}:${last}+1)`];
  const [target, source] = scope.random.chance(0.5) ? sides : sides.reverse();
  return `${target} = ${bounded(scope, type as Numeric, `${source}+${literal(scope, type as Numeric)}`)}`;
}

function matrixStatement(scope: Scope, { name, type, bounds }: Operand): string {
  const [[top, bottom], [left, right]] = bounds ?? [];
  const row = `${name}(${within(scope, top, bottom)},:)`;
  const column = `${name}(:,${within(scope, left, right)})`;
  const product = type === 'integer' ? `MATMUL(${name},${name})` : `${name}*TRANSPOSE(${name})`;
  return scope.random.pick([
    `${row} = ${column}`,
    `${name} = TRANSPOSE(${name})`,
    `${name} = ${bounded(scope, type as Numeric, product)}`,
    `${name} = RESHAPE(${vector(scope, type as Numeric, 4)},(/2,2/))`,
  ]);
}

/** Every element is read before any is assigned. */
function forall(scope: Scope, { name, bounds }: Operand): string {
  const [[lower, upper]] = bounds ?? [[1, 1]];
  const test = scope.random.chance(0.5) ? `, IX /= ${within(scope, lower, upper)}` : '';
  return `FORALL (IX = ${within(scope, lower, upper)}:${upper}${test}) ${name}(IX) = ${name}(${lower + upper}-IX)`;
}

export function arrayStatement(scope: Scope): Lines {
  const { random } = scope;
  const vectors = vectorsIn(definable(scope));
  if (vectors.length === 0) return [];
  const array = random.pick(vectors);
  const type = array.type as Numeric;
  const length = random.integer(2, sizeOf(array));
  const assign = (): string => `${section(scope, array, length)} = ${arrayValue(scope, type, length)}`;
  const test = (): string => `WHERE (${mask(scope, type, length)})`;
  const matrices = definable(scope).filter(({ bounds }) => bounds?.length === 2);
  return oneOf(random, [
    [5, () => [assign()]],
    [1, () => [shift(scope, array)]],
    [0.5, () => [forall(scope, array)]],
    [
      0.5,
      () => [
        `ASSOCIATE (AS => ${section(scope, array, length)})`,
        `AS(:) = AS(UBOUND(AS,1):LBOUND(AS,1):-1)`,
        'END ASSOCIATE',
      ],
    ],
    [1, () => [`${test()} ${assign()}`]],
    [1, () => [test(), assign(), assign(), `ELSE${test()}`, assign(), 'ELSEWHERE', assign(), 'END WHERE']],
    [scope.own.kind === 'pure' ? 0 : 3, () => [reduction(scope, type, length)]],
    [matrices.length, () => [matrixStatement(scope, random.pick(matrices))]],
  ]);
}
