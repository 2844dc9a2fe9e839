/** Conversions between the arithmetic types (10.1, and notes 1 to 4 of Table 5). */
import type { Layout } from '../layout.js';
import { holds, type Machine, notFinite, type Parts, type Register } from '../machine.js';
import type { Kind } from '../primitives.js';

const INTEGER_SPAN = 2 ** 31;

function toInteger(m: Machine, from: Kind, x: Register): Register {
  const symptom = holds(m.not(m.below(from, m.op('abs', from, x), INTEGER_SPAN)));
  const whole = m.op('trunc', from, x);
  const tooLarge = m.op('le', from, m.constant(from, INTEGER_SPAN), whole);
  m.check('domain', m.op('ne', from, x, x), symptom);
  m.check('overflow', m.or(tooLarge, m.below(from, whole, -INTEGER_SPAN)), symptom);
  return m.op('integer_from', from, x);
}

function changeKind(m: Machine, value: Parts, from: Kind, to: Kind): Parts {
  if (from === to) return value;
  if (to === 'i32') return [toInteger(m, from, value[0])];
  const result = value.map((part) => m.op(to === 'f32' ? 'f32_from' : 'f64_from', from, part));
  if (from === 'f64') {
    m.check('overflow', m.and(m.isFinite(from, value), m.not(m.isFinite(to, result))), notFinite(result));
  }
  return result;
}

export function convert(m: Machine, value: Parts, from: Kind, to: Layout): Parts {
  const kept = value.length > to.width ? [value[0]] : value;
  const converted = changeKind(m, kept, from, to.kind);
  return converted.length < to.width ? [converted[0], m.constant(to.kind, 0)] : converted;
}
