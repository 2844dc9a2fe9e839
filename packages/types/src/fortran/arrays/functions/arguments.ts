/** Matches the arguments of an array intrinsic to its parameters. */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../../messages/index.js';
import { failed } from '../../../nodes.js';
import { describedType } from '../../derived/types.js';
import type { BuiltIn } from '../../entities.js';
import { integerValue } from '../../expressions/constants.js';
import { typeOfKind } from '../../expressions/kinds.js';
import { quantityOf, scalarOf } from '../../expressions/requirements.js';
import {
  holdsFailure,
  isExpression,
  isStructure,
  type Operand,
  type Quantity,
  rankOf,
} from '../../operands.js';
import type { Scope } from '../../scope.js';
import { asArray } from '../sections.js';
import { Setup } from '../setup.js';
import type { ArrayValue } from '../values.js';

/** The types that an argument may have. */
export interface Accepted {
  readonly description: string;
  readonly has: (type: Type) => boolean;
}

export const ANY_TYPE: Accepted = { description: 'an array', has: () => true };
export const LOGICALS: Accepted = { description: 'a LOGICAL array', has: (type) => type === 'logical' };
export const INTEGERS: Accepted = { description: 'an INTEGER array', has: (type) => type === 'integer' };

/** One call, with its arguments by name. A method that gives nothing has reported an error. */
export class Call extends Setup {
  constructor(
    scope: Scope,
    readonly node: syntax.Application,
    readonly args: ReadonlyMap<string, Quantity>,
  ) {
    super(scope, node);
  }

  reject(parameter: string, wanted: string): undefined {
    const message = messages.arrayArgument(this.node.callee.name, parameter, wanted);
    this.scope.report(this.args.get(parameter) ?? this.at, message);
    return undefined;
  }

  /** An argument that is an array, not yet prepared. */
  arrayArgument(parameter: string, accepted: Accepted, ranks?: readonly number[]): ArrayValue | undefined {
    const value = this.args.get(parameter) as Quantity;
    if (isStructure(value) && accepted === ANY_TYPE) {
      const what = `${this.node.callee.name} of ${describedType(value)}`;
      this.scope.refuse(value, what, 'apply it to each component');
      return undefined;
    }
    const rank = rankOf(value);
    if (isStructure(value) || rank === 0 || !accepted.has(value.type)) {
      return this.reject(parameter, accepted.description);
    }
    if (ranks && !ranks.includes(rank)) return this.reject(parameter, `of rank ${ranks.join(' or ')}`);
    return asArray(this.scope, value);
  }

  /** The dimension, from 0, that a constant DIM names. */
  axis(rank: number): number | undefined {
    const dim = scalarOf(this.scope, this.args.get('DIM') as Quantity);
    // An array of one dimension leaves no choice.
    if (rank === 1 && dim.kind !== 'constant' && dim.type === 'integer') return 0;
    const value = integerValue(this.scope, dim, `DIM of ${this.node.callee.name}`);
    if (value === undefined) return undefined;
    return value >= 1 && value <= rank ? value - 1 : this.reject('DIM', `from 1 to ${rank}`);
  }
}

function byName(scope: Scope, node: syntax.Application, parameters: readonly string[], values: Quantity[]) {
  const { name } = node.callee;
  const names = parameters.map((parameter) => parameter.replace('?', ''));
  // `SUM(A, A > 0)` leaves out DIM.
  const skipsDim = parameters.includes('MASK?') && node.args.length > 1 && values[1].type === 'logical';
  const positions = skipsDim ? names.filter((each) => each !== 'DIM') : names;
  const args = new Map(node.args.map((_, position) => [positions[position], values[position]]));
  for (const [index, keyword] of node.keywords?.entries() ?? []) {
    const key = keyword.name.name;
    if (!names.includes(key) || args.has(key)) {
      scope.report(keyword.name, messages.wrongKeyword(name, key, parameters));
      return undefined;
    }
    args.set(key, values[node.args.length + index]);
  }
  const required = parameters.filter((parameter) => !parameter.endsWith('?'));
  if (node.args.length <= positions.length && required.every((each) => args.has(each))) return args;
  scope.report(node, messages.argumentCount(name, values.length, required.length, names.length));
  return undefined;
}

/** An optional parameter ends in `?`. Where `check` gives nothing, it has reported an error. */
export function arrayFunction(
  name: string,
  parameters: readonly string[],
  check: (call: Call) => Quantity | undefined,
): BuiltIn {
  const call = (scope: Scope, node: syntax.Application, operands: Operand[]): Operand => {
    const values = operands.map((operand) => quantityOf(scope, operand));
    const args = values.some(holdsFailure) ? undefined : byName(scope, node, parameters, values);
    const kind = args?.get('KIND');
    const isKindKnown =
      !kind || typeOfKind(scope, kind, 'integer', integerValue(scope, scalarOf(scope, kind), 'a kind'));
    const result = args && isKindKnown ? check(new Call(scope, node, args)) : undefined;
    if (result?.kind !== 'aggregate' || isStructure(result))
      return result ?? failed(node, values.filter(isExpression));
    const depths = values.map((value) => ('depth' in value && value.depth) || 0);
    return result.section ? result : { ...result, depth: Math.max(...depths) + 1 };
  };
  return { kind: 'built-in', name, call };
}
