/** Evaluates an expression as far as the inputs allow, and notes what happens at each node. */
import { faultDescriptions, joinValue, layouts, type Scalar, type Value } from '@formula77/operations';
import type { Check } from '@formula77/tape';
import type { ExternalFunction, Variable } from '@formula77/types';
import type { Formula } from '../formula.js';
import type { Maybe } from '../partial-run.js';
import type { ExplainedFault, Explanation } from './explanation.js';
import type { ExplainOptions, Inputs } from './options.js';
import { type Listed, withProbes } from './probes.js';
import { blankParts, type Listener, partsOf, runRow } from './running.js';

export interface Observation {
  readonly value?: Value;
  readonly faults?: readonly ExplainedFault[];
  readonly skipped?: true;
}

export interface Observed {
  readonly list: readonly Listed[];
  /** One for each node in the list. */
  readonly observations: readonly Observation[];
  readonly fault: Explanation['fault'];
}

/** Listens to the probes and checks of one row, and gives each fault to the node that it belongs to. */
class Observer implements Listener {
  readonly observations: (Observation | undefined)[];
  fault: Explanation['fault'];
  /** The faults whose node's probe has not been reached yet. */
  #pending: Check[] = [];
  /** The fault that ends the evaluation. */
  #fatal: Check | undefined;
  readonly #functions: ReadonlyMap<string, NonNullable<ExplainOptions['functions']>[string]>;

  constructor(
    private readonly list: readonly Listed[],
    private readonly probes: ReadonlyMap<ExternalFunction, number>,
    private readonly options: ExplainOptions,
  ) {
    this.observations = list.map(() => undefined);
    this.#functions = new Map(
      Object.entries(options.functions ?? {}).map(([name, entry]) => [name.toUpperCase(), entry]),
    );
  }

  readonly check = (check: Check, fails: Maybe, guard: Maybe): void => {
    if (this.#fatal !== undefined || !fails || guard === 0) return;
    this.#pending.push(check);
    if (guard !== undefined && this.#ends(check)) this.#fatal = check;
  };

  readonly call = (callee: ExternalFunction, args: readonly Maybe[], guard: Maybe): readonly Maybe[] => {
    const index = this.probes.get(callee);
    if (guard === 0) {
      if (index !== undefined) this.observations[index] = { skipped: true };
      return blankParts(callee.returns);
    }
    const parts = this.#fatal !== undefined || args.includes(undefined) ? undefined : (args as Scalar[]);
    if (index !== undefined) return this.#probe(index, parts);
    return parts === undefined || guard === undefined ? [] : this.#callFunction(callee, parts);
  };

  /** A graph calls only the probes that its row reaches, and a fault belongs to the innermost node round it. */
  readonly endGraph: Listener['endGraph'] = (faults) => {
    const { list, observations } = this;
    let isCutShort = false;
    for (const { check, calls } of faults) {
      const place = calls.at(-1) ?? check;
      const index = list.findIndex((listed) => holds(listed, place));
      const { value, faults: earlier = [] } = observations[index] ?? {};
      observations[index] = { value, faults: [...earlier, explained(check)] };
      if (this.#ends(check)) this.fault = { ...explained(check), node: index };
      isCutShort = observations[list.length - 1]?.value === undefined;
    }
    for (const index of this.probes.values()) observations[index] ??= isCutShort ? {} : { skipped: true };
  };

  #ends({ fatal }: Check): boolean {
    return fatal && this.options.faults !== 'continue';
  }

  #probe(index: number, parts: readonly Scalar[] | undefined): readonly Scalar[] {
    const { node } = this.list[index];
    const isOwn = (check: Check): boolean => node.kind === 'call' || holds(this.list[index], check);
    const own = this.#pending.filter(isOwn);
    if (own.length > 0) this.#pending = this.#pending.filter((check) => !isOwn(check));
    if (this.#fatal !== undefined && own.includes(this.#fatal))
      this.fault = { ...explained(this.#fatal), node: index };

    const kept = own.some((check) => this.#ends(check)) ? undefined : parts;
    const faults = own.length > 0 ? own.map(explained) : undefined;
    this.observations[index] = { value: kept && joinValue(node.type, kept, 0), faults };
    return kept ?? [];
  }

  #callFunction({ name, args, returns }: ExternalFunction, parts: readonly Scalar[]): Scalar[] {
    const rest = [...parts];
    const values = args.map((type) => joinValue(type, rest.splice(0, layouts[type].width), 0));
    return partsOf(this.#functions.get(name)?.call(...values) as Value, returns);
  }
}

function holds({ node, source }: Listed, place: Pick<Check, 'source' | 'range'>): boolean {
  return place.source === source && node.start <= place.range.start && place.range.end <= node.end;
}

function explained({ code, fatal, source, range }: Check): ExplainedFault {
  return { code, message: faultDescriptions[code].message, span: source.span(range.start, range.end), fatal };
}

/** What a scalar holds before the evaluation. */
function startingValue(
  { name, type, length, data, dimensions }: Variable,
  inputs: Inputs,
): Value | undefined {
  const value = dimensions.length > 0 ? undefined : (data?.get(0) ?? inputs.get(name));
  if (typeof value === 'string' && length !== undefined) return value.padEnd(length).slice(0, length);
  return value === undefined ? undefined : joinValue(type, partsOf(value as Value, type), 0);
}

export function observe(
  { program, root, source }: Formula,
  inputs: Inputs,
  options: ExplainOptions,
): Observed {
  const probed = withProbes(root, source);
  const { list } = probed;
  const observer = new Observer(list, probed.probes, options);
  runRow({ ...program, outputs: [{ ...program.outputs[0], value: probed.root }] }, inputs, options, observer);

  // A reference that is passed as a place has no probe, and a graph with an input missing is not run.
  const { observations } = observer;
  const placeValue = ({ node, argument }: Listed): Value | undefined => {
    if (node.kind === 'constant') return node.value;
    if (argument !== undefined) return observations[argument]?.value;
    return node.kind === 'variable' ? startingValue(node.variable, inputs) : undefined;
  };
  observations[list.length - 1] ??= {};
  for (let index = list.length - 1; index >= 0; index--) {
    const skipped = observations[index]?.skipped;
    const { operands, body } = list[index];
    for (const operand of body === undefined ? operands : [...operands, body])
      observations[operand] ??= skipped ? { skipped } : { value: placeValue(list[operand]) };
  }
  return { list, observations: observations as Observation[], fault: observer.fault };
}
