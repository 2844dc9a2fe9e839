/**
 * Drops the checks that the ranges of INTEGERs show cannot fail, with all that served only them.
 * In `DO 10 I = 2, 12`, `A(I-1)` needs no test for overflow, and none of its bounds if A has 11 elements.
 */
import type { Kind, Register } from '@formula77/operations';
import { Builder } from '../builder.js';
import { opcodes } from '../opcodes.js';
import { rangesInNodes } from '../ranges/cells.js';
import type { Interval } from '../ranges/intervals.js';
import type { Tape } from '../tape.js';
import type { Graph, GraphCheck, GraphNode } from './graph.js';

/** The value of a LOGICAL register that is the same in every row. */
type Settled = (register: Register) => number | undefined;

/** Marks what is still needed once the settled registers are constants. */
function findNeeded(tape: Tape, settled: Settled): Uint8Array {
  const { instructions } = tape;
  const needed = new Uint8Array(instructions.length);
  for (const { registers } of tape.outputs) needed[registers[0]] = 1;
  for (let at = instructions.length - 1; at >= 0; at--) {
    const { op, a, b, c, d } = instructions[at];
    if (op === opcodes.check && settled(a) !== 0 && settled(b) !== 0) {
      needed[at] = 1;
      for (const register of tape.checks[c].symptom?.registers ?? []) needed[register] = 1;
    }
    if (op.family === 'input') needed[at] = 1;
    if (!needed[at] || settled(at) !== undefined) continue;
    for (const operand of [a, b, c, d].slice(0, op.args.length)) needed[operand] = 1;
  }
  return needed;
}

/** `checks` is the new graph's list, in which this node's symptoms are given their new registers. */
function rewrite(node: GraphNode, ranges: readonly Interval[], checks: GraphCheck[]): GraphNode {
  const { tape } = node;
  const settled: Settled = (register) => {
    const [least, greatest] = ranges[register];
    return tape.instructions[register].op.result === 'bool' && least === greatest ? least : undefined;
  };
  const hasSettled = tape.instructions.some(
    ({ op }, at) => op !== opcodes.constant_bool && settled(at) !== undefined,
  );
  if (!hasSettled || tape.instructions.some(({ op }) => op.reads === 'caller')) {
    return { ...node, tape: { ...tape, checks } };
  }

  const needed = findNeeded(tape, settled);
  const builder = new Builder();
  const renamed = new Int32Array(tape.instructions.length);
  const rename = (register: Register): Register => renamed[register];
  tape.instructions.forEach(({ op, a, b, c, d }, at) => {
    if (!needed[at] || op.family === 'imaginary') return;
    const value = op.family === 'constant' ? tape.constants[a] : settled(at);
    const fields = [a, b, c, d].map((field, index) => (index < op.args.length ? rename(field) : field));
    if (value !== undefined) {
      renamed[at] = builder.constant(op.result as Kind, value);
    } else if (op.pair) {
      [renamed[at], renamed[at + 1]] = builder.emitPair(op, ...fields);
    } else if (op !== opcodes.check) {
      renamed[at] = builder.emit(op, ...fields);
    } else if (builder.known(fields[0]) !== 0 && builder.known(fields[1]) !== 0) {
      const { symptom } = checks[c];
      checks[c] = {
        ...checks[c],
        symptom: symptom && { ...symptom, registers: symptom.registers.map(rename) },
      };
      builder.append(op, fields[0], fields[1], c);
    }
  });

  const { instructions, constants } = builder;
  const outputs = tape.outputs.map((output) => ({ ...output, registers: output.registers.map(rename) }));
  const stores = node.stores.map((store) => {
    const isForAll = store.guard !== undefined && builder.known(outputs[store.guard].registers[0]) === 1;
    return isForAll ? { ...store, guard: undefined } : store;
  });
  return { ...node, stores, tape: { ...tape, instructions, constants, outputs, checks } };
}

export function dropNeedlessChecks(graph: Graph): Graph {
  const ranges = rangesInNodes(graph);
  if (ranges === undefined) return graph;
  const checks = [...graph.checks];
  return { ...graph, checks, nodes: graph.nodes.map((node, index) => rewrite(node, ranges[index], checks)) };
}
