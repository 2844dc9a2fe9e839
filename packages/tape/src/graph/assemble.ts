/** Turns a draft, whose nodes share one list of instructions, into a graph. */
import { layouts, type Parts, type Register } from '@formula77/operations';
import type { Source } from '@formula77/syntax';
import type { Output } from '@formula77/types';
import type { DraftNode } from '../control/paths.js';
import type { Context } from '../lowering/context.js';
import type { Bank } from '../memory/bank.js';
import { blankOf } from '../memory/contents.js';
import { placeKey } from '../records.js';
import { bypassEmptyNodes } from './bypass.js';
import { FINISH, type Graph, type GraphCheck, type GraphOutput } from './graph.js';
import { Layout } from './layout.js';
import { type Element, Liveness } from './liveness.js';
import { type Assembly, NodeWriter } from './node-writer.js';

/** Calls of shared routines are no steps, so they have a limit of their own, which only a runaway row meets. */
const JUMPS_PER_STEP = 16;
const FEWEST_JUMPS = 1_000_000;

function newAssembly(context: Context, liveness: Liveness): Assembly {
  const born = new Map<DraftNode, Bank[]>();
  for (const bank of liveness.arrays) {
    if (born.has(bank.birth.node)) born.get(bank.birth.node)?.push(bank);
    else born.set(bank.birth.node, [bank]);
  }
  const checks: GraphCheck[] = [];
  const places = new Map<string, number>();
  const sources = new Map<Source, number>();
  const addCheck: Assembly['addCheck'] = (record, symptom) => {
    const key = placeKey(record, sources);
    if (!places.has(key)) places.set(key, places.size);
    return checks.push({ ...record, symptom, place: places.get(key) as number }) - 1;
  };
  return { context, liveness, layout: new Layout(context, liveness), checks, calls: [], born, addCheck };
}

/** The cell that tells which call of each shared routine is under way. It matters wherever a fault may arise. */
function callerElements({ sharedCopies }: Context, liveness: Liveness): Element[] {
  return (sharedCopies?.copies ?? []).map(({ caller, first }) => {
    const element = liveness.elementAt(caller.storage.banks[0], 0);
    liveness.needElement(element, first);
    return element;
  });
}

function blankFor({ value }: Output): GraphOutput['blank'] {
  return blankOf('variable' in value && value.type === 'character' ? value.variable : { type: value.type });
}

export function assemble(context: Context, outputs: readonly Parts[]): Graph {
  const { m, paths, ports, program, settings } = context;
  const last = paths.nodes.findLast((node) => [...node.paths].some(({ to }) => to === FINISH));
  const liveness = new Liveness(context);
  const callers = callerElements(context, liveness);

  // An output that the last node only fetches can stay in the cell where it is.
  const fetched = new Map<Register, Element>();
  for (const register of last === undefined ? [] : outputs.flat()) {
    const element = liveness.nodeOf(register) === last ? liveness.elementFetchedBy(register) : undefined;
    if (element !== undefined) liveness.needElement(element, last as DraftNode);
    const isAssigned =
      element !== undefined && [...element.writers].some((node) => node !== element.bank.birth.node);
    if (isAssigned) fetched.set(register, element);
    else liveness.need(register);
  }
  liveness.settle();

  const assembly = newAssembly(context, liveness);
  const { layout, checks, calls } = assembly;
  const constants = [...new Set(outputs.flat())].filter((register) => m.known(register) !== undefined);
  const nodes = paths.nodes.map((node) =>
    new NodeWriter(assembly, node).write(node === last ? constants : []),
  );
  const cellsOf = (parts: Parts): number[] =>
    parts.map((register) => layout.cellOf(fetched.get(register) ?? register));
  return {
    inputs: ports.inputs,
    tables: ports.tables,
    cells: layout.cells,
    arrays: layout.arrays,
    nodes: bypassEmptyNodes(nodes),
    outputs: program.outputs.map((output, index) => {
      const { kind, width } = layouts[output.value.type];
      return { kind, width, cells: cellsOf(outputs[index]), blank: blankFor(output) };
    }),
    checks,
    calls,
    sharedRoutines: callers.map((element, index) => ({
      caller: layout.cellOf(element),
      callers: context.sharedCopies?.copies[index].callers ?? [],
    })),
    maxSteps: settings.maxSteps,
    maxJumps: Math.min(JUMPS_PER_STEP * settings.maxSteps + FEWEST_JUMPS, Number.MAX_SAFE_INTEGER),
  };
}
