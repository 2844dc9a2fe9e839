/** Where the error, gamma and inverse hyperbolic functions are tried, and those in degrees. */
import type { Draw, Regions } from './draw.js';
import { everywhere } from './real.js';

export const inverseHyperbolic: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.within(10)],
  large: (draw) => [1 / draw.small()],
};

export const inverseHyperbolicCosine: Regions = {
  ...inverseHyperbolic,
  ordinary: (draw) => [draw.between(1, 10)],
  'near 1': (draw) => [draw.near(1)],
};

export const error: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.within(4)],
  'whole range': (draw) => [draw.within(30)],
  'near overflow and underflow': (draw) => [draw.sign() * Math.sqrt(Math.abs(draw.extremeLogarithm()))],
  large: (draw) => [1 / draw.small()],
  'between pieces': (draw) => [draw.near((draw.integer(-32, 32) * 25) / 128)],
};

/** Beyond the first few, ln |Γ| has a zero about 1/n! from each pole -n, on both sides. */
function nearNegativeZero(draw: Draw): number {
  const pole = draw.integer(5, 18);
  let factorial = 1;
  for (let factor = 2; factor <= pole; factor++) factorial *= factor;
  const distance = draw.near(draw.sign() / factorial) * draw.pick([1, 1, draw.between(0.8, 1.2)]);
  const first = [-2.4570247382208006, -2.7476826467274127, -3.14358088834998, -3.955294284858598];
  return draw.chance(0.5) ? draw.near(draw.pick(first)) : distance - pole;
}

export const gamma: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.between(0, 20)],
  negative: (draw) => [draw.between(-20, 0)],
  'whole range': (draw) => [draw.within(draw.format.digits > 24 ? 190 : 45)],
  large: (draw) => [draw.signed(0, draw.format.digits + 4)],
  'near whole numbers': (draw) => [draw.near(draw.integer(-30, 30))],
  'around 1 and 2': (draw) => [draw.chance(0.5) ? draw.between(0.8, 2.3) : draw.near(draw.integer(1, 2))],
  'near the negative zeros of its logarithm': (draw) => [nearNegativeZero(draw)],
};

export const degrees: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.within(360)],
  large: (draw) => [draw.signed(8, 80)],
  'near multiples of 15': (draw) => [draw.near(15 * draw.integer(-100, 100))],
  'far multiples of 15': (draw) => [15 * Math.round(draw.signed(0, draw.format.digits))],
};
