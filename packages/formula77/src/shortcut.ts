/**
 * The quick way to one row's values, for a formula that is evaluated again and again with inputs of one shape.
 * It gives up on anything unusual, a fault included, and leaves that to the general way.
 */
import { generateRecordFunction, type RecordFunction, type RecordShape } from '@formula77/evaluator';
import type { InputBinder } from './binding/inputs.js';
import type { Names } from './binding/names.js';

/** `example` is inputs that the binder has accepted. */
export function shortcutFor(
  { inputs, lowered, fixedTables }: InputBinder,
  names: Names,
  example: unknown,
  returns: RecordShape['returns'],
): RecordFunction | undefined {
  const { code: tape, bindings } = lowered;
  if ('nodes' in tape || inputs.some(({ variable }) => variable.dimensions.length > 0)) return undefined;
  const fields = Object.keys(example ?? {}).map((key) => {
    const place = names.placeOf(key);
    return { key, port: place === undefined ? undefined : bindings[place].index };
  });
  const ports = fields.flatMap(({ port }) => port ?? []);
  const fed = new Set(ports);
  if (fed.size < ports.length) return undefined;

  const fixed = new Map<number, number>();
  for (const { index, missing } of bindings) {
    if (missing !== undefined && !fed.has(index)) fixed.set(missing, 1);
  }
  return generateRecordFunction(tape, { fields, fixed, tables: fixedTables, returns });
}
