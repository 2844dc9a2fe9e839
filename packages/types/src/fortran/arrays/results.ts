/** A FUNCTION whose result is an array or a structure is a SUBROUTINE here, and its caller makes the room. */
import type * as syntax from '@formula77/syntax/internal';
import { assignment, callOf, isReference, variableAt } from '../../nodes.js';
import type { Subroutine } from '../../routine-tree.js';
import type { Dimension, Expression, Subprogram } from '../../tree.js';
import type { Passing } from '../calls/arguments.js';
import { newStructure } from '../derived/structures.js';
import type { NamedStructure, NamedVariable } from '../entities.js';
import { rankOfEntity, variablesOf } from '../entities.js';
import type { Quantity } from '../operands.js';
import type { Scope } from '../scope.js';
import type { Instance } from '../units/instance.js';
import { integer, knownInteger, tripCount } from './integers.js';
import { wholeRuns, wholeValue } from './sections.js';
import { Setup } from './setup.js';

/** The bounds of a result may name the arguments, so a small function of the same arguments gives each extent. */
function extentFor(at: syntax.Range, instance: Instance, { lower, upper }: Dimension, args: Expression[]) {
  const { name, source, header } = instance.routine;
  const extent = tripCount(lower, upper as Expression, integer(header, 1));
  const known = knownInteger(extent);
  if (known !== undefined) return integer(at, known);
  const parameters = instance.routine.parameters.slice(0, args.length);
  const result = instance.scope.temporary(name, 'integer');
  const body = [assignment(header, variableAt(header, result), extent)];
  const lends = instance.scope.contained && new Set(parameters);
  const callee: Subprogram = { kind: 'subprogram', name, source, header, parameters, result, body, lends };
  return callOf(at, 'integer', callee, args);
}

export function aggregateResult(
  scope: Scope,
  at: syntax.Range,
  instance: Instance,
  passing: Passing,
): Quantity {
  const result = instance.result as NamedVariable | NamedStructure;
  const [first] = variablesOf(result);
  const rank = rankOfEntity(result);
  const setup = new Setup(scope, at, passing.before);
  const args = passing.args.map((arg) => (isReference(arg) || arg.kind === 'absent' ? arg : setup.hold(arg)));
  const shape = first.dimensions
    .slice(first.dimensions.length - rank)
    .map((dimension) => ({ count: extentFor(at, instance, dimension, args) }));

  const call = (room: readonly Expression[]): void => {
    const callee = instance.routine as Subroutine;
    setup.add([{ kind: 'subroutine-call', ...setup.at, callee, args: [...args, ...room], alternates: [] }]);
    setup.add(passing.after);
  };
  if (result.kind === 'variable') {
    const variable = setup.array(first.type, shape, first.length, false);
    call([variableAt(at, variable)]);
    return { ...wholeValue(scope, at, variable), setup: setup.statements };
  }
  const structure = newStructure(setup, result.derived, shape);
  call(structure.variables.map((variable) => variableAt(at, variable)));
  const runs = wholeRuns(at, structure.variables[0]);
  return { ...structure, subscripts: runs.slice(runs.length - rank), setup: setup.statements };
}
