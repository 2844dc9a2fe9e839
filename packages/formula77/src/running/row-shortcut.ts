/**
 * The quick way to one row's values, for a formula that is evaluated again and again with inputs of one shape.
 * It gives up on anything unusual, a fault included, and leaves that to the general way.
 */
import type { RecordFunction, RecordShape } from '@formula77/evaluator';
import { generateShortcut } from '@formula77/evaluator/internal';
import { parseElementName } from '../binding/elements.js';
import type { Given } from '../binding/given.js';
import type { InputBinder } from '../binding/inputs.js';
import type { Names } from '../binding/names.js';

/** `example` is inputs that the binder has accepted, and `given` what was read from them. */
export function rowShortcutFor(
  { lowered, fixedTables, inputs }: InputBinder,
  names: Names,
  example: unknown,
  given: Given,
  returns: RecordShape['returns'],
): RecordFunction | undefined {
  const { code, bindings } = lowered;
  const elementPorts = new Map<string, number | undefined>();
  given.elements.forEach((elements = [], place) => {
    for (const [at, { name }] of elements.entries()) elementPorts.set(name, bindings[place].columns?.[at]);
  });

  const fields: RecordShape['fields'][number][] = [];
  for (const key of Object.keys(example ?? {})) {
    const place = names.placeOf(parseElementName(key)?.array ?? key);
    const isArray = place !== undefined && inputs[place].variable.dimensions.length > 0;
    const isScalar = place !== undefined && !isArray && !key.includes('(');
    const port = isScalar ? bindings[place].index : elementPorts.get(key.toUpperCase());
    // A flat array would have to be read at each call.
    if (isArray && port === undefined) return undefined;
    fields.push({ key, port });
  }
  const ports = fields.flatMap(({ port }) => port ?? []);
  const fed = new Set(ports);
  if (fed.size < ports.length) return undefined;

  const fixed = new Map<number, number>();
  for (const { index, missing } of bindings) {
    if (missing !== undefined && !fed.has(index)) fixed.set(missing, 1);
  }
  return generateShortcut(code, { fields, fixed, tables: fixedTables, returns });
}
