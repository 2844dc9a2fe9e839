/** The binary32 functions. Arguments are rounded to binary32 first. */
import type { Complex } from './complex/parts.js';
import * as functions from './generated/flat.js';

/** e^x, correctly rounded to binary32. */
export function expf(x: number): number {
  return Math.fround(functions.expReal(Math.fround(x)));
}

/** The natural logarithm, correctly rounded to binary32. */
export function logf(x: number): number {
  return Math.fround(functions.logReal(Math.fround(x)));
}

/** The logarithm to base 10, correctly rounded to binary32. */
export function log10f(x: number): number {
  return Math.fround(functions.log10Real(Math.fround(x)));
}

/** The sine of x radians, correctly rounded to binary32. */
export function sinf(x: number): number {
  return Math.fround(functions.sinReal(Math.fround(x)));
}

/** The cosine of x radians, correctly rounded to binary32. */
export function cosf(x: number): number {
  return Math.fround(functions.cosReal(Math.fround(x)));
}

/** The tangent of x radians, correctly rounded to binary32. */
export function tanf(x: number): number {
  return Math.fround(functions.tanReal(Math.fround(x)));
}

/** The arcsine, in radians, correctly rounded to binary32. */
export function asinf(x: number): number {
  return Math.fround(functions.asinReal(Math.fround(x)));
}

/** The arccosine, in radians, correctly rounded to binary32. */
export function acosf(x: number): number {
  return Math.fround(functions.acosReal(Math.fround(x)));
}

/** The arctangent, in radians, correctly rounded to binary32. */
export function atanf(x: number): number {
  return Math.fround(functions.atanReal(Math.fround(x)));
}

/** The hyperbolic sine, correctly rounded to binary32. */
export function sinhf(x: number): number {
  return Math.fround(functions.sinhReal(Math.fround(x)));
}

/** The hyperbolic cosine, correctly rounded to binary32. */
export function coshf(x: number): number {
  return Math.fround(functions.coshReal(Math.fround(x)));
}

/** The hyperbolic tangent, correctly rounded to binary32. */
export function tanhf(x: number): number {
  return Math.fround(functions.tanhReal(Math.fround(x)));
}

/** The angle of the point (x, y), from -π to π, correctly rounded to binary32. */
export function atan2f(y: number, x: number): number {
  return Math.fround(functions.atan2Real(Math.fround(y), Math.fround(x)));
}

/** x^y, correctly rounded to binary32. */
export function powf(x: number, y: number): number {
  return Math.fround(functions.powReal(Math.fround(x), Math.fround(y)));
}

/** The square root of x² + y², within 1 ULP in binary32. */
export function hypotf(x: number, y: number): number {
  return Math.fround(functions.hypotReal(Math.fround(x), Math.fround(y)));
}

/** The error function. */
export function erff(x: number): number {
  return Math.fround(functions.erfReal(Math.fround(x)));
}

/** 1 - erf x. */
export function erfcf(x: number): number {
  return Math.fround(functions.erfcReal(Math.fround(x)));
}

/** e^(x²) erfc x. */
export function erfcxf(x: number): number {
  return Math.fround(functions.erfcxReal(Math.fround(x)));
}

/** The gamma function. */
export function gammaf(x: number): number {
  return Math.fround(functions.gammaReal(Math.fround(x)));
}

/** ln |Γ(x)|. */
export function lgammaf(x: number): number {
  return Math.fround(functions.lgammaReal(Math.fround(x)));
}

/** The inverse hyperbolic sine. */
export function asinhf(x: number): number {
  return Math.fround(functions.asinhReal(Math.fround(x)));
}

/** The inverse hyperbolic cosine. */
export function acoshf(x: number): number {
  return Math.fround(functions.acoshReal(Math.fround(x)));
}

/** The inverse hyperbolic tangent. */
export function atanhf(x: number): number {
  return Math.fround(functions.atanhReal(Math.fround(x)));
}

/** The sine of x degrees. */
export function sindf(x: number): number {
  return Math.fround(functions.sindReal(Math.fround(x)));
}

/** The cosine of x degrees. */
export function cosdf(x: number): number {
  return Math.fround(functions.cosdReal(Math.fround(x)));
}

/** The tangent of x degrees. */
export function tandf(x: number): number {
  return Math.fround(functions.tandReal(Math.fround(x)));
}

/** The cotangent of x degrees. */
export function cotandf(x: number): number {
  return Math.fround(functions.cotandReal(Math.fround(x)));
}

/** The arcsine, in degrees. */
export function asindf(x: number): number {
  return Math.fround(functions.asindReal(Math.fround(x)));
}

/** The arccosine, in degrees. */
export function acosdf(x: number): number {
  return Math.fround(functions.acosdReal(Math.fround(x)));
}

/** The arctangent, in degrees. */
export function atandf(x: number): number {
  return Math.fround(functions.atandReal(Math.fround(x)));
}

/** The angle of the point (x, y), from -180 to 180 degrees. */
export function atan2df(y: number, x: number): number {
  return Math.fround(functions.atan2dReal(Math.fround(y), Math.fround(x)));
}

function roundParts({ re, im }: Complex): Complex {
  return { re: Math.fround(re), im: Math.fround(im) };
}

/** The square root of re + i·im, within 1 ULP of the larger part in binary32. */
export function csqrtf(re: number, im: number): Complex {
  return roundParts(functions.csqrtReal(Math.fround(re), Math.fround(im)));
}

/** The exponential of re + i·im, within 1 ULP of the larger part in binary32. */
export function cexpf(re: number, im: number): Complex {
  return roundParts(functions.cexpReal(Math.fround(re), Math.fround(im)));
}

/** The logarithm of re + i·im, within 1 ULP of the larger part in binary32. */
export function clogf(re: number, im: number): Complex {
  return roundParts(functions.clogReal(Math.fround(re), Math.fround(im)));
}

/** The sine of re + i·im, within 1 ULP of the larger part in binary32. */
export function csinf(re: number, im: number): Complex {
  return roundParts(functions.csinReal(Math.fround(re), Math.fround(im)));
}

/** The cosine of re + i·im, within 1 ULP of the larger part in binary32. */
export function ccosf(re: number, im: number): Complex {
  return roundParts(functions.ccosReal(Math.fround(re), Math.fround(im)));
}

/** (re + i·im)^(wRe + i·wIm), within 1 ULP of the larger part in binary32. */
export function cpowf(re: number, im: number, wRe: number, wIm: number): Complex {
  return roundParts(functions.cpowReal(Math.fround(re), Math.fround(im), Math.fround(wRe), Math.fround(wIm)));
}
