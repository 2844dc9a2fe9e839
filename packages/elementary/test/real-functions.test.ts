// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: tables name the functions
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as functions from '../src/functions.js';
import * as flat from '../src/generated/flat.js';
import * as math from '../src/index.js';

const realFromBits = (bits) => new Float32Array(Uint32Array.of(bits).buffer)[0];
const doubleFromBits = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];

const INF = Number.POSITIVE_INFINITY;
const NAN = Number.NaN;
const { PI } = Math;

const UNARY = 'exp log log10 sin cos tan asin acos atan sinh cosh tanh'.split(' ');

/** What C99's Annex F prescribes, in either precision. `toBe` tells the two zeros apart. */
// biome-ignore format: a table
const SPECIAL = {
  exp: [[0, 1], [-0, 1], [INF, INF], [-INF, 0], [1e30, INF], [-1e30, 0]],
  log: [[0, -INF], [-0, -INF], [1, 0], [-1, NAN], [INF, INF], [-INF, NAN]],
  log10: [[0, -INF], [-0, -INF], [1, 0], [-1, NAN], [INF, INF], [-INF, NAN]],
  sin: [[0, 0], [-0, -0], [INF, NAN], [-INF, NAN]],
  cos: [[0, 1], [-0, 1], [INF, NAN], [-INF, NAN]],
  tan: [[0, 0], [-0, -0], [INF, NAN], [-INF, NAN]],
  asin: [[0, 0], [-0, -0], [1, PI / 2], [-1, -PI / 2], [1.5, NAN], [-INF, NAN]],
  acos: [[0, PI / 2], [1, 0], [-1, PI], [-1.5, NAN], [INF, NAN]],
  atan: [[0, 0], [-0, -0], [1, PI / 4], [INF, PI / 2], [-INF, -PI / 2]],
  sinh: [[0, 0], [-0, -0], [INF, INF], [-INF, -INF], [-1000, -INF]],
  cosh: [[0, 1], [-0, 1], [INF, INF], [-INF, INF], [-1000, INF]],
  tanh: [[0, 0], [-0, -0], [INF, 1], [-INF, -1], [-1000, -1]],
  atan2: [
    [0, 0, 0], [-0, 0, -0], [0, -0, PI], [-0, -0, -PI], [-0, 1, -0], [-0, -1, -PI], [1, -0, PI / 2],
    [-1, INF, -0], [1, -INF, PI], [-INF, 1, -PI / 2], [INF, INF, PI / 4], [-INF, -INF, -0.75 * PI],
    [NAN, 0, NAN], [0, NAN, NAN], [INF, NAN, NAN], [NAN, INF, NAN],
  ],
  pow: [
    [NAN, 0, 1], [1, NAN, 1], [0, -0, 1], [INF, 0, 1], [1, INF, 1], [-1, INF, 1], [-1, -INF, 1], [-1, 1e30, 1],
    [-0, 3, -0], [-0, 2, 0], [-0, 0.5, 0], [-0, -3, -INF], [-0, -2, INF], [0, -INF, INF],
    [-INF, 3, -INF], [-INF, 0.5, INF], [-INF, -3, -0], [INF, -1, 0],
    [0.5, INF, 0], [-0.5, -INF, INF], [-2, INF, INF], [2, -INF, 0], [2, 1e30, INF], [-2, -2001, -0],
    [-2, 3, -8], [-1, -3, -1], [-8, 0.5, NAN], [-1, 0.5, NAN], [NAN, 1, NAN], [-1, NAN, NAN], [0, NAN, NAN],
  ],
};

describe.each(Object.entries(SPECIAL))('%s', (name, rows) => {
  test('has the special values of IEEE 754', () => {
    for (const row of UNARY.includes(name) ? [...rows, [NAN, NAN]] : rows) {
      const args = row.slice(0, -1);
      expect(math[name](...args), `${name}(${args})`).toBe(row.at(-1));
      expect(math[`${name}f`](...args), `${name}f(${args})`).toBe(Math.fround(row.at(-1)));
    }
  });
});

test.each(['sin', 'tan', 'asin', 'atan', 'sinh', 'tanh'])('%s keeps a subnormal argument', (name) => {
  expect(math[name](-doubleFromBits(3n))).toBe(-doubleFromBits(3n));
  expect(math[`${name}f`](-realFromBits(3))).toBe(-realFromBits(3));
});

// The expected bits in these two tables are MPFR's.
describe('binary32', () => {
  test.each([
    // At the ends of the range.
    ['expf', [88.72283], 0x7f7fff84],
    ['expf', [88.72284], 0x7f800000],
    ['expf', [-95], 0x00000f64],
    ['expf', [-103.97207], 0x00000001],
    ['expf', [-103.97209], 0x00000000],
    ['logf', [2 ** -149], 0xc2ce8ed0],
    ['log10f', [3.4028235e38], 0x421a209b],
    ['sinhf', [89.41598], 0x7f7fff6c],
    ['coshf', [89.41599], 0x7f800000],
    ['sinf', [3.4028235e38], 0xbf0599b3],
    ['cosf', [1e22], 0x3f2dd6f7],
    ['tanf', [-3e9], 0x40c48d94],
    // Ties, and all but ties, among the subnormal numbers.
    ['powf', [2, -150], 0x00000000],
    ['powf', [2 ** -128, 150 / 128], 0x00000000],
    ['powf', [3 * 2 ** -75, 2], 0x00000004],
    ['atan2f', [3 * 2 ** -149, 2], 0x00000001],
    // Rounding the binary64 result would get these wrong.
    ['atan2f', [-1.36484122, -2.47691822], 0xc028d465],
    ['atan2f', [3.37156343, -1.06694603], 0x3ff04ab3],
    ['atan2f', [3.80874777, 2.77989054], 0x3f70b7b9],
    ['powf', [1.0065217, 2659.06152], 0x4bf52207],
    ['powf', [0.998451889, -3217.54736], 0x4312336d],
    ['powf', [5.94562435, 0.211640596], 0x3fbaaa19],
    ['powf', [7.32853413, 14.9103966], 0x54e5fc01],
  ])('%s%j', (name, args, bits) => {
    expect(math[name](...args)).toBe(realFromBits(bits));
  });

  test('rounds a power that is a tie to even', () => {
    for (let base = 257; base <= 321; base += 2) {
      const cube = Math.fround(base * base * base);
      expect(math.powf(base, 3)).toBe(cube);
      expect(math.powf(-base, 3)).toBe(-cube);
      expect(math.powf(base * base, 1.5)).toBe(cube);
    }
  });

  test('rounds its arguments first', () => {
    expect(math.sinf(1e10 + 1)).toBe(math.sinf(1e10));
    expect(math.powf(1 + 1e-9, 1e9)).toBe(1);
  });
});

describe('binary64', () => {
  test.each([
    ['exp', [1], 0x4005bf0a8b145769n],
    ['exp', [709.78], 0x7fefe9ce5c4c52b4n],
    ['exp', [709.79], 0x7ff0000000000000n],
    ['exp', [-740], 0x0000000000000055n],
    ['exp', [-745.13], 0x0000000000000001n],
    ['exp', [-745.14], 0x0000000000000000n],
    ['log', [5e-324], 0xc0874385446d71c3n],
    ['log', [1 - 2 ** -53], 0xbca0000000000000n],
    ['log10', [2], 0x3fd34413509f79ffn],
    ['sin', [1e22], 0xbfeb453ab76bf397n],
    ['sin', [1.7976931348623157e308], 0x3f7452fc98b34e97n],
    ['cos', [6381956970095103 * 2 ** 797], 0xbc214ae72e6ba22fn],
    ['tan', [1.5707963267948966], 0x434d02967c31cdb5n],
    ['asin', [0.75], 0x3feb235315c680dcn],
    ['acos', [1 - 2 ** -53], 0x3e50000000000000n],
    ['atan', [1e300], 0x3ff921fb54442d18n],
    ['atan2', [1e-310, 1e-308], 0x3f847ab48b1efb4cn],
    ['atan2', [1e300, -1e301], 0x400855dc402d16b6n],
    ['sinh', [710.47], 0x7fefd02278f9df9bn],
    ['cosh', [710.48], 0x7ff0000000000000n],
    ['tanh', [18], 0x3feffffffffffffcn],
    ['pow', [10, -4], 0x3f1a36e2eb1c432dn],
    ['pow', [1 + 2 ** -52, 2 ** 61], 0x6e19476504ba839an],
    ['pow', [5e-324, 0.5], 0x1e60000000000000n],
  ])('%s%j', (name, args, bits) => {
    expect(math[name](...args)).toBe(doubleFromBits(bits));
  });

  test('gives exact results exactly', () => {
    for (let n = 0; n <= 22; n++) {
      expect(math.pow(10, n)).toBe(Number(`1e${n}`));
      expect(math.log10(Number(`1e${n}`))).toBe(n);
    }
    for (let n = 1023, power = doubleFromBits(0x7fen << 52n); power > 0; n--, power /= 2) {
      expect(math.pow(2, n)).toBe(power);
    }
    for (let root = 3; root < 1500; root += 2) {
      expect(math.pow(root * root, 2.5)).toBe(Number(BigInt(root) ** 5n));
    }
  });

  test('squares as multiplication does', () => {
    const property = fc.property(fc.double(), (x) => Object.is(math.pow(x, 2), x * x));
    fc.assert(property, { seed: 77, numRuns: 5000 });
  });
});

test.each(Object.keys(functions))('the straight form of %s gives what its source gives', (name) => {
  const wide = name.endsWith('Real') ? fc.float() : fc.double();
  const argument = fc.oneof(
    wide,
    fc.integer().map((n) => Math.fround(n / 2 ** 29)),
  );
  const { length } = functions[name];
  const property = fc.property(fc.array(argument, { minLength: length, maxLength: length }), (args) => {
    expect(flat[name](...args)).toEqual(functions[name](...args));
  });
  fc.assert(property, { seed: 77, numRuns: 300 });
});
