/** WHERE. Each mask is evaluated once, before the assignments that it controls. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { operation } from '../../nodes.js';
import type { Expression, Statement } from '../../tree.js';
import { checkOperand } from '../expressions/expressions.js';
import { quantityOf } from '../expressions/requirements.js';
import { holdsFailure, isStructure, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import { checkAssignment } from '../statements/assignments.js';
import { comparison } from './integers.js';
import { asArray, copied } from './sections.js';
import { Setup } from './setup.js';
import type { Mask } from './storing.js';
import { type ArrayValue, arrayValue, type Indices } from './values.js';

/** `inner` is evaluated only where `outer` holds. */
function within(outer: Mask | undefined, inner: ArrayValue['at']): ArrayValue['at'] {
  return outer ? (indices) => comparison('and', outer.at(indices), inner(indices)) : inner;
}

/** Absent after an error. */
function checkMask(setup: Setup, node: syntax.Expression, outer: Mask | undefined): ArrayValue | undefined {
  const { scope } = setup;
  scope.isMasked = outer !== undefined;
  const value = quantityOf(scope, checkOperand(scope, node));
  if (holdsFailure(value)) return undefined;
  if (isStructure(value) || value.type !== 'logical' || rankOf(value) === 0) {
    scope.report(node, messages.badMask());
    return undefined;
  }
  const mask = setup.prepare(asArray(scope, value));
  const shape = outer ? setup.conform(outer.shape, mask.shape) : mask.shape;
  return shape && arrayValue(node, 'logical', shape, [], within(outer, mask.at));
}

function checkBody(setup: Setup, body: readonly syntax.Statement[], mask: Mask | undefined): void {
  const { scope } = setup;
  for (const statement of body) {
    scope.isMasked = true;
    if (statement.kind === 'where') checkArms(setup, statement, mask);
    else if (statement.kind === 'assignment') setup.add(checkAssignment(scope, statement, mask));
    else if (statement.kind !== 'invalid') scope.report(statement, messages.statementInWhere());
  }
}

export function isLoneWhere({ arms, otherwise }: syntax.Where): boolean {
  const body = arms.length === 1 && otherwise.length === 0 ? arms[0].body : [];
  return body.length === 1 && body[0].kind !== 'where';
}

function checkArms(outer: Setup, statement: syntax.Where, around: Mask | undefined): void {
  const { arms, otherwise } = statement;
  // A lone assignment can evaluate its mask as it goes.
  const isLone = isLoneWhere(statement);
  let pending = around;
  for (const { condition, body } of arms) {
    const setup = new Setup(outer.scope, condition, outer.statements);
    const given = checkMask(setup, condition, pending);
    const mask = given && !isLone ? copied(setup, given) : given;
    checkBody(setup, body, mask);
    if (mask === undefined || (body === arms.at(-1)?.body && otherwise.length === 0)) continue;
    const isLeft = (indices: Indices): Expression =>
      operation(condition, 'not', 'logical', [mask.at(indices)]);
    const left = arrayValue(condition, 'logical', mask.shape, [], within(pending, isLeft));
    pending = pending ? copied(setup, left) : left;
  }
  checkBody(outer, otherwise, pending);
}

export function checkWhere(scope: Scope, statement: syntax.Where): Statement[] {
  const setup = new Setup(scope, statement);
  if (statement.arms.length > 0) checkArms(setup, statement, undefined);
  scope.isMasked = false;
  return setup.statements;
}
