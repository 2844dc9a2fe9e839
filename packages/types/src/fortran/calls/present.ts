/** PRESENT, which asks about an argument and does not read it. */
import * as messages from '../../messages/index.js';
import { anyPresent, constant, failed } from '../../nodes.js';
import { homeOf } from '../association.js';
import type { BuiltIn } from '../entities.js';
import { variablesOf } from '../entities.js';
import { isFailure } from '../operands.js';

export const present: BuiltIn = {
  kind: 'built-in',
  name: 'PRESENT',
  call(scope, node, [operand, ...extra]) {
    const argument = node.args[0] ?? node.keywords?.[0].value;
    const home = argument?.kind === 'name' && extra.length === 0 ? homeOf(scope, argument.name) : undefined;
    if (home === undefined || !home.scope.declarations.get(home.name)?.isOptional) {
      scope.report(node, messages.presentOfOther());
      return failed(node, [], 'logical');
    }
    if (isFailure(operand)) return failed(node, [], 'logical');
    if (operand.kind === 'procedure') return constant(node, 'logical', operand.procedure.kind !== 'unknown');
    const dummy = home.scope.signature.find(({ name }) => name === home.name);
    const variables = variablesOf(dummy?.entity);
    return variables.length > 0 ? anyPresent(node, variables) : failed(node, [], 'logical');
  },
};
