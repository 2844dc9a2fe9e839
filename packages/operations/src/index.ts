export { evaluateOperation, type Outcome } from './evaluate.js';
export { faultDescriptions } from './fault-descriptions.js';
export { blanks, joinValue, type Layout, layouts, splitValue } from './layout.js';
export { type Family, faultUnder, Machine, type Parts, type Register, type Symptom } from './machine.js';
export { perform } from './perform.js';
export { type Kind, type Primitive, type PrimitiveName, primitives, type Scalar } from './primitives.js';
export {
  type Complex,
  type Fault,
  type FaultCode,
  faultCodes,
  type Operation,
  type Rules,
  type Type,
  type TypedOperation,
  types,
  type Value,
} from './vocabulary.js';
