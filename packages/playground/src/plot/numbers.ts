/** A number in at most so many significant digits, with an exponent only where it is far from 1. */
export function brief(x: number, digits: number): string {
  const rounded = Number(x.toPrecision(digits));
  const isModerate = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return isModerate ? String(rounded) : rounded.toExponential().replace(/e\+?/, 'E');
}
