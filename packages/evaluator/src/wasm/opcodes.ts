/** The WebAssembly instructions that we use, by their binary codes. Relaxed SIMD is not reproducible, so has no place. */

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

export const plain = {
  block: [0x02, 0x40],
  loop: [0x03, 0x40],
  if: [0x04, 0x40],
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  return: 0x0f,
  call: 0x10,
  get: 0x20,
  set: 0x21,
  copyMemory: [0xfc, 10, 0, 0],
  fillMemory: [0xfc, 11, 0],
} as const;

// biome-ignore format: a table
export const i32 = {
  select: 0x1b, load: 0x28, store: 0x36, constant: 0x41, eqz: 0x45, eq: 0x46, lt: 0x48, popcount: 0x69,
  add: 0x6a, sub: 0x6b, mul: 0x6c, and: 0x71, or: 0x72, shl: 0x74,
} as const;

export const f64 = {
  load: 0x2b,
  store: 0x39,
  constant: 0x44,
  lt: 0x63,
  sub: 0xa1,
  mul: 0xa2,
  fromI32: 0xb7,
} as const;

/** A vector instruction is a prefix, and its number in one or two bytes. */
function vector<Name extends string>(numbers: Record<Name, number>): Record<Name, readonly number[]> {
  const encoded = Object.entries<number>(numbers).map(([name, number]) => [
    name,
    number < 128 ? [0xfd, number] : [0xfd, number, 1],
  ]);
  return Object.fromEntries(encoded);
}

// biome-ignore format: a table
export const v128 = vector({
  load: 0, load32Splat: 9, load64Splat: 10, store: 11, constant: 12, shuffle: 13, swizzle: 14,
  and: 78, andNot: 79, or: 80, xor: 81, select: 82, anyTrue: 83,
  load8Lane: 84, load32Lane: 86, load64Lane: 87, store8Lane: 88, store32Lane: 90, store64Lane: 91, load32Zero: 92, load64Zero: 93,
  narrow16To8: 101, narrow32To16: 133, widen8To16: 137, widen16To32: 169,
});

// biome-ignore format: a table
export const i32x4 = vector({
  splat: 17, extract: 27, eq: 55, ne: 56, lt: 57, le: 61, abs: 160, neg: 161, bitmask: 164,
  shl: 171, shr: 172, shrUnsigned: 173, add: 174, sub: 177, mul: 181, min: 182, minUnsigned: 183, max: 184,
  fromF32: 248, fromF64: 252,
});

export const i64x2 = vector({ shl: 203, shrUnsigned: 205, eq: 214 });

// biome-ignore format: a table
export const f32x4 = vector({
  eq: 65, ne: 66, lt: 67, le: 69, ceil: 103, floor: 104, trunc: 105, sqrt: 227,
  add: 228, sub: 229, mul: 230, div: 231, fromF64: 94, fromI32: 250,
});

// biome-ignore format: a table
export const f64x2 = vector({
  eq: 71, ne: 72, lt: 73, le: 75, ceil: 116, floor: 117, trunc: 122, sqrt: 239,
  add: 240, sub: 241, mul: 242, div: 243, fromF32: 95, fromI32: 254,
});
