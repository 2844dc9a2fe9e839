/** For the other layers of formula77. Nothing here is a promise to users. */
export { residual, vectorFunctions } from './generated/vector.js';
export type { Lanes, VectorFunction, VectorMachine } from './vector-machine.js';
