/** A program's outputs. */
import type { Range } from '@formula77/syntax';
import { offsetOf, sizeOf, subscriptsAt } from '../arrays.js';
import { type BlockDraft, NOWHERE } from '../draft.js';
import { MAX_RESULT_ELEMENTS } from '../limits.js';
import * as messages from '../messages/index.js';
import { constant, variableAt } from '../nodes.js';
import type { Routine } from '../routine-tree.js';
import type { Context } from '../session.js';
import type { Output, Variable } from '../tree.js';
import type { Flows } from './program.js';
import type { Flow } from './usage.js';

/** A block that fills more elements than this at once is using a work array, which is an output only if named. */
const MAX_UNNAMED_ELEMENTS = 1000;

const SUBSCRIPTS = /\(([-+\d,]+)\)/g;

/** `G(2)%SIDES(1)` is the element (1, 2) of `G%SIDES`. */
function parsedName(text: string): [name: string, subscripts: number[] | undefined] {
  const lists = [...text.matchAll(SUBSCRIPTS)].map(([, list]) => list.split(',').map(Number));
  return [text.replace(SUBSCRIPTS, ''), lists.length > 0 ? lists.reverse().flat() : undefined];
}

function elementName(name: string, { ranks }: Variable, subscripts: readonly number[]): string {
  const rest = [...subscripts];
  const parts = name
    .split('%')
    .reverse()
    .map((part, at) => {
      const own = rest.splice(0, ranks?.[at] ?? rest.length);
      return own.length > 0 ? `${part}(${own.join()})` : part;
    });
  return parts.reverse().join('%');
}

/** The name of a component, where its structure goes by another. */
const renamed = ({ name }: Variable, structure: string): string =>
  name.replace(/^[^%]*/, structure.split('%')[0]);

/** The variable with the bounds of what is passed for it. */
const shaped = (variable: Variable): Variable =>
  variable.shape ? { ...variable, dimensions: variable.shape } : variable;

/** The output for a scalar or one element. The subscripts in its name follow the option `shapes`, if that applies. */
function outputAt(
  at: Range,
  variable: Variable,
  offset: number,
  required: boolean,
  name = variable.name,
): Output {
  const reference = variableAt(at, variable);
  if (variable.dimensions.length === 0) return { name, value: reference, required };
  const numbers = subscriptsAt(shaped(variable), offset);
  const subscripts = numbers.map((subscript) => constant(at, 'integer', subscript));
  const { start, end, type } = reference;
  const value = { kind: 'element', start, end, type, variable, subscripts, offset } as const;
  return { name: elementName(name, variable, numbers), value, required };
}

export class OutputFinder {
  /** The array results that need the option `shapes`. */
  readonly unshaped: Variable[] = [];
  readonly #flow: Flow;
  readonly #isPlain: boolean;
  #elements = 0;

  constructor(
    private readonly context: Context,
    private readonly draft: BlockDraft,
    { main, isPlain }: Flows,
  ) {
    this.#flow = main;
    this.#isPlain = isPlain;
  }

  /** `wanted` is the option `outputs`. */
  find(wanted: readonly string[] | undefined): Output[] {
    const { entry } = this.draft;
    let outputs: Output[];
    if (wanted !== undefined) outputs = this.#allNamed(wanted);
    else outputs = entry ? this.#resultsOf(entry) : this.#assigned();
    return [...new Map(outputs.map((output) => [output.name, output])).values()];
  }

  /** A FUNCTION's result, or the arguments that a SUBROUTINE can define. */
  #resultsOf(entry: Routine): Output[] {
    if (entry.kind === 'subprogram') {
      const { header, result, name } = entry;
      return result.dimensions.length > 0
        ? this.#whole(result, name)
        : [outputAt(header, result, 0, true, name)];
    }
    if (entry.results) return entry.results.flatMap((each) => this.#whole(each, renamed(each, entry.name)));
    const isResult = (variable: Variable): boolean =>
      variable.intent === 'out' ||
      (this.#flow.usages.get(variable)?.definedOffsets !== undefined && !variable.fixedBy);
    return entry.parameters.filter(isResult).flatMap((variable) => this.#whole(variable));
  }

  /** Every scalar that a block assigns, and every element that it assigns under constant subscripts. */
  #assigned(): Output[] {
    const flow = this.#flow;
    return flow.targets.flatMap(({ reference, offset = 0, count }) => {
      const { variable } = reference;
      const isHidden = variable.isHidden || flow.declared.has(variable);
      if (isHidden || count > MAX_UNNAMED_ELEMENTS || (count > 1 && !this.#hasRoomFor(variable, count)))
        return [];
      if (variable.storage !== undefined) flow.readAtExit(variable, { offset, count });
      return Array.from({ length: count }, (_, index) =>
        outputAt(reference, variable, offset + index, false),
      );
    });
  }

  #allNamed(wanted: readonly string[]): Output[] {
    const { context, draft } = this;
    // An error may hide the assignment to a name.
    const isSound = !context.session.hasErrors;
    return [...new Set(wanted)].flatMap((text) => {
      const found = this.#named(text);
      if (found === undefined && isSound)
        context.report(NOWHERE, messages.unknownOutput(text, draft.entry?.name));
      return found ?? [];
    });
  }

  /** What one entry of `outputs` stands for. Absent if nothing gives it a value. */
  #named(text: string): Output[] | undefined {
    const { entry } = this.draft;
    if (text === entry?.name) return this.#resultsOf(entry);
    const [name, subscripts] = parsedName(text);
    const components = subscripts === undefined ? this.draft.componentsOf?.(name) : undefined;
    if (components?.length) return components.flatMap((each) => this.#whole(each, renamed(each, name)));

    const found = this.draft.lookUp(name);
    if (found?.kind !== 'variable')
      return found && !subscripts ? [{ name, value: found, required: true }] : undefined;
    const { variable } = found;
    const isGiven =
      variable.data !== undefined || variable.storage !== undefined || entry?.parameters.includes(variable);
    if (!isGiven && !this.#flow.usages.has(variable)) return undefined;
    if (variable.dimensions.length > 0 && subscripts === undefined) return this.#namedArray(variable, name);
    if (!this.#hasShape(variable)) return [];
    const offset = offsetOf(shaped(variable), subscripts ?? []);
    return offset === undefined ? undefined : [this.#required(variable, offset, name)];
  }

  /** A block's array stands for the elements that it assigns under constant subscripts. Any other stands for all. */
  #namedArray(variable: Variable, name: string): Output[] | undefined {
    const { entry, isEntryNamed } = this.draft;
    const usage = this.#flow.usages.get(variable);
    const offsets = [...(usage?.definedOffsets?.keys() ?? [])].sort((a, b) => a - b);
    const isBlock = this.#isPlain ? !isEntryNamed : entry === undefined && variable.storage === undefined;
    const isSettled = !usage?.hasUnlistedDefinitions || (this.#isPlain && offsets.length > 0);
    if (!isBlock || !isSettled) return this.#whole(variable, name);
    return offsets.length > 0 ? offsets.map((offset) => this.#required(variable, offset, name)) : undefined;
  }

  #required(variable: Variable, offset: number, name: string): Output {
    this.#flow.readAtExit(variable, { offset, count: 1 });
    const target = this.#flow.usages.get(variable)?.definedOffsets?.get(offset)?.reference;
    return outputAt(target ?? this.#placeOf(variable), variable, offset, true, name);
  }

  /** A scalar, or all the elements of an array. It is no fault to leave them unassigned. */
  #whole(variable: Variable, name = variable.name): Output[] {
    const size = sizeOf(shaped(variable).dimensions) ?? 0;
    if (!this.#hasShape(variable) || !this.#hasRoomFor(variable, size)) return [];
    if (variable.storage !== undefined) this.#flow.readAtExit(variable, { offset: 0, count: size });
    const at = this.#placeOf(variable);
    return Array.from({ length: size }, (_, offset) => outputAt(at, variable, offset, false, name));
  }

  #hasShape(variable: Variable): boolean {
    if (sizeOf(shaped(variable).dimensions) !== undefined) return true;
    this.unshaped.push(variable);
    this.#report(variable, messages.resultWithoutShape(variable.name, variable.dimensions.length));
    return false;
  }

  #hasRoomFor(variable: Variable, count: number): boolean {
    const hadRoom = this.#elements <= MAX_RESULT_ELEMENTS;
    this.#elements += count;
    if (hadRoom && this.#elements > MAX_RESULT_ELEMENTS)
      this.#report(variable, messages.tooManyResults(variable.name));
    return this.#elements <= MAX_RESULT_ELEMENTS;
  }

  #report(variable: Variable, message: messages.Message): void {
    const source = this.draft.entry?.source ?? this.context.source;
    this.context.session.report(source, this.#placeOf(variable), message);
  }

  #placeOf(variable: Variable): Range {
    const { entry } = this.draft;
    const mention = this.#flow.usages.get(variable)?.mention;
    return mention?.source === (entry?.source ?? this.context.source) ? mention : (entry?.header ?? NOWHERE);
  }
}
