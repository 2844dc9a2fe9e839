/** Random calls of routines that may define their arguments. */
import { type Dummy, type Numeric, type Operand, type Scope, type Signature, sizeOf } from './scope.js';
import { section } from './sections.js';
import { bounded, definable, literal, reference, value, within } from './values.js';

function arrayArgument(scope: Scope, dummy: Dummy, array: Operand): string {
  const spare = sizeOf(array) - sizeOf(dummy);
  const [[lower]] = array.bounds ?? [[1]];
  const isSection = dummy.style === 'assumed-shape' || (scope.isModern && scope.random.chance(0.3));
  if (isSection) return section(scope, array, sizeOf(dummy));
  // An element of an assumed-shape array cannot stand for those after it.
  const isWhole = scope.random.chance(0.5) || (array as Dummy).style === 'assumed-shape';
  return isWhole ? array.name : `${array.name}(${within(scope, lower, lower + spare)})`;
}

/** Absent where no variable fits. `taken` holds those that must not be passed again. */
function argument(scope: Scope, dummy: Dummy, taken: Set<Operand> | undefined): string | undefined {
  const { random } = scope;
  const type = dummy.type as Numeric;
  const fitting = definable(scope).filter(
    (each) => each.type === type && !(taken && (taken.has(each) || each.isShared)),
  );
  if (dummy.bounds) {
    const arrays = fitting.filter((each) => each.bounds?.length === 1 && sizeOf(each) >= sizeOf(dummy));
    if (arrays.length === 0) return undefined;
    const array = random.pick(arrays);
    taken?.add(array);
    const text = arrayArgument(scope, dummy, array);
    return dummy.style === 'adjustable' ? `${text},${sizeOf(dummy)}` : text;
  }
  if (dummy.isFixed && random.chance(0.5)) return literal(scope, type);
  if (fitting.length === 0 || random.chance(0.2)) return `(${bounded(scope, type, value(scope, type, 1))})`;
  const variable = random.pick(fitting);
  taken?.add(variable);
  return reference(scope, variable);
}

function argumentsOf(scope: Scope, callee: Signature): string[] | undefined {
  // An array assignment may assume that no two names share storage.
  const taken = scope.isModern ? new Set<Operand>() : undefined;
  const args = ['NH', 'XH'];
  for (const dummy of callee.dummies) {
    if (dummy.isOptional && scope.random.chance(0.4)) continue;
    const passedOn =
      dummy.isOptional && scope.own.dummies.find((own) => own.isOptional && own.type === dummy.type);
    const text = passedOn ? passedOn.name : argument(scope, dummy, taken);
    if (text === undefined) return undefined;
    args.push(dummy.isOptional ? `${dummy.name}=${text}` : text);
  }
  return args;
}

/** One statement, or none. A FUNCTION's value goes to a variable of its own, KR, XR or DR. */
export function call(scope: Scope, callee: Signature, labels: readonly number[]): string | undefined {
  const args = argumentsOf(scope, callee);
  if (args === undefined) return undefined;
  if (callee.kind !== 'subroutine') return `${RECEIVERS[callee.type]} = ${callee.name}(${args})`;
  return `CALL ${callee.name}(${[...args, ...labels.map((label) => `*${label}`)]})`;
}

export const RECEIVERS: Readonly<Record<Numeric, string>> = { integer: 'KR', real: 'XR', double: 'DR' };
