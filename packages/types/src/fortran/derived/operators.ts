/** What operators do with structures: whatever INTERFACE OPERATOR or ASSIGNMENT says. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { failed } from '../../nodes.js';
import type { Expression, Statement } from '../../tree.js';
import { elementwise } from '../arrays/elemental.js';
import { Setup } from '../arrays/setup.js';
import { shapeOf } from '../arrays/values.js';
import { genericHomes } from '../association.js';
import { callFunction } from '../calls/functions.js';
import { findSpecific, specificFor } from '../calls/generics.js';
import { callSubroutine } from '../calls/subroutines.js';
import { quantityOf } from '../expressions/requirements.js';
import { isStructure, type Quantity, rankOf } from '../operands.js';
import type { Scope } from '../scope.js';
import { copyStructure } from './copying.js';
import { heldStructure, newStructure, type Structure } from './structures.js';
import { describedType, isSameType } from './types.js';

/** The parts of a call that the text writes as an operator. Its arguments are checked already. */
function siteFor({ start, end }: syntax.Range, name: string, operands: readonly Quantity[]) {
  const args = operands.map(
    (each) => ({ kind: 'invalid', start: each.start, end: each.end, parts: [] }) as const,
  );
  return { start, end, callee: { kind: 'name', start, end, name } as const, args };
}

/** A structure in parentheses is a value, which a call cannot change. */
function asValue(scope: Scope, at: syntax.Range, structure: Structure): Structure {
  const setup = new Setup(scope, at);
  const held = heldStructure(setup, structure);
  const copy = newStructure(setup, held.derived, shapeOf(held));
  copyStructure(setup, copy, held);
  return { ...copy, setup: setup.statements };
}

/** A node of which some part is a structure. */
export function definedOperation(scope: Scope, node: syntax.Expression, parts: Quantity[]): Quantity {
  const structure = parts.find(isStructure) as Structure;
  if (node.kind === 'parentheses') return asValue(scope, node, structure);
  const name = node.kind === 'unary' || node.kind === 'binary' ? `OPERATOR(${node.operator})` : undefined;
  const type = describedType(structure);
  if (name === undefined || genericHomes(scope, name).length === 0) {
    if (name === undefined) scope.report(structure, messages.structureAsOperand(type));
    else scope.refuse(node, `${name} for ${type}`, 'define it in an INTERFACE block, and not in the type');
    return failed(node);
  }
  const site = { kind: 'application', ...siteFor(node, name, parts) } as const;
  const unit = specificFor(scope, site, parts);
  return unit.kind === 'routine' ? quantityOf(scope, callFunction(scope, site, unit, parts)) : failed(node);
}

const ASSIGNMENT = 'ASSIGNMENT(=)';

/** The call that an assignment stands for, if it has a structure and an interface covers it. */
export function definedAssignment(scope: Scope, at: syntax.Range, target: Quantity, value: Quantity) {
  if (![target, value].some(isStructure) || genericHomes(scope, ASSIGNMENT).length === 0) return undefined;
  const site = { kind: 'call', ...siteFor(at, ASSIGNMENT, [target, value]) } as const;
  const unit = findSpecific(scope, site, [target, value]);
  if (unit === undefined) return undefined;
  return (
    callSubroutine(scope, site, unit, [target, isStructure(value) ? asValue(scope, value, value) : value]) ??
    []
  );
}

export function mergeStructures(scope: Scope, node: syntax.Expression, parts: Quantity[]): Quantity {
  const [first, second, mask] = parts;
  const isPlain = node.kind === 'application' && node.args.length >= 2 && parts.length === 3;
  const areAlike =
    isPlain && isStructure(first) && isStructure(second) && isSameType(first.derived, second.derived);
  if (!areAlike || mask.type !== 'logical') {
    scope.report(
      node,
      messages.arrayArgument('MERGE', 'FSOURCE', 'of the type of TSOURCE, and MASK LOGICAL'),
    );
    return failed(node);
  }
  if (parts.some((part) => rankOf(part) > 0)) {
    return elementwise(scope, node, parts, (elements) =>
      mergeStructures(scope, node, elements as Quantity[]),
    );
  }
  const setup = new Setup(scope, node);
  const result = newStructure(setup, first.derived, []);
  const [body, otherwise] = [first, second].map((source): Statement[] => {
    const arm = new Setup(scope, node);
    copyStructure(arm, result, source);
    return arm.statements;
  });
  setup.add([{ kind: 'if', ...setup.at, arms: [{ condition: mask as Expression, body }], otherwise }]);
  return { ...result, setup: setup.statements };
}
