/** Where the real functions are tried. */
import type { Draw, Regions } from './draw.js';

export const everywhere = {
  anywhere: (draw: Draw) => [draw.signed()],
  small: (draw: Draw) => [draw.small()],
  special: (draw: Draw) => [draw.special()],
};

export const exponential: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.within(10)],
  'whole range': (draw) => [draw.within(-draw.format.leastExponent * Math.LN2)],
  'near overflow and underflow': (draw) => [draw.sign() * draw.extremeLogarithm()],
  'near fractions of ln 2': (draw) => [
    draw.near((draw.integer(-512, 512) * Math.LN2) / draw.pick([2, 32, 256])),
  ],
  'below 2': (draw) => [draw.within(2)],
};

export const logarithm: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.magnitude(-10, 10)],
  'near 1': (draw) => [draw.near(1)],
  'around 1': (draw) => [draw.between(0.5, 2)],
  'near powers of 2': (draw) => [draw.near(2 ** (draw.integer(-200, 200) / 2))],
  'near powers of 10': (draw) => [draw.near(Number(`1e${draw.integer(-22, 22)}`))],
  subnormal: (draw) => [draw.magnitude(undefined, draw.format.leastExponent + draw.format.digits)],
};

/** 6381956970095103 * 2^797 is the binary64 number nearest to a multiple of pi/2. */
const hardestAngle = 6381956970095103 * 2 ** 797;

export const circular: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.within(10)],
  acute: (draw) => [draw.within(1.5707)],
  large: (draw) => [draw.signed(3, draw.format.digits + 10)],
  'near multiples of pi/2': (draw) => [draw.quarterTurns()],
  'near multiples of pi/4': (draw) => [draw.near((draw.integer(-64, 64) * Math.PI) / 4)],
  'nearest to a multiple of pi/2': (draw) => [draw.sign() * hardestAngle * 2 ** draw.integer(0, 8)],
};

export const inverseSine: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.within(1)],
  'near 1': (draw) => [draw.sign() * draw.near(1)],
  'near 1/2 and its root': (draw) => [draw.sign() * draw.near(draw.pick([0.5, Math.SQRT1_2]))],
};

export const inverseTangent: Regions = {
  ...everywhere,
  ordinary: (draw) => [draw.within(10)],
  large: (draw) => [1 / draw.small()],
  'near simple fractions': (draw) => [draw.near(draw.integer(-64, 64) / draw.integer(1, 64))],
};

/** For functions of a point in the plane. */
export const plane: Regions = {
  ordinary: (draw) => [draw.within(10), draw.within(10)],
  anywhere: (draw) => [draw.signed(), draw.signed()],
  special: (draw) => draw.specialPair(),
  'near an axis': (draw) => draw.shuffled(draw.within(10), draw.small()),
  'on an axis': (draw) => draw.shuffled(draw.signed(), draw.sign() * 0),
  'near a diagonal': (draw) => {
    const part = draw.signed();
    return [part, draw.sign() * draw.near(part)];
  },
  'parts of like size': (draw) => {
    const part = draw.signed();
    return draw.shuffled(part, part * draw.signed(-8, 0));
  },
  huge: (draw) => draw.several(2, 2, () => draw.signed(draw.format.overflowExponent - 3)),
  subnormal: (draw) => {
    const { digits, leastExponent } = draw.format;
    return draw.several(2, 2, () => draw.signed(leastExponent, leastExponent + digits + 2));
  },
};

/** An exponent that takes the base to about e^logarithm. */
const exponentFor = (base: number, logarithm: number): number[] => [base, logarithm / Math.log(base)];

/** (m^(2^k))^(n / 2^k) is m^n: exact if that has few digits, and a tie if it has just one too many. */
function exactPower(draw: Draw): number[] {
  const { digits, leastExponent } = draw.format;
  const root = 2 ** draw.integer(0, 3);
  const n = draw.integer(2, 12);
  const bits = Math.min(draw.chance(0.6) ? digits + 1 : draw.integer(2, digits), (digits * n) / root);
  const m = Math.floor(2 ** ((bits - draw.between(0, 1)) / n)) | 1;
  const scale = draw.chance(0.7) ? draw.integer(-4, 4) : Math.round((leastExponent - 1) / n);
  return [Number(BigInt(m) ** BigInt(root)) * 2 ** (scale * root), n / root];
}

export const power: Regions = {
  ordinary: (draw) => [draw.magnitude(-7, 7), draw.within(5)],
  anywhere: (draw) => [draw.signed(), draw.signed()],
  special: (draw) => draw.specialPair(),
  'any base': (draw) => exponentFor(draw.magnitude(), draw.within(draw.format.overflowExponent * Math.LN2)),
  'base near 1': (draw) => exponentFor(draw.near(1), draw.within(draw.format.overflowExponent * Math.LN2)),
  'base around 1': (draw) => exponentFor(draw.format.round(draw.between(0.5, 2)), draw.extremeLogarithm()),
  'near overflow and underflow': (draw) => exponentFor(draw.magnitude(-20, 20), draw.extremeLogarithm()),
  'small exponent': (draw) => [draw.magnitude(), draw.small()],
  'whole exponent': (draw) => [draw.within(10), draw.integer(-40, 40)],
  'simple exponent': (draw) => [draw.chance(0.5) ? draw.near(1) : draw.magnitude(), draw.integer(-8, 8) / 4],
  'negative base': (draw) => [-draw.near(1), Math.round(draw.signed(0, draw.format.digits + 2))],
  'powers of 2 and 10': (draw) => [
    draw.pick([0.5, 2, 4, 10]),
    draw.integer(draw.format.leastExponent - 2, draw.format.overflowExponent) / draw.pick([1, 1, 2]),
  ],
  'exact results and ties': exactPower,
};
