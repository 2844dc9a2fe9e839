/** The binary32 constants of native/src/math/quick, as C++. Each instruction set has tables of its own length. */
import type { Decimal } from 'decimal.js';
import { fit, type Problem } from './fit.js';
import { exactly, LN2, nearest, ONE, range, rest, Wide } from './numbers.js';

const { fround } = Math;

/** The high parts of logarithms have so many binary places, which makes e ln 2 - ln v exact. */
const LOG_PLACES = 17;

const high = (value: Decimal): number => Math.round(nearest(value) * 2 ** LOG_PLACES) / 2 ** LOG_PLACES;

const literal = (value: number): string => `${fround(value).toExponential(8)}f`;

function constant(name: string, about: string, value: number): string {
  return `// ${about}\nconstexpr float ${name} = ${literal(value)};`;
}

function table(name: string, about: string, entries: number[]): string {
  const lines = entries.map((entry) => `  ${literal(entry)},\n`).join('');
  return `// ${about}\nalignas(64) constexpr float ${name}[] = {\n${lines}};`;
}

function series(name: string, about: string, problem: Problem): string {
  const { coefficients, error } = fit({ ...problem, round: fround });
  return table(name, `${about}, with a relative error of 2^${Wide.log2(error).toFixed(1)}.`, coefficients);
}

function exponential(length: number, terms: number): string[] {
  const powers = range(length).map((step) => Wide.pow(2, step / length));
  const errors = powers.map((power) => nearest(power.div(exactly(fround(nearest(power)))).ln()));
  const reach = (0.5005 * nearest(LN2)) / length;
  return [
    table('kPowers', `2^(j/${length}).`, powers.map(nearest)),
    table('kPowerErrors', `The logarithm of 2^(j/${length}) / kPowers[j].`, errors),
    series('kExpSeries', '(e^r - 1 - r) / r²', {
      terms,
      interval: [-reach, reach],
      target: (r) => r.exp().minus(1).minus(r).div(r.pow(2)),
      weight: () => new Wide(2),
    }),
  ];
}

const fromBits = (bits: number): number => new Float32Array(Uint32Array.of(bits).buffer)[0];

/** Of the numbers v that make m v - 1 exact for every m in the interval, the one that keeps it smallest. */
function shortInverse(from: number, to: number): { inverse: number; reach: number } {
  const reachOf = (inverse: number): number => Math.max(1 - from * inverse, to * inverse - 1);
  if (from < 1 && to > 1) return { inverse: 1, reach: reachOf(1) };
  const lastPlace = from < 1 ? 2 ** -24 : 2 ** -23;
  const candidates = range(10).flatMap((places) =>
    [Math.floor, Math.ceil]
      .map((round) => round((2 / (from + to)) * 2 ** places) / 2 ** places)
      .filter((inverse) => reachOf(inverse) <= lastPlace * 2 ** (24 - places)),
  );
  const [inverse] = candidates.sort((a, b) => reachOf(a) - reachOf(b));
  return { inverse, reach: reachOf(inverse) };
}

function logarithm(length: number, terms: number): string[] {
  const step = 2 ** 23 / length;
  // 1 lies in the middle of an entry, so that nothing cancels near it.
  const least = 0x3f800000 - (length / 2 + 0.5) * step;
  const entries = range(length).map((at) =>
    shortInverse(fromBits(least + at * step), fromBits(least + (at + 1) * step)),
  );
  const logs = entries.map(({ inverse }) => ONE.div(exactly(inverse)).ln());
  const reach = Math.max(...entries.map((entry) => entry.reach));
  return [
    `// The entries divide up one binade from here.\nconstexpr unsigned kLeastSignificandBits = 0x${least.toString(16)};`,
    table(
      'kInverses',
      'v.',
      entries.map(({ inverse }) => inverse),
    ),
    table('kLogsHigh', `-ln v, in ${LOG_PLACES} binary places.`, logs.map(high)),
    table(
      'kLogsLow',
      'What that leaves.',
      logs.map((value) => rest(value, high(value))),
    ),
    series('kLogSeries', '(ln(1 + r) - r + r²/2) / (-r³/2)', {
      terms,
      interval: [-reach, reach],
      target: (r) => r.plus(1).ln().minus(r).plus(r.pow(2).div(2)).div(r.pow(3)).times(-2),
      weight: () => new Wide(1.5),
    }),
  ];
}

function tables(indexBits: number, expTerms: number, logTerms: number): string[] {
  return [
    `constexpr int kIndexBits = ${indexBits};`,
    ...exponential(2 ** indexBits, expTerms),
    ...logarithm(2 ** indexBits, logTerms),
  ];
}

export function quickHeader(): string {
  const namespace = 'formula77::FORMULA77_ISA::math::quick';
  const paragraphs = [
    '// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.\n// clang-format off\n#pragma once',
    `namespace ${namespace} {`,
    constant('kLog2E', '1 / ln 2.', nearest(ONE.div(LN2))),
    constant('kLn2High', 'ln 2.', nearest(LN2)),
    constant('kLn2Low', 'What that leaves.', rest(LN2, fround(nearest(LN2)))),
    constant('kShortLn2High', `ln 2 in ${LOG_PLACES} binary places.`, high(LN2)),
    constant('kShortLn2Low', 'What that leaves.', rest(LN2, high(LN2))),
    '#if defined(__AVX512F__)',
    ...tables(5, 3, 4),
    '#else',
    ...tables(3, 4, 5),
    '#endif',
    `}  // namespace ${namespace}`,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
