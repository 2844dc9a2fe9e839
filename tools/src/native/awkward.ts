/** Values at which implementations tend to part ways. */
const withNegatives = (values: number[]): number[] => values.flatMap((value) => [value, -value]);

const floats = withNegatives([
  ...[0, 0.1, 0.5, 0.49999997, 1, 1.5, 2, 2.5, 3, 7, 100.25, 1e10, 1e-20, 1e20],
  ...[2 ** 23 - 0.5, 2 ** 24, 2 ** 31 - 128, 2 ** 31, 2 ** -126, 2 ** -149, 3.4028234663852886e38],
  ...[Number.POSITIVE_INFINITY, Number.NaN],
]);

export type NumericKind = keyof typeof awkward;

export const awkward = {
  bool: [0, 1],
  i32: [
    0,
    -(2 ** 31),
    ...withNegatives([
      1,
      2,
      3,
      7,
      12,
      31,
      32,
      33,
      100,
      641,
      46340,
      46341,
      65536,
      2 ** 24 + 1,
      2 ** 30,
      2 ** 31 - 1,
    ]),
  ],
  f32: floats.map(Math.fround),
  f64: [
    ...floats,
    ...withNegatives([2 ** 31 - 0.5, 2 ** 31 + 0.5, 2 ** 52 - 0.5, 2 ** 53, 1e200, 1e-200]),
    ...withNegatives([2 ** -1022, Number.MIN_VALUE, Number.MAX_VALUE]),
  ],
};
