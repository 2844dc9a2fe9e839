/** SLATEC's error package: XERMSG, XSETF, XGETF and XERCLR. Each call becomes a statement or two in its caller. */
import type { Operation } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import {
  assignment,
  constant,
  isReference,
  type Mutable,
  operation,
  raise,
  variableAt,
} from '../../nodes.js';
import type { Expression, Statement, Variable } from '../../tree.js';
import { hasType } from '../calls/arguments.js';
import type { BuiltIn, RoutineUnit } from '../entities.js';
import { scalarOf } from '../expressions/requirements.js';
import type { Scope } from '../scope.js';
import { textOf } from '../statements/jumps.js';

/** The setting of XSETF. At first it is 2, and a magnitude of 2 makes an error of level 1 fatal. */
function newControl(): Variable {
  const data = new Map([[0, 2]]);
  const control: Mutable<Variable> = {
    name: 'KONTRL',
    type: 'integer',
    typedBy: 'declaration',
    dimensions: [],
    data,
    isHidden: true,
  };
  control.storage = {
    area: { kind: 'local', name: control.name, isSaved: true, members: [control] },
    offset: 0,
  };
  return control;
}

function report(scope: Scope, at: syntax.Range, control: Variable, args: Expression[]): Statement[] {
  const [, routine, message, , level] = args;
  const detail = `${textOf(scope, routine)}: ${textOf(scope, message)}`;
  const [stop, output] = [raise(at, 'stop', detail), raise(at, 'output', detail)];
  const test = (name: Operation, ...operands: Expression[]): Expression =>
    operation(at, name, 'logical', operands);
  const exceeds = (value: Expression, bound: number): Expression =>
    test('greater', value, constant(at, 'integer', bound));
  const forbidsRecovery = exceeds(operation(at, 'abs', 'integer', [variableAt(at, control)]), 1);
  let isFatal = test('or', exceeds(level, 1), test('and', exceeds(level, 0), forbidsRecovery));
  if (level.kind === 'constant') {
    if (level.value !== 1) return [(level.value as number) > 1 ? stop : output];
    isFatal = forbidsRecovery;
  }
  return [
    {
      kind: 'if',
      start: at.start,
      end: at.end,
      arms: [{ condition: isFatal, body: [stop] }],
      otherwise: [output],
    },
  ];
}

type Expansion = (scope: Scope, at: syntax.Range, args: Expression[]) => Statement[];

function subroutine(name: string, types: readonly ('integer' | 'character')[], expand: Expansion): BuiltIn {
  return {
    kind: 'built-in',
    name,
    run(scope, site, operands) {
      if (operands.length !== types.length) {
        scope.report(
          site,
          messages.mismatch(messages.argumentCount(name, operands.length, types.length, types.length)),
        );
        return [];
      }
      const args = operands.map((operand) => scalarOf(scope, operand));
      return args.every((arg, position) => hasType(scope, name, position, arg, types[position]))
        ? expand(scope, site, args)
        : [];
    },
  };
}

export const ERROR_PACKAGE: ReadonlySet<string> = new Set(['XERMSG', 'XSETF', 'XGETF', 'XERCLR']);

export function errorPackage(): BuiltIn[] {
  const control = newControl();
  return [
    subroutine('XERMSG', ['character', 'character', 'character', 'integer', 'integer'], (scope, at, args) =>
      report(scope, at, control, args),
    ),
    subroutine('XSETF', ['integer'], (_, at, [value]) => [assignment(at, variableAt(at, control), value)]),
    subroutine('XGETF', ['integer'], (_, at, [target]) =>
      isReference(target) ? [assignment(at, target, variableAt(at, control))] : [],
    ),
    subroutine('XERCLR', [], () => []),
  ];
}

/** SLATEC's own four keep their state in J4SAVE, and its XERMSG formats text, which we cannot. */
export function isSlatecsOwn({ tree, file }: RoutineUnit): boolean {
  return /=\s*J4SAVE\s*\(/i.test(file.source.text.slice(tree.start, tree.end));
}
