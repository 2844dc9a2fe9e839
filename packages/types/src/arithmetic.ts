/** Facts about the types, and how the arithmetic ones combine. */
import type { Type } from '@formula77/operations';

/** gfortran's kind numbers. */
export const KINDS: Readonly<Record<Type, number>> = {
  integer: 4,
  real: 4,
  double: 8,
  complex: 4,
  'double-complex': 8,
  logical: 4,
  character: 1,
};

/** The bytes of one value in COMMON or EQUIVALENCE, or of one character. */
export const STORAGE_BYTES: Readonly<Record<Type, number>> = { ...KINDS, complex: 8, 'double-complex': 16 };

export const isArithmetic = (type: Type): boolean => type !== 'logical' && type !== 'character';
export const isComplex = (type: Type): boolean => type === 'complex' || type === 'double-complex';
export const isFloating = (type: Type): boolean => type === 'real' || type === 'double';

/** The type of a complex value's parts. */
export const partOf = (type: Type): Type => (type === 'complex' ? 'real' : 'double');

/** REAL and COMPLEX in double precision, and any other type as it is. */
export function widened(type: Type): Type {
  if (type === 'real') return 'double';
  return type === 'complex' ? 'double-complex' : type;
}

/** The type like `type` that has this kind number, if there is one. */
export function withKind(type: Type, kind: number): Type | undefined {
  let single = type;
  if (isFloating(type)) single = 'real';
  if (isComplex(type)) single = 'complex';
  return [single, widened(single)].find((each) => KINDS[each] === kind);
}

/** Tables 2 and 3. Their prohibited cells give double complex. */
export function commonType(left: Type, right: Type): Type {
  if (left === right || right === 'integer') return left;
  if (left === 'integer') return right;
  const single = isComplex(left) || isComplex(right) ? 'complex' : 'real';
  return KINDS[left] === 8 || KINDS[right] === 8 ? widened(single) : single;
}

/** The largest finite value of an INTEGER, REAL or DOUBLE PRECISION type. */
export function largest(type: Type): number {
  if (type === 'integer') return 0x7fff_ffff;
  return type === 'real' ? 3.4028234663852886e38 : Number.MAX_VALUE;
}
