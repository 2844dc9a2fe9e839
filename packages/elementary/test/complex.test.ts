import { describe, expect, test } from 'vitest';
import * as math from '../dist/index.js';

const INF = Infinity;
const functions = new Map(Object.entries(math));

const precisions = [
  { name: 'binary32', suffix: 'f', round: Math.fround, least: 2 ** -149, top: 2 ** 127, lastLog: 88.75 },
  { name: 'binary64', suffix: '', round: (x) => x, least: 2 ** -1074, top: 2 ** 1023, lastLog: 709.875 },
];

describe.each(precisions)('in $name', ({ suffix, round, least, top, lastLog }) => {
  const hypot = functions.get(`hypot${suffix}`);
  const parts = (name, ...args) => {
    const { re, im } = functions.get(name + suffix)(...args);
    return [re, im];
  };
  const PI = round(Math.PI);

  // toEqual tells 0 from -0. Signs follow Annex G of C99.
  test.each([
    ['csqrt', [-4, 0], [0, 2]],
    ['csqrt', [-4, -0], [0, -2]],
    ['csqrt', [4, -0], [2, -0]],
    ['csqrt', [-7, 24], [3, 4]],
    ['csqrt', [0, -2], [1, -1]],
    ['csqrt', [0, 1], [Math.SQRT1_2, Math.SQRT1_2].map(round)],
    ['csqrt', [top / 2, 2 ** -70], [Math.sqrt(top / 2), 2 ** -71 / Math.sqrt(top / 2)]],
    ['csqrt', [-0, -0], [0, -0]],
    ['csqrt', [0, least], [Math.sqrt(least) * Math.SQRT1_2, Math.sqrt(least) * Math.SQRT1_2].map(round)],
    ['csqrt', [INF, -1], [INF, -0]],
    ['csqrt', [-INF, -1], [0, -INF]],
    ['csqrt', [NaN, -INF], [INF, -INF]],
    ['csqrt', [-INF, -NaN], [NaN, INF]],
    ['csqrt', [NaN, 0], [NaN, NaN]],

    ['cexp', [0, 0], [1, 0]],
    ['cexp', [-0, -0], [1, -0]],
    ['cexp', [1, 0], [round(Math.E), 0]],
    ['cexp', [0, least], [1, least]],
    ['cexp', [1e30, 0], [INF, 0]],
    ['cexp', [1e30, least], [INF, INF]],
    ['cexp', [-1e30, 3], [-0, 0]],
    ['cexp', [INF, -2], [-INF, -INF]],
    ['cexp', [-INF, NaN], [0, 0]],
    ['cexp', [INF, INF], [INF, NaN]],
    ['cexp', [1, INF], [NaN, NaN]],
    ['cexp', [NaN, -0], [NaN, -0]],

    ['clog', [1, 0], [0, 0]],
    ['clog', [1, -0], [0, -0]],
    ['clog', [-1, 0], [0, PI]],
    ['clog', [-1, -0], [0, -PI]],
    ['clog', [0, 1], [0, PI / 2]],
    ['clog', [1, 2 ** -60], [2 ** -121, 2 ** -60]],
    ['clog', [0, 0], [-INF, 0]],
    ['clog', [-0, 0], [-INF, PI]],
    ['clog', [INF, -INF], [INF, -PI / 4]],
    ['clog', [NaN, INF], [INF, NaN]],
    ['clog', [NaN, 1], [NaN, NaN]],

    ['csin', [0, 0], [0, 0]],
    ['csin', [-0, -0], [-0, -0]],
    ['csin', [least, -least], [least, -least]],
    ['csin', [0, 1e30], [0, INF]],
    ['csin', [2, INF], [INF, -INF]],
    ['csin', [0, NaN], [0, NaN]],
    ['csin', [NaN, 0], [NaN, 0]],
    ['csin', [INF, -INF], [NaN, -INF]],

    ['ccos', [0, 0], [1, -0]],
    ['ccos', [-0, 0], [1, 0]],
    ['ccos', [0, -0], [1, 0]],
    ['ccos', [0, INF], [INF, -0]],
    ['ccos', [2, -INF], [-INF, INF]],
    ['ccos', [NaN, INF], [INF, NaN]],
    ['ccos', [1, NaN], [NaN, NaN]],

    ['cpow', [-4, 0, 0.5, 0], [0, 2]],
    ['cpow', [-4, -0, 0.5, 0], [0, -2]],
    ['cpow', [0, 1, 2, 0], [-1, 0]],
    ['cpow', [1, 1, 10, 0], [0, 32]],
    ['cpow', [3, 4, 2, 0], [-7, 24]],
    ['cpow', [-7, 24, 0.5, 0], [3, 4]],
    ['cpow', [-2, 0, -3, 0], [-0.125, 0]],
    ['cpow', [10, 0, 400, 0], [INF, 0]],
    ['cpow', [0, 1, 2 ** 23 + 3, 0], [0, -1]],
    ['cpow', [-1, 0, top, 0], [1, 0]],
    ['cpow', [1, 0, top, -top], [1, 0]],
    ['cpow', [2, 0, top, 0], [INF, 0]],
    ['cpow', [2, 0, -top, 0], [0, 0]],
    ['cpow', [2, 0, -INF, 0], [0, 0]],
    ['cpow', [INF, 0, 2, 0], [INF, 0]],
    ['cpow', [0, 0, 0, 0], [1, 0]],
    ['cpow', [NaN, NaN, 0, 0], [1, 0]],
    ['cpow', [-0, 0, 0.5, 3], [0, 0]],
    ['cpow', [-0, -0, -1, 0], [INF, 0]],
    ['cpow', [0, 0, 0, 1], [NaN, NaN]],
    ['cpow', [NaN, 0, top, 0], [NaN, NaN]],
    ['cpow', [2, 1, NaN, 0], [NaN, NaN]],
  ])('%s of %o is %o', (name, args, expected) => {
    expect(parts(name, ...args)).toEqual(expected);
  });

  test.each([
    [3, -4, 5],
    [-0, -0, 0],
    [3 * least, 4 * least, 5 * least],
    [0.75 * top, top, 1.25 * top],
    [1.5 * top, 1.5 * top, INF],
    [top, least, top],
    [NaN, -INF, INF],
    [NaN, 0, NaN],
  ])('hypot of %d and %d is %d', (x, y, expected) => {
    expect(hypot(x, y)).toBe(expected);
  });

  test.each([
    ['csqrt', 1.9 * top, 1.9 * top],
    ['csqrt', 0, top * (2 - 2 ** (suffix ? -23 : -52))],
    ['clog', 1.9 * top, 1.9 * top],
    ['clog', least, least],
    ['cexp', lastLog, 0.75],
    ['csin', 0.75, lastLog + 0.75],
    ['ccos', 0.75, -lastLog - 0.75],
  ])('%s of (%d, %d) does not overflow on the way', (name, re, im) => {
    expect(parts(name, re, im).map(Number.isFinite)).toEqual([true, true]);
  });

  test('a part that fits is right beside one that overflows', () => {
    const [re, im] = parts('cexp', 2 * lastLog, least);
    const half = math.exp(lastLog / 2);
    expect(re).toBe(INF);
    expect(im / (least * half * half * half * half)).toBeCloseTo(1, 6);
  });

  test('a huge exponent keeps its angle', () => {
    // (1 + i/n)^n tends to e^i.
    expect(parts('cpow', 1, 1 / top, top, 0)).toEqual([math.cos(1), math.sin(1)].map(round));
  });
});

test('the binary32 functions round their arguments first', () => {
  expect(math.cexpf(0.1, 100.1)).toEqual(math.cexpf(Math.fround(0.1), Math.fround(100.1)));
  expect(math.cpowf(2, 0, 100.1, 0).re).toBe(math.powf(2, Math.fround(100.1)));
  expect(math.hypotf(1e39, 0)).toBe(INF);
});
