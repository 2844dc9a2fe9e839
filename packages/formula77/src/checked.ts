/** What the checker found, as a caller sees it. */
import { FormulaError } from '@formula77/syntax';
import type { Checked, Dimension, Expression, Input, Program } from '@formula77/types';
import type { InputDescription } from './interface.js';

/** Throws the first error. */
export function programOf(checked: Checked): Program {
  if (checked.program !== undefined) return checked.program;
  const [first] = checked.diagnostics.filter(({ severity }) => severity === 'error');
  throw new FormulaError(first, checked.sourceOf(first.span));
}

function constantOf(bound: Expression | undefined): number | undefined {
  return bound?.kind === 'constant' ? (bound.value as number) : undefined;
}

function describeDimension({ lower, upper }: Dimension): { lower?: number; upper?: number } {
  return { lower: constantOf(lower), upper: constantOf(upper) };
}

export function describeInput({ variable, optional }: Input): InputDescription {
  const { name, type, dimensions, length } = variable;
  let description: InputDescription = { name, type };
  if (optional) description = { ...description, optional };
  if (dimensions.length > 0) description = { ...description, dimensions: dimensions.map(describeDimension) };
  return length === undefined ? description : { ...description, length };
}
