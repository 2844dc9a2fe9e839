/** A block's inputs and outputs. */
import type { Range, Source } from '@formula77/syntax';
import { offsetOf, subscriptsAt } from '../arrays.js';
import { type BlockDraft, NOWHERE } from '../draft.js';
import * as messages from '../messages/index.js';
import { constant, isWholeArray, variableAt } from '../nodes.js';
import type { Context } from '../session.js';
import type { Input, Output, Subprogram, Variable } from '../tree.js';
import type { Flow, Usage } from './usage.js';

function inputOf(flow: Flow, { variable, mention, need, cells }: Usage): Input | undefined {
  // DATA gives it its starting value.
  if (variable.data !== undefined) return undefined;
  if (need !== 'none') return { variable, mention, optional: need === 'optional' };
  for (const cell of cells?.values() ?? []) {
    if (!flow.isAlwaysAssigned(cell)) return { variable, mention, optional: true };
  }
  return undefined;
}

export function inputsOf(flow: Flow): Input[] {
  const inputs: Input[] = [];
  for (const usage of flow.usages.values()) {
    const input = inputOf(flow, usage);
    if (input !== undefined) inputs.push(input);
  }
  return inputs;
}

/**
 * A FUNCTION's inputs are its dummy arguments, of which one that it never mentions is optional, and then any
 * name that it reads before all assignment, as it might have from a module or from COMMON.
 */
export function argumentsOf(flow: Flow, { parameters, result, header, source }: Subprogram): Input[] {
  const dummies = parameters.flatMap((variable) => {
    const usage = flow.usages.get(variable);
    if (usage === undefined) return { variable, mention: { ...header, source }, optional: true };
    return inputOf(flow, usage) ?? [];
  });
  const own = new Set([...parameters, result]);
  return [...dummies, ...inputsOf(flow).filter(({ variable, optional }) => !optional && !own.has(variable))];
}

function outputAt(at: Range, variable: Variable, offset: number, required: boolean): Output {
  const reference = variableAt(at, variable);
  if (variable.dimensions.length === 0) return { name: variable.name, value: reference, required };
  const numbers = subscriptsAt(variable, offset);
  const subscripts = numbers.map((subscript) => constant(at, 'integer', subscript));
  const { start, end, type } = reference;
  const value = { kind: 'element', start, end, type, variable, subscripts, offset } as const;
  return { name: `${variable.name}(${numbers.join(',')})`, value, required };
}

/** Every scalar and constant-subscript element that is assigned, or the result of the FUNCTION. */
export function defaultOutputs(flow: Flow, entry: Subprogram | undefined): Output[] {
  if (entry !== undefined) {
    return [{ name: entry.name, value: variableAt(entry.header, entry.result), required: true }];
  }
  return flow.targets.map(({ usage, offset, target }) =>
    outputAt(target?.reference ?? NOWHERE, usage.variable, offset, false),
  );
}

/** An output that `outputs` names is read at the end, and so may need a starting value. */
function requiredOutput(flow: Flow, source: Source, variable: Variable, offset: number): Output {
  const usage = flow.usages.get(variable);
  const cell = usage?.cells?.get(offset);
  if (usage?.need === 'none' && !flow.isAlwaysAssigned(cell)) usage.need = 'optional';
  const mention = usage?.mention.source === source ? usage.mention : NOWHERE;
  return outputAt(cell?.target?.reference ?? mention, variable, offset, true);
}

const OUTPUT_NAME = /^([^(]+)(?:\(([-+\d,]+)\))?$/;

/** What one entry of `outputs` stands for: an array's name stands for its assigned elements. */
function outputsNamed(flow: Flow, draft: BlockDraft, source: Source, text: string): Output[] {
  const { entry } = draft;
  if (text === entry?.name) return defaultOutputs(flow, entry as Subprogram);
  const [, name = '', subscripts] = OUTPUT_NAME.exec(text) ?? [];
  const found = draft.lookUp(name);
  if (found?.kind !== 'variable') return found && !subscripts ? [{ name, value: found, required: true }] : [];
  const { variable } = found;
  const usage = flow.usages.get(variable);
  if (usage === undefined && variable.data === undefined) return [];
  let offsets = [offsetOf(variable, subscripts?.split(',').map(Number) ?? [])];
  if (isWholeArray(found) && subscripts === undefined) {
    offsets = [...(usage?.cells?.keys() ?? [])].sort((a, b) => a - b);
  }
  return offsets
    .filter((offset) => offset !== undefined)
    .map((offset) => requiredOutput(flow, source, variable, offset));
}

export function namedOutputs(
  context: Context,
  flow: Flow,
  draft: BlockDraft,
  wanted: readonly string[],
): Output[] {
  const outputs = new Map<string, Output>();
  // An error may hide the assignment to a name.
  const isSound = !context.session.hasErrors;
  for (const text of new Set(wanted)) {
    const found = outputsNamed(flow, draft, context.source, text);
    if (found.length === 0 && isSound) {
      context.report(NOWHERE, messages.unknownOutput(text, draft.entry?.name));
    }
    for (const output of found) outputs.set(output.name, output);
  }
  return [...outputs.values()];
}
