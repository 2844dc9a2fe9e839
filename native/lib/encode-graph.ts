/** Writes a graph as the words that src/graph/graph.cpp reads and checks. */
import { faultCodes } from '@formula77/operations';
import { opcodes, screen, type Tape } from '@formula77/tape';
import { ABANDON, type Graph, type GraphNode } from '@formula77/tape/internal';
import { writeTape } from './encode.js';
import { WordWriter } from './words.js';

/** The graph has the only copy of the lists that its tapes share. */
function writeNodeTape(writer: WordWriter, tape: Tape | undefined): void {
  writer.measured(() => {
    if (tape !== undefined) writeTape(writer, { ...tape, tables: [], checks: [] });
  });
}

/** A tape without checks has nothing to gain. */
function screeningTape(tape: Tape): Tape | undefined {
  const hasChecks = tape.instructions.some(({ op }) => op === opcodes.check);
  return hasChecks ? screen({ ...tape, calls: [] }, { readsFlags: true }) : undefined;
}

function writeNode(writer: WordWriter, node: GraphNode, screens: boolean): void {
  writeNodeTape(writer, node.tape);
  writeNodeTape(writer, screens ? screeningTape(node.tape) : undefined);
  writer.section(node.reads, (cell) => writer.word(cell));
  writer.section(node.writes, (cell) => writer.word(cell));
  writer.section(node.stores, ({ array, offset, value, guard }) => {
    writer.word(array);
    for (const port of [offset, value, guard]) writer.optional(port);
  });
  writer.optional(node.selector);
  writer.section(node.edges, ({ to, when, steps, check }) => {
    writer.word(Number.isInteger(to) && to >= ABANDON ? to - ABANDON : Number.NaN);
    writer.optional(when);
    writer.number(steps);
    writer.optional(check);
  });
}

/** Screening trusts its tape, so set `screens` only for a graph that the addon has accepted without. */
export function encodeGraph(graph: Graph, screens: boolean): Int32Array {
  const writer = new WordWriter(1024);
  writer.number(graph.maxSteps);
  writer.number(graph.maxJumps);
  writer.section(graph.inputs, (input) => writer.port(input));
  writer.section(graph.tables, (kind) => writer.kind(kind));
  writer.section(graph.cells, ({ kind, input }) => {
    writer.kind(kind);
    writer.optional(input === undefined ? undefined : (input.port ?? Number.NaN));
    writer.word(input === undefined ? 0 : input.part);
  });
  writer.section(graph.arrays, ({ kind, size, table }) => {
    writer.kind(kind);
    writer.word(size);
    writer.optional(table);
  });
  writer.section(graph.checks, ({ code, fatal, place }) => {
    writer.word(faultCodes.indexOf(code));
    writer.word(Number(fatal));
    writer.word(Number(code === 'output'));
    writer.word(place);
  });
  writer.section(graph.outputs, (output) => {
    writer.port(output);
    writer.word(output.cells[0]);
    writer.word(output.cells[output.width - 1]);
    writer.number(output.blank);
  });
  writer.section(graph.nodes, (node) => writeNode(writer, node, screens));
  return writer.words;
}
