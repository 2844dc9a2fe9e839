/**
 * Fixed-point numbers of any width, for the slowest path of complex powers. These instructions are whole-number
 * arithmetic, so their counterparts in native/src/math/wide.h give the same bits.
 */

/** units / 2^places, below 2^52 in size. Operands must have the same number of places. */
export interface Wide {
  readonly units: bigint;
  readonly places: bigint;
}

/** C++ works in words of 32 bits. */
function wholeWords(places: number): bigint {
  return BigInt(32 * Math.ceil(places / 32));
}

/** x · 2^shift, cut towards zero after at least so many binary places, from 64 to 1152. */
export function wideOf(x: number, shift: number, leastPlaces: number): Wide {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  const biased = bits >> 52n;
  const significand = biased === 0n ? bits << 1n : BigInt.asUintN(52, bits) + (1n << 52n);
  const places = wholeWords(leastPlaces);
  const size = significand << (biased - 1075n + BigInt(shift) + places);
  return { units: x < 0 ? -size : size, places };
}

/** 1/n, rounded down, for a whole n from 1 to 2^31. */
export function wideInverse(n: number, leastPlaces: number): Wide {
  const places = wholeWords(leastPlaces);
  return { units: (1n << places) / BigInt(n), places };
}

export function wideSum(a: Wide, b: Wide): Wide {
  return { units: a.units + b.units, places: a.places };
}

export function wideDifference(a: Wide, b: Wide): Wide {
  return { units: a.units - b.units, places: a.places };
}

/** Rounded down. */
export function wideProduct(a: Wide, b: Wide): Wide {
  return { units: (a.units * b.units) >> a.places, places: a.places };
}

/** The whole part plus the next 53 bits, rounded. */
export function wideValue({ units, places }: Wide): number {
  return Number(units >> places) + Number(BigInt.asUintN(53, units >> (places - 53n))) / 2 ** 53;
}
