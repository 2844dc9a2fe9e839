/** Where the complex functions are tried. */
import type { Draw, Region, Regions } from './draw.js';
import { plane } from './real.js';

/** The square of a Gaussian integer, scaled: its root and its modulus are exact. */
function perfectSquare(draw: Draw): number[] {
  const [a, b] = draw.several(2, 2, () => Math.round(draw.signed(0, (draw.format.digits >> 1) - 1)));
  const scale = 4 ** draw.integer(-40, 40);
  return [(a * a - b * b) * scale, 2 * a * b * scale];
}

function onUnitCircle(draw: Draw): number[] {
  const angle = draw.chance(0.5) ? draw.within(Math.PI) : draw.small();
  return [Math.cos(angle), Math.sin(angle)].map(draw.format.round);
}

const nearCut: Region = (draw) => [
  -draw.magnitude(-10, 10),
  draw.chance(0.3) ? draw.sign() * 0 : draw.small(),
];

export const modulus: Regions = { ...plane, 'exact results': perfectSquare };

export const squareRoot: Regions = { ...modulus, 'branch cut': nearCut };

export const complexLogarithm: Regions = {
  ...plane,
  'branch cut': nearCut,
  'unit circle': onUnitCircle,
  'near 1': (draw) => [draw.near(1), draw.small()],
};

/** The real part sets the size of the result, and the imaginary part its angle. */
export const complexExponential: Regions = {
  ordinary: plane.ordinary,
  special: (draw) => draw.several(2, 2, (at) => boundedSpecial(draw, at === 0)),
  small: (draw) => [draw.small(), draw.small()],
  tiny: (draw) => draw.shuffled(draw.within(10), draw.signed(undefined, 0)),
  'large angles': (draw) => [draw.within(10), draw.signed(3, draw.format.digits)],
  'any angle': (draw) => [draw.within(10), draw.signed()],
  'near multiples of pi/2': (draw) => [draw.within(10), draw.quarterTurns()],
  'whole range': (draw) => [draw.within(draw.format.overflowExponent), draw.within(10)],
  'near overflow and underflow': (draw) => [draw.sign() * draw.extremeLogarithm(), draw.within(10)],
  'one part overflows': (draw) => [draw.within(2 * draw.format.overflowExponent), draw.signed(undefined, 0)],
};

/** MPC's own exponents overflow on the exponential of the largest number, so a growth stops at 10^5. */
function boundedSpecial(draw: Draw, isGrowth: boolean): number {
  const [value] = draw.specialPair();
  return isGrowth && Number.isFinite(value) && Math.abs(value) > 1e5 ? Math.sign(value) * 1e5 : value;
}

/** In a sine or cosine, the parts change roles. */
export const complexCircular = Object.fromEntries(
  Object.entries(complexExponential).map(([name, region]) => [name, (draw: Draw) => region(draw).reverse()]),
) as Regions;

/** Adds an exponent that takes the base to about e^(growth + i angle). */
function exponentFor([re, im]: number[], growth: number, angle: number): number[] {
  const larger = Math.max(Math.abs(re), Math.abs(im));
  const [a, b] = [Math.log(larger) + Math.log(Math.hypot(re / larger, im / larger)), Math.atan2(im, re)];
  const norm = a * a + b * b;
  const exponent = [(growth * a + angle * b) / norm, (angle * a - growth * b) / norm];
  return [re, im, ...exponent.map((part) => (Math.abs(part) < 2 ** 100 ? part : 1))];
}

const exponentWithin = (draw: Draw, limit: number): number[] => [draw.within(limit), draw.within(limit)];

export const complexPower: Regions = {
  ordinary: (draw) => [...plane.ordinary(draw), ...exponentWithin(draw, 3)],
  'real exponent': (draw) => [...plane.ordinary(draw), draw.within(10), 0],
  'real base': (draw) => [draw.within(10), 0, ...exponentWithin(draw, 10)],
  'branch cut': (draw) => [...nearCut(draw), ...exponentWithin(draw, 3)],
  'small exponent': (draw) => [...plane.ordinary(draw), draw.small(), draw.small()],
  'exact results': (draw) => [draw.integer(1, 9) * draw.sign(), draw.integer(-9, 9), draw.integer(-2, 8), 0],
  'any base': (draw) => exponentFor(plane['parts of like size'](draw), draw.within(80), draw.within(1000)),
  'base near 1': (draw) => exponentFor([draw.near(1), draw.small()], draw.within(80), draw.within(1000)),
  'unit circle': (draw) => [...onUnitCircle(draw), draw.signed(0, draw.format.digits + 4), 0],
  'near overflow and underflow': (draw) =>
    exponentFor(plane.ordinary(draw), draw.extremeLogarithm(), draw.within(10)),
  'large angles': (draw) =>
    exponentFor(plane.ordinary(draw), draw.within(10), draw.signed(3, draw.format.digits)),
  // Here pairs give way to wide numbers, and are at their least accurate.
  thousands: (draw) => exponentFor(plane.ordinary(draw), draw.within(80), draw.within(12000)),
  'thousands, base near 1': (draw) =>
    exponentFor([1 + draw.within(0.1), draw.within(0.1)], draw.within(80), draw.within(400)),
  'huge exponent': (draw) => {
    // These are slow for both sides, so only one row in ten has the whole range.
    const huge = draw.signed(0, draw.chance(0.1) ? undefined : 70);
    return draw.pick([
      [draw.magnitude(), 0, draw.within(0.5), huge],
      [...draw.shuffled(draw.sign(), 0), huge, draw.within(10)],
      [1, draw.within(10) / huge, huge, draw.chance(0.5) ? 0 : huge * draw.within(1)],
    ]);
  },
};
