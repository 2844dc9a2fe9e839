/** Exact scaling by powers of 2, for numbers of any size. */
import { anyLane, exponentOf, isIrregular, scale } from '../instructions.js';
import { clamp, floorOfSmall } from './rounding.js';

/** floor(log2 |x|). Of zero it is -∞, and of an infinity, ∞. */
export function logb(x: number): number {
  const size = Math.abs(x);
  if (anyLane(isIrregular(size))) {
    const isSubnormal = size < 2 ** -1022;
    const finite = exponentOf(size * (isSubnormal ? 2 ** 64 : 1)) - (isSubnormal ? 64 : 0);
    return size === 0 ? Number.NEGATIVE_INFINITY : size < Number.POSITIVE_INFINITY ? finite : size;
  }
  return exponentOf(size) + (size - size);
}

/** x · 2^n, rounded once. n is first rounded down to a whole number. */
export function ldexp(x: number, n: number): number {
  const places = floorOfSmall(clamp(n, 2200));
  // `scale` needs a NaN in x where it has one in k.
  const start = Number.isNaN(n) ? n : x;
  if (anyLane(Math.abs(places) > 1000)) {
    // The longest steps come last, so that only a result too small to matter is rounded twice.
    const last = clamp(places, 1000);
    const middle = clamp(places - last, 1000);
    return scale(scale(scale(start, places - last - middle), middle), last);
  }
  return scale(start, places);
}

export function logbReal(x: number): number {
  return logb(x);
}

export function ldexpReal(x: number, n: number): number {
  return scale(Number.isNaN(n) ? n : x, floorOfSmall(clamp(n, 400)));
}
