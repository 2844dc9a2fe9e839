/** A graph of one node that every row finishes, as unrolled loops leave, is a tape with its ports renamed. */
import type { Kind, Register } from '@formula77/operations';
import { opcodeOf } from '../opcodes.js';
import { InstructionRecord } from '../records.js';
import type { Tape } from '../tape.js';
import { FINISH, type Graph } from './graph.js';

/** Gives the graph itself where no tape can stand for it. */
export function asTape(graph: Graph): Tape | Graph {
  const { nodes, cells, checks } = graph;
  const [{ tape, reads, writes, edges }] = nodes;
  // Lowering has ended a row whose unrolled turns are too many.
  const finishes = nodes.length === 1 && edges.length === 1 && edges[0].to === FINISH;
  if (!finishes || edges[0].steps > graph.maxSteps || checks.some(({ code }) => code === 'output'))
    return graph;

  const inputOf = (cell: number): InstructionRecord => {
    const { kind, input } = cells[cell];
    return new InstructionRecord(opcodeOf('input', kind as Kind), input?.port ?? 0, input?.part);
  };
  const instructions = tape.instructions.map((each) =>
    each.op.family === 'input' ? inputOf(reads[each.a]) : each,
  );
  const written = new Map(writes.map((cell, port) => [cell, tape.outputs[port].registers[0]]));
  const registerOf = (cell: number): Register => written.get(cell) ?? instructions.push(inputOf(cell)) - 1;
  const outputs = graph.outputs.map(({ kind, width, cells: parts }) => ({
    kind,
    width,
    registers: parts.map(registerOf),
  }));
  return { ...tape, instructions, inputs: graph.inputs, outputs };
}
