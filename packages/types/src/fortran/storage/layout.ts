/** Works out which of a scope's variables share storage, and where each lies: COMMON (8.3) and EQUIVALENCE (8.2). */
import type * as syntax from '@formula77/syntax/internal';
import { STORAGE_BYTES } from '../../arithmetic.js';
import { sizeOf } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import { hasFailed } from '../../nodes.js';
import { findNode } from '../../traverse.js';
import type { Expression, Variable } from '../../tree.js';
import { baseName, isProcedure } from '../entities.js';
import { integerValue } from '../expressions/constants.js';
import { checkExpression } from '../expressions/expressions.js';
import { targetEntity } from '../names.js';
import type { Scope } from '../scope.js';

/** Variables that share storage, each with its offset in bytes. Outside COMMON the offsets may start anywhere. */
export interface Group {
  readonly common?: string;
  readonly offsets: Map<Variable, number>;
}

/** A byte of a variable. */
interface Point {
  readonly at: syntax.Range;
  readonly variable: Variable;
  readonly byte: number;
}

const elementBytes = ({ type, length = 1 }: Variable): number => STORAGE_BYTES[type] * length;

/** The variables that a name in COMMON or EQUIVALENCE stands for. None after an error. */
function storedVariables(scope: Scope, node: syntax.Name): readonly Variable[] {
  const { name } = node;
  const entity = targetEntity(scope, node);
  if (entity.kind === 'unknown') return [];
  const variables =
    entity.kind === 'constant' || isProcedure(entity) ? [] : (scope.variables.get(name) ?? []);
  const isSized = ({ type, length, dimensions, fixedBy }: Variable): boolean =>
    sizeOf(dimensions) !== undefined &&
    fixedBy !== 'PARAMETER' &&
    (type !== 'character' || length !== undefined);
  const isPassed = scope.dummies.has(name) || scope.results.has(name);
  if (variables.length > 0 && !isPassed && variables.every(isSized)) return variables;
  scope.report(node, messages.cannotShareStorage(name));
  return [];
}

function byteOf(scope: Scope, variable: Variable, reference: Expression): number | undefined {
  if (reference.kind === 'variable') return 0;
  if (reference.kind === 'element' && reference.offset !== undefined)
    return reference.offset * elementBytes(variable);
  if (reference.kind === 'substring') {
    const whole = byteOf(scope, variable, reference.parent);
    const from = reference.from ? integerValue(scope, reference.from, 'a substring in EQUIVALENCE') : 1;
    if (whole === undefined || from === undefined) return undefined;
    if (from >= 1 && from <= (variable.length as number)) return whole + from - 1;
  }
  scope.report(reference, messages.equivalenceOutOfBounds(variable.name));
  return undefined;
}

function pointOf(scope: Scope, at: syntax.Reference): Point[] {
  const [variable] = storedVariables(scope, baseName(at));
  if (variable === undefined) return [];
  if (at.kind === 'name') return [{ at, variable, byte: 0 }];
  const reference = checkExpression(scope, at);
  const byte = findNode(reference, hasFailed) ? undefined : byteOf(scope, variable, reference);
  return byte === undefined ? [] : [{ at, variable, byte }];
}

class Layout {
  readonly groups = new Set<Group>();
  readonly #groupOf = new Map<Variable, Group>();

  constructor(private readonly scope: Scope) {}

  /** The members follow one another with no padding (8.3.2). */
  addCommon(common: string, members: readonly Variable[]): void {
    const group = { common, offsets: new Map<Variable, number>() };
    let offset = 0;
    for (const variable of members) {
      this.#place(variable, group, offset);
      offset += elementBytes(variable) * (sizeOf(variable.dimensions) as number);
    }
  }

  #place(variable: Variable, group: Group, offset: number): void {
    group.offsets.set(variable, offset);
    this.groups.add(group);
    this.#groupOf.set(variable, group);
  }

  #locate({ variable, byte }: Point): { group: Group; offset: number } {
    if (!this.#groupOf.has(variable)) this.#place(variable, { offsets: new Map() }, 0);
    const group = this.#groupOf.get(variable) as Group;
    return { group, offset: (group.offsets.get(variable) as number) + byte };
  }

  /** Moves one point's group onto the other's. COMMON stays where it is, and otherwise the larger group. */
  join(first: Point, second: Point): void {
    const [a, b] = [this.#locate(first), this.#locate(second)];
    const weight = ({ common, offsets }: Group): number => (common === undefined ? offsets.size : Infinity);
    const [kept, moved] = weight(a.group) >= weight(b.group) ? [a, b] : [b, a];
    const shift = kept.offset - moved.offset;
    if (kept.group === moved.group || moved.group.common !== undefined) {
      const isRedundant = kept.group === moved.group && shift === 0;
      if (!isRedundant) this.scope.report(second.at, messages.equivalenceConflict(second.variable.name));
      return;
    }
    this.groups.delete(moved.group);
    for (const [variable, offset] of moved.group.offsets) {
      const isBeforeCommon = kept.group.common !== undefined && offset + shift < 0;
      if (isBeforeCommon) this.scope.report(second.at, messages.commonExtendedBackwards(variable.name));
      this.#place(variable, kept.group, isBeforeCommon ? 0 : offset + shift);
    }
  }
}

export function groupsOf(scope: Scope): Group[] {
  if (scope.commons === undefined && scope.equivalences.length === 0) return [];
  const layout = new Layout(scope);
  const { source: own } = scope;
  for (const [common, names] of scope.commons ?? []) {
    const members = names.flatMap(({ node, source }) => {
      scope.source = source;
      return storedVariables(scope, node);
    });
    layout.addCommon(common, members);
  }
  for (const { node: set, source } of scope.equivalences) {
    scope.source = source;
    const [first, ...others] = set.flatMap((reference) => pointOf(scope, reference));
    for (const other of others) layout.join(first, other);
  }
  scope.source = own;
  return [...layout.groups];
}
