/** For the other layers of formula77. Nothing here is a promise to users. */

export * as complex from './complex-power.js';
export * as float from './float.js';
export { type FloatModel, floatModel } from './float.js';
export * as integer from './integer.js';
export { roundedPower } from './rounded-power.js';
export * as text from './text.js';
