/** The kinds that gfortran has on x86-64, of which we run only some. */

const INTEGER_KINDS = [
  { kind: 1, digits: 2 },
  { kind: 2, digits: 4 },
  { kind: 4, digits: 9 },
  { kind: 8, digits: 18 },
  { kind: 16, digits: 38 },
];

export const REAL_KINDS = [
  { kind: 4, digits: 6, range: 37 },
  { kind: 8, digits: 15, range: 307 },
  { kind: 10, digits: 18, range: 4931 },
  { kind: 16, digits: 33, range: 4931 },
];

export function selectIntegerKind(digits: number): number {
  return INTEGER_KINDS.find((each) => digits <= each.digits)?.kind ?? -1;
}

/** Failing that: -1 for too many digits, -2 for too wide a range, -3 for both, and -5 for another radix. */
export function selectRealKind(digits: number, range = 0, radix = 0): number {
  if (radix !== 0 && radix !== 2) return -5;
  const found = REAL_KINDS.find((each) => digits <= each.digits && range <= each.range);
  const widest = REAL_KINDS[REAL_KINDS.length - 1];
  return found?.kind ?? (digits > widest.digits ? -1 : 0) + (range > widest.range ? -2 : 0);
}
