/** The intrinsic functions of whole arrays. A source's own name hides one. */
import type { BuiltIn } from '../../entities.js';
import { inquiries } from './inquiries.js';
import { matrixFunctions } from './matrices.js';
import { reductions } from './reductions.js';
import { reshapingFunctions } from './reshaping.js';

export const arrayFunctions: readonly BuiltIn[] = [
  ...inquiries,
  ...reductions,
  ...matrixFunctions,
  ...reshapingFunctions,
];
