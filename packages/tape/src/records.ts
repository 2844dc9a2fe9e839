/**
 * The many small objects of a tape. They are not literals, because once V8 has seen a literal's objects last, as a
 * kept formula's do, it puts all later ones in the old generation. That triples the time of a short-lived formula.
 */
import type { FaultCode, Symptom } from '@formula77/operations';
import type { Range, Source } from '@formula77/syntax';
import type { CallLink, GraphCheck } from './graph/graph.js';
import type { Opcode } from './opcodes.js';
import type { Instruction } from './tape.js';

export class InstructionRecord implements Instruction {
  constructor(
    readonly op: Opcode,
    readonly a: number,
    readonly b = 0,
    readonly c = 0,
    readonly d = 0,
  ) {}
}

export class RangeRecord implements Range {
  constructor(
    readonly start: number,
    readonly end: number,
  ) {}
}

export class CheckRecord implements Omit<GraphCheck, 'place'> {
  constructor(
    readonly code: FaultCode,
    readonly fatal: boolean,
    readonly source: Source,
    readonly range: Range,
    readonly symptom: Symptom | undefined,
    readonly detail: string | undefined,
    readonly link: CallLink | undefined,
    readonly shared: number | undefined,
  ) {}
}

/** Tells the checks that have one code and span from all others. Sources are numbered as they are met. */
export function placeKey({ code, source, range }: CheckRecord, sources: Map<Source, number>): string {
  if (!sources.has(source)) sources.set(source, sources.size);
  return `${code} ${sources.get(source)} ${range.start} ${range.end}`;
}
