/** For the other layers of formula77. Nothing here is a promise to users. */
export { type FloatModel, floatModel } from './float.js';
export { roundedPower } from './rounded-power.js';
