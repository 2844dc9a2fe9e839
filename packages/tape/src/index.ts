export { newColumn, rowsOf } from './column.js';
export type { Column, Engine, Job, Tally } from './job.js';
export { type Lowered, type LowerOptions, lower } from './lowering/lower.js';
export { type Binding, elementCount, type FixedTable } from './lowering/ports.js';
export { type Opcode, type OpcodeName, opcodeList, opcodes } from './opcodes.js';
export { screen } from './screening/screen.js';
export { type CallStage, type ComputeStage, cutIntoStages, type Operand, type Staging } from './stages.js';
export { Tallies } from './tallies.js';
export {
  type CallSite,
  type Check,
  findLive,
  type Instruction,
  isNumeric,
  type OutputPort,
  registersRead,
  type Tape,
} from './tape.js';
