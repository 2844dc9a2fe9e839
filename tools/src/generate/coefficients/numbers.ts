import { Decimal } from 'decimal.js';

/** Enough digits for three binary64 numbers end to end, and for solving a fit's equations. */
export const Wide = Decimal.clone({ precision: 70 });

export const ONE = new Wide(1);
export const LN2 = Wide.ln(2);
export const LN10 = Wide.ln(10);
export const PI = Wide.acos(-1);
export const ROOT_PI = PI.sqrt();

/** `new Wide(x)` would take the shortest decimal that reads as x, not its value. */
export function exactly(x: number): Decimal {
  return new Wide(`${x < 0 ? '-' : ''}0b${Math.abs(x).toString(2)}`);
}

export function nearest(value: Decimal): number {
  return value.toNumber();
}

/** Cut towards zero after so many binary places, so that products with it can be exact. */
export function cut(value: Decimal, places: number): number {
  const unit = Wide.pow(2, places);
  return nearest(value.times(unit).trunc()) / nearest(unit);
}

/** The binary64 number nearest to what the parts leave of the value. */
export function rest(value: Decimal, ...parts: number[]): number {
  return nearest(parts.reduce((left, part) => left.minus(exactly(part)), value));
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
