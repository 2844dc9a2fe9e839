/** Operators, intrinsics and ELEMENTAL routines, applied to each element of arrays. */
import type { Range } from '@formula77/syntax';
import { failed, isUnknown, variableAt } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression, Statement } from '../../tree.js';
import { copyStructure } from '../derived/copying.js';
import { heldStructure, newStructure, type Structure, structureAt } from '../derived/structures.js';
import { isAggregate, isStructure, type Quantity, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import { asArray, copied } from './sections.js';
import { Setup } from './setup.js';
import { type ArrayValue, arrayValue, type Indices, type Shape, shapeOf } from './values.js';

/** An absent one is an OPTIONAL argument that is left out. */
type Operands = readonly (Quantity | undefined)[];

/** A longer chain of operations is cut by a temporary, which bounds the stack that an element takes. */
const DEEPEST = 100;

const hasCall = (value: Expression): boolean =>
  findNode(value, ({ kind }) => kind === 'call' || kind === 'compound') !== undefined;

/**
 * A scalar that every element uses is evaluated once. Under a mask no element may need it, and it must then
 * raise no fault, so it stays where it is. So does a variable, which may be an absent argument.
 */
export function broadcast(setup: Setup, value: Expression, isMasked: boolean): Expression {
  return value.kind === 'variable' || (isMasked && !hasCall(value)) ? value : setup.hold(value);
}

const mayBeAbsent = (value: Quantity): boolean =>
  value.kind === 'variable' && value.variable.isOptional === true;

interface Conformed {
  readonly shape: Shape;
  readonly depth: number;
  readonly elementsAt: (indices: Indices) => Operands;
}

/** Prepares operands of which at least one is an array. Absent after an error. */
function conformed(setup: Setup, operands: Operands, isMasked: boolean): Conformed | undefined {
  const { scope } = setup;
  const shapes: Shape[] = [];
  const optionalShapes: Shape[] = [];
  let depth = 0;
  const readers = operands.map((operand): ((indices: Indices) => Quantity | undefined) => {
    if (operand === undefined) return () => undefined;
    if (isStructure(operand)) {
      const structure = heldStructure(setup, operand);
      if (rankOf(structure) > 0) shapes.push(shapeOf(structure));
      return (indices) => structureAt(structure, indices);
    }
    if (operand.kind !== 'aggregate' && !isAggregate(operand)) {
      const scalar = broadcast(setup, operand, isMasked);
      return () => scalar;
    }
    let array = setup.prepare(asArray(scope, operand));
    if ((array.depth ?? 0) >= DEEPEST) array = copied(setup, array);
    depth = Math.max(depth, array.depth ?? 0);
    (mayBeAbsent(operand) ? optionalShapes : shapes).push(array.shape);
    return array.at;
  });
  const [first, ...others] = shapes.length > 0 ? shapes : optionalShapes.slice(0, 1);
  let shape: Shape | undefined = first;
  for (const other of others) shape &&= setup.conform(shape, other);
  const misfit = optionalShapes.find(({ length }) => length !== first.length);
  if (misfit !== undefined) shape = setup.conform(first, misfit);
  return shape && { shape, depth, elementsAt: (indices) => readers.map((read) => read(indices)) };
}

/** Something of an operand's type, with which to check the operation once. */
function sampleOf(setup: Setup, operand: Quantity | undefined): Quantity | undefined {
  if (operand === undefined || rankOf(operand) === 0) return operand;
  if (isStructure(operand)) return structureAt(operand, setup.anyIndices(shapeOf(operand)));
  return variableAt(operand, setup.scope.temporary('element', operand.type));
}

function structuresOf(setup: Setup, like: Structure, shape: Shape, at: (indices: Indices) => Quantity) {
  const results = newStructure(setup, like.derived, shape);
  const turn = (indices: Indices): Statement[] => {
    const inner = new Setup(setup.scope, setup.at);
    copyStructure(inner, structureAt(results, indices), at(indices) as Structure);
    return inner.statements;
  };
  setup.forEach(shape, turn, { staysLoop: true });
  return { ...results, setup: setup.statements };
}

/** `apply` checks the operation for one element of each operand. */
export function elementwise(
  scope: Scope,
  at: Range,
  operands: Operands,
  apply: (elements: Operands) => Quantity,
  isMasked = scope.isMasked,
): Quantity {
  // A long sum extends one list of statements, rather than copying it for each term.
  const [first] = operands;
  const isChained = first?.kind === 'aggregate' && !isStructure(first) && first.depth !== undefined;
  const setup = new Setup(scope, at, isChained ? first.setup : []);
  const sample = apply(operands.map((operand) => sampleOf(setup, operand)));
  if (sample.kind !== 'aggregate' && isUnknown(sample)) return sample;
  const all = conformed(setup, operands, isMasked);
  if (all === undefined) return failed(at);
  const elementAt = (indices: Indices): Quantity => apply(all.elementsAt(indices));
  if (isStructure(sample)) return structuresOf(setup, sample, all.shape, elementAt);
  const value = arrayValue(at, sample.type, all.shape, setup.statements, elementAt as ArrayValue['at']);
  return { ...value, depth: all.depth + 1 };
}

/** `call` checks the CALL for one element of each argument. */
export function elementalSubroutine(
  scope: Scope,
  at: Range,
  actuals: Operands,
  call: (elements: Operands) => Statement[],
): Statement[] {
  const setup = new Setup(scope, at);
  // An expression is evaluated whole before the first call, which may change what it reads.
  const settled = actuals.map((actual) =>
    actual?.kind === 'aggregate' && !isStructure(actual) && !actual.section && !actual.isPart
      ? copied(setup, setup.prepare(actual))
      : actual,
  );
  const all = conformed(setup, settled, false);
  if (all !== undefined)
    setup.forEach(all.shape, (indices) => call(all.elementsAt(indices)), { staysLoop: true });
  return setup.statements;
}

/** Takes the same part of each element. The parts of a variable can be assigned. */
export function partsOf(scope: Scope, at: Range, operands: Operands, take: (elements: Operands) => Quantity) {
  const [whole] = operands;
  const isVariable = whole?.kind === 'variable' || (whole?.kind === 'aggregate' && 'section' in whole);
  const parts = elementwise(scope, at, operands, take);
  return parts.kind === 'aggregate' && isVariable ? { ...parts, isPart: true } : parts;
}
