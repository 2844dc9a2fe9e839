/** The primitives that have no spelling and are no elementary function, each under its opcode's name. */
import type { Complex } from '@formula77/operations';
import { complex, float, integer, text } from '@formula77/operations/internal';

export const powi_i32 = integer.power;
export const powi_overflows_i32 = integer.powerOverflows;
export const shift_i32 = integer.shift;
export const integer_from_f32 = integer.saturate;
export const integer_from_f64 = integer.saturate;
export const copysign_f32 = float.copySign;
export const copysign_f64 = float.copySign;
export const powi_f32 = (x: number, n: number): number => float.power(x, n, Math.fround);
export const powi_f64 = (x: number, n: number): number => float.power(x, n, float.exact);
export const cpowi_f32 = (re: number, im: number, n: number): Complex =>
  complex.power({ re, im }, n, Math.fround);
export const cpowi_f64 = (re: number, im: number, n: number): Complex =>
  complex.power({ re, im }, n, float.exact);

export const concatenate_text = text.concatenate;
export const fit_text = text.fit;
export const slice_text = text.slice;
export const splice_text = text.splice;
export const compare_text = text.compare;
export const length_text = text.length;
export const trimmed_length_text = text.trimmedLength;
export const index_text = text.index;
export const code_text = text.code;
export const character_text = text.character;
export const repeat_text = text.repeat;
export const scan_text = text.scan;
