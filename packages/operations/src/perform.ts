/** Finds an operation's definition from its types. */

import { bitDefinitions } from './definitions/bits.js';
import { characterDefinitions } from './definitions/character.js';
import { complexDefinitions } from './definitions/complex.js';
import { convert } from './definitions/conversion.js';
import type { Definitions } from './definitions/definition.js';
import { integerDefinitions } from './definitions/integer.js';
import { modelDefinitions } from './definitions/model.js';
import { realDefinitions } from './definitions/real.js';
import { realFunctionDefinitions } from './definitions/real-functions.js';
import { logicalDefinitions } from './definitions/relations.js';
import { layouts, splitValue } from './layout.js';
import type { Machine, Parts } from './machine.js';
import type { Kind } from './primitives.js';
import type { Complex, Operation, Type, TypedOperation } from './vocabulary.js';

const floatDefinitions: Definitions = { ...realDefinitions, ...realFunctionDefinitions, ...modelDefinitions };

const definitionsByType: Readonly<Record<Type, Definitions>> = {
  integer: { ...integerDefinitions, ...bitDefinitions },
  real: floatDefinitions,
  double: floatDefinitions,
  complex: complexDefinitions,
  'double-complex': complexDefinitions,
  logical: logicalDefinitions,
  character: characterDefinitions,
};

/** The operations that compute in their operands' kind and whose result may have another, as NINT's has. */
const CONVERTING: ReadonlySet<Operation> = new Set([
  'truncate',
  'round',
  'floor',
  'ceiling',
  'max',
  'min',
  'complex',
  'imaginary',
]);

function merge(m: Machine, kind: Kind, [ifTrue, ifFalse, [mask]]: readonly Parts[]): Parts {
  return ifTrue.map((part, index) => m.select(kind, mask, part, ifFalse[index]));
}

function foldedPower(m: Machine, kind: Kind, value: number | Complex): Parts {
  const parts = splitValue(value).map((part) => m.constant(kind, part));
  m.check('overflow', m.not(m.isFinite(kind, parts)));
  return parts;
}

/** `Array.prototype.flat` is many times slower, and this runs for every operation that is compiled. */
function flatten(operands: readonly Parts[]): Parts {
  const parts: number[] = [];
  for (const operand of operands) for (const part of operand) parts.push(part);
  return parts;
}

/** Performs an operation on operands that are evaluated already: skipping one is the caller's job. */
export function perform(m: Machine, node: TypedOperation, operands: readonly Parts[]): Parts {
  const { operation } = node;
  const operandType = node.operands[0].type;
  const { kind } = layouts[operandType];
  if (operation === 'group' || operation === 'plus') return operands[0];
  if (operation === 'convert') return convert(m, operands[0], kind, layouts[node.type]);
  if (operation === 'merge') return merge(m, kind, operands);
  if (node.folded !== undefined) return foldedPower(m, kind, node.folded);

  const name = operation === 'power' && node.operands[1].type === 'integer' ? 'integerPower' : operation;
  const definition = definitionsByType[operandType][name];
  if (definition === undefined)
    throw new TypeError(`"${operation}" is not defined on ${operandType} operands`);
  const result = definition(m, kind, flatten(operands));
  const parts = typeof result === 'number' ? [result] : result;
  return CONVERTING.has(operation) ? convert(m, parts, kind, layouts[node.type]) : parts;
}
