/** Listings of tapes and graphs, for people to read. They show only the instructions that matter. */
import type { Register, Scalar } from '@formula77/operations';
import { ABANDON, type Edge, FINISH, type Graph, type GraphNode } from './graph/graph.js';
import { findLive, type Instruction, type Tape } from './tape.js';

function scalarText(value: Scalar): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Constants and inputs are written where they are used, and other registers are numbered as they appear. */
class Listing {
  readonly lines: string[] = [];
  readonly #names = new Map<Register, string>();

  constructor(
    private readonly tape: Tape,
    inputName: (port: number, part: number) => string,
  ) {
    const live = findLive(tape);
    let count = 0;
    tape.instructions.forEach((instruction, at) => {
      const { op, a, b } = instruction;
      if (op.family === 'constant') this.#names.set(at, scalarText(tape.constants[a]));
      else if (op.family === 'input') this.#names.set(at, inputName(a, b));
      else if (live[at] && op.result === undefined) this.lines.push(this.#describe(instruction));
      else if (live[at]) {
        this.#names.set(at, `r${count++}`);
        this.lines.push(`${this.nameOf(at)} = ${this.#describe(instruction)}`);
      }
    });
  }

  nameOf(register: Register): string {
    return this.#names.get(register) as string;
  }

  outputName(port: number): string {
    return this.tape.outputs[port].registers.map((register) => this.nameOf(register)).join(', ');
  }

  #describe({ op, a, b, c, d }: Instruction): string {
    const { checks, calls } = this.tape;
    const operands = [a, b, c, d].slice(0, op.args.length).map((register) => this.nameOf(register));
    const under = (guard: string): string => (guard === '1' ? '' : ` under ${guard}`);
    if (op.family === 'check') return `check ${checks[c].code} if ${operands[0]}${under(operands[1])}`;
    if (op.reads === 'table') return `table${b}[${operands[0]}]`;
    if (op.reads === 'memory') return `array${b}[${operands[0]}]`;
    if (op.reads !== 'caller') return `${op.name} ${operands.join(', ')}`.trimEnd();
    const args = calls[b].args.map((register) => this.nameOf(register));
    return `${calls[b].callee.name}(${args.join(', ')})${under(operands[0])}`;
  }
}

const columnName = (port: number, part: number): string => `in${port}${part === 1 ? '.im' : ''}`;

export function printTape(tape: Tape): string {
  const listing = new Listing(tape, columnName);
  const outputs = tape.outputs.map((_, port) => `out${port} = ${listing.outputName(port)}`);
  return [...listing.lines, ...outputs].join('\n');
}

function edgeText({ to, steps }: Edge): string {
  const target = to === FINISH ? 'finish' : to === ABANDON ? 'abandon' : `node ${to}`;
  return steps === 0 ? target : `${target} (+${steps})`;
}

function nodeLines({ tape, reads, writes, stores, selector, edges }: GraphNode): string[] {
  const listing = new Listing(tape, (port) => `c${reads[port]}`);
  const name = (port: number): string => listing.outputName(port);
  const lines = [...listing.lines, ...writes.map((cell, port) => `c${cell} <- ${name(port)}`)];
  for (const { array, offset, value, guard } of stores) {
    const under = guard === undefined ? '' : ` under ${name(guard)}`;
    lines.push(`array${array}[${offset === undefined ? '*' : name(offset)}] <- ${name(value)}${under}`);
  }
  if (selector !== undefined)
    return [...lines, `by ${name(selector)} go to ${edges.map(edgeText).join(', ')}`];
  const ways = edges.map(
    (edge) => `${edge.when === undefined ? '' : `if ${name(edge.when)} `}go to ${edgeText(edge)}`,
  );
  return [...lines, ...ways];
}

export function printGraph({ cells, arrays, nodes, outputs }: Graph): string {
  return [
    ...cells.flatMap(({ input }, cell) =>
      input ? [`c${cell} = ${columnName(input.port, input.part)}`] : [],
    ),
    ...arrays.map(
      ({ kind, size, table }, array) =>
        `array${array}: ${size} ${kind}${table === undefined ? '' : ` from table${table}`}`,
    ),
    ...nodes.flatMap((node, index) => [`node ${index}:`, ...nodeLines(node).map((line) => `  ${line}`)]),
    ...outputs.map(({ cells: parts }, port) => `out${port} = ${parts.map((cell) => `c${cell}`).join(', ')}`),
  ].join('\n');
}
