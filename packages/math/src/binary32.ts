/** The binary32 functions. Arguments are rounded to binary32 first. */
import * as routines from './generated/flat.js';

/** e^x, correctly rounded to binary32. */
export function expf(x: number): number {
  return Math.fround(routines.expReal(Math.fround(x)));
}

/** The natural logarithm, correctly rounded to binary32. */
export function logf(x: number): number {
  return Math.fround(routines.logReal(Math.fround(x)));
}

/** The logarithm to base 10, correctly rounded to binary32. */
export function log10f(x: number): number {
  return Math.fround(routines.log10Real(Math.fround(x)));
}

/** The sine of x radians, correctly rounded to binary32. */
export function sinf(x: number): number {
  return Math.fround(routines.sinReal(Math.fround(x)));
}

/** The cosine of x radians, correctly rounded to binary32. */
export function cosf(x: number): number {
  return Math.fround(routines.cosReal(Math.fround(x)));
}

/** The tangent of x radians, correctly rounded to binary32. */
export function tanf(x: number): number {
  return Math.fround(routines.tanReal(Math.fround(x)));
}

/** The arcsine, in radians, correctly rounded to binary32. */
export function asinf(x: number): number {
  return Math.fround(routines.asinReal(Math.fround(x)));
}

/** The arccosine, in radians, correctly rounded to binary32. */
export function acosf(x: number): number {
  return Math.fround(routines.acosReal(Math.fround(x)));
}

/** The arctangent, in radians, correctly rounded to binary32. */
export function atanf(x: number): number {
  return Math.fround(routines.atanReal(Math.fround(x)));
}

/** The hyperbolic sine, correctly rounded to binary32. */
export function sinhf(x: number): number {
  return Math.fround(routines.sinhReal(Math.fround(x)));
}

/** The hyperbolic cosine, correctly rounded to binary32. */
export function coshf(x: number): number {
  return Math.fround(routines.coshReal(Math.fround(x)));
}

/** The hyperbolic tangent, correctly rounded to binary32. */
export function tanhf(x: number): number {
  return Math.fround(routines.tanhReal(Math.fround(x)));
}

/** The angle of the point (x, y), from -π to π, correctly rounded to binary32. */
export function atan2f(y: number, x: number): number {
  return Math.fround(routines.atan2Real(Math.fround(y), Math.fround(x)));
}

/** x^y, correctly rounded to binary32. */
export function powf(x: number, y: number): number {
  return Math.fround(routines.powReal(Math.fround(x), Math.fround(y)));
}
