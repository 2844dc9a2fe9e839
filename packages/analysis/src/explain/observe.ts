/** Evaluates an expression as far as the inputs allow, and notes what happens at each node. */
import {
  blanks,
  faultDescriptions,
  joinValue,
  layouts,
  type Scalar,
  splitValue,
  type Type,
  type Value,
} from '@formula77/operations';
import { type CallSite, type Check, type Lowered, lower } from '@formula77/tape';
import type { ExternalFunction, Program, Variable } from '@formula77/types';
import type { Formula } from '../formula.js';
import { type Maybe, runPartly, type Surroundings } from '../partial-run.js';
import { isSingle } from '../spelling.js';
import type { ExplainedFault, Explanation } from './explanation.js';
import type { ExplainOptions, Inputs } from './options.js';
import { type Listed, withProbes } from './probes.js';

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

function partsOf(value: Value | readonly Value[], type: Type): Scalar[] {
  const parts = Array.isArray(value) ? value.flatMap(splitValue) : splitValue(value as Value);
  return isSingle(type) ? parts.map((part) => Math.fround(part as number)) : parts;
}

const blankParts = (type: Type): Scalar[] => new Array(layouts[type].width).fill(blanks[layouts[type].kind]);

function bind(
  { inputs }: Program,
  { bindings, fixedTables }: Lowered,
  given: Inputs,
): Pick<Surroundings, 'ports' | 'tables'> {
  const ports: Scalar[][] = [];
  const tables: (readonly Scalar[])[] = [];
  for (const { index, values } of fixedTables) tables[index] = values;
  for (const [at, { variable, optional }] of inputs.entries()) {
    const { index, missing, size } = bindings[at];
    const value = given.get(variable.name);
    if (missing !== undefined) ports[missing] = [Number(value === undefined)];
    if (value === undefined && !optional) continue;
    const parts = value === undefined ? blankParts(variable.type) : partsOf(value, variable.type);
    (variable.dimensions.length > 0 ? tables : ports)[index] = parts;
    if (size !== undefined) ports[size] = [parts.length / layouts[variable.type].width];
  }
  return { ports, tables };
}

class Observer {
  readonly observations: (Observation | undefined)[];
  fault: Explanation['fault'];
  /** The faults that no probe has claimed yet. */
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

  readonly call = ({ callee }: CallSite, args: readonly Maybe[], guard: Maybe): readonly Maybe[] => {
    const index = this.probes.get(callee);
    if (guard === 0) {
      if (index !== undefined) this.observations[index] = { skipped: true };
      return blankParts(callee.returns);
    }
    const parts = this.#fatal !== undefined || args.includes(undefined) ? undefined : (args as Scalar[]);
    if (index !== undefined) return this.#probe(index, parts);
    return parts === undefined || guard === undefined ? [] : this.#callFunction(callee, parts);
  };

  #ends({ fatal }: Check): boolean {
    return fatal && this.options.faults !== 'continue';
  }

  #probe(index: number, parts: readonly Scalar[] | undefined): readonly Scalar[] {
    const { node, source } = this.list[index];
    const isOwn = ({ range, source: where }: Check): boolean =>
      node.kind === 'call' || (where === source && node.start <= range.start && range.end <= node.end);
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
  return value === undefined ? undefined : joinValue(type, partsOf(value, type), 0);
}

export function observe(
  { program, root, source }: Formula,
  inputs: Inputs,
  options: ExplainOptions,
): Observed {
  const probed = withProbes(root, source);
  const { list } = probed;
  const lowered = lower(
    { ...program, outputs: [{ ...program.outputs[0], value: probed.root }] },
    { seed: options.seed },
  );
  const observer = new Observer(list, probed.probes, options);
  runPartly(lowered.tape, {
    ...bind(program, lowered, inputs),
    row: 0,
    call: observer.call,
    check: observer.check,
  });

  // A reference that is passed as a place has no probe.
  const { observations } = observer;
  const placeValue = ({ node, argument }: Listed): Value | undefined => {
    if (argument !== undefined) return observations[argument]?.value;
    return node.kind === 'variable' ? startingValue(node.variable, inputs) : undefined;
  };
  for (let index = list.length - 1; index >= 0; index--) {
    const skipped = observations[index]?.skipped;
    for (const operand of list[index].operands)
      observations[operand] ??= skipped ? { skipped } : { value: placeValue(list[operand]) };
  }
  return { list, observations: observations as Observation[], fault: observer.fault };
}
