/** For the WebAssembly generator. Nothing here is a promise to users. */
export { residual, vectorFunctions } from './generated/vector.js';
export type { Lanes, VectorFunction, VectorMachine } from './vector-machine.js';
