/** The default values of components. */
import type { Value } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import { sizeOf } from '../../arrays.js';
import { anyPresent, constant, type Mutable, when } from '../../nodes.js';
import type { Statement, Variable } from '../../tree.js';
import { listOf } from '../arrays/constructors.js';
import { integer, minus, plus, remainder, times } from '../arrays/integers.js';
import { Setup } from '../arrays/setup.js';
import { storeElements } from '../arrays/storing.js';
import type { Indices } from '../arrays/values.js';
import type { NamedStructure } from '../entities.js';
import type { Scope } from '../scope.js';
import { isSaved } from '../storage/storage.js';
import { leavesOf, type Structure, wholeStructure } from './structures.js';

/** Assigns their defaults to the leaves that have any. */
export function assignDefaults(setup: Setup, structure: Structure, isWanted = (_leaf: number) => true): void {
  const { scope, at } = setup;
  for (const [index, leaf] of leavesOf(scope, structure).entries()) {
    const { defaults, dimensions } = structure.derived.leaves[index];
    if (defaults === undefined || !isWanted(index)) continue;
    const values = defaults.map((value) => constant(at, leaf.type, value));
    const list = listOf(setup, values[0], values);
    const own = leaf.shape.slice(0, dimensions.length);
    const offsetOf = (indices: Indices) =>
      own.reduceRight(
        (outer, { count }, axis) => plus(times(outer, count), minus(indices[axis], 1)),
        integer(at, 0),
      );
    const valueAt = (indices: Indices) =>
      values.length === 1
        ? values[0]
        : list.at([plus(remainder(offsetOf(indices), integer(at, values.length)), 1)]);
    storeElements(setup, leaf, { shape: leaf.shape, valueAt });
  }
}

/** Makes the defaults starting values, where nothing else has given one. */
function startWithDefaults(scope: Scope, at: Range, { derived, variables }: NamedStructure): void {
  for (const [index, { defaults }] of derived.leaves.entries()) {
    const variable: Mutable<Variable> = variables[index];
    const size = sizeOf(variable.dimensions);
    if (defaults === undefined || size === undefined || variable.data?.size === size) continue;
    if (!scope.session.spend('dataElements', size, scope.source, at)) return;
    const data = new Map<number, Value>(variable.data);
    for (let offset = 0; offset < size; offset++) {
      if (!data.has(offset)) data.set(offset, defaults[offset % defaults.length]);
    }
    variable.data = data;
  }
}

/** Gives a scope's structures their defaults: once if they last, and else by the statements that it gives. */
export function applyDefaults(scope: Scope, at: Range): Statement[] {
  const statements: Statement[] = [];
  for (const [name, entity] of scope.entities) {
    if (entity.kind !== 'structure' || !scope.variables.has(name)) continue;
    const { intent, isOptional, isInCommon, fixedBy } = scope.declarationOf(name) ?? {};
    if (isInCommon || fixedBy || (scope.dummies.has(name) && intent !== 'OUT')) continue;
    const isCalled = scope.kind === 'routine' || scope.kind === 'construct';
    if (!isCalled || entity.variables.some((variable) => isSaved(scope, name, variable))) {
      startWithDefaults(scope, at, entity);
      continue;
    }
    const setup = new Setup(scope, at);
    assignDefaults(setup, wholeStructure(at, entity));
    const isPresent = anyPresent(at, entity.variables);
    for (const each of isOptional ? [when(at, isPresent, setup.statements)] : setup.statements)
      statements.push(each);
  }
  return statements;
}
