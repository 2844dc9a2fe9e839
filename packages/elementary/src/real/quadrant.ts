/** The inverse functions work out a small angle, and then turn it into its place. */
import { RIGHT_ANGLE_HI, RIGHT_ANGLE_LO } from '../coefficients/arcs.js';
import { mulAdd } from '../instructions.js';
import { type Pair, sumError } from './pair.js';

/** rightAngles · π/2 + factor · angle. Both multipliers are whole and at most 2, so products are exact. */
export interface Placement {
  rightAngles: number;
  factor: number;
}

export function placed(angle: Pair, place: Placement): Pair {
  const base = place.rightAngles * RIGHT_ANGLE_HI;
  const turn = place.factor * angle.hi;
  const hi = base + turn;
  const lowParts = mulAdd(place.rightAngles, RIGHT_ANGLE_LO, sumError(base, turn, hi));
  return { hi, lo: mulAdd(place.factor, angle.lo, lowParts) };
}

export function roughlyPlaced(angle: number, place: Placement): number {
  return mulAdd(place.factor, angle, place.rightAngles * RIGHT_ANGLE_HI);
}
