/** An array that a DO loop has filled is all defined. To say so spares each later read its check. */
import { type CountedLoop, fillsOf, forEachNode } from '@formula77/types/internal';
import type { Context } from '../lowering/context.js';
import { placeOf } from '../lowering/variables.js';
import { LARGEST_COMPARED } from '../memory/knowledge.js';
import { PlainStorage } from '../memory/storage.js';

function hasLabel({ body }: CountedLoop): boolean {
  let isFound = false;
  forEachNode(body, ({ kind }) => {
    isFound ||= kind === 'label';
  });
  return isFound;
}

/** For the rows that have taken all the turns of the loop. */
export function noteFilled(context: Context, loop: CountedLoop): void {
  const { m, memory, survey } = context;
  const fills = survey.undefines ? [] : fillsOf(loop);
  // A row that jumps into the loop may skip some turns.
  if (fills.length === 0 || hasLabel(loop)) return;
  for (const { reference, count } of fills) {
    const { storage, offset, valid } = placeOf(context, reference.variable);
    const isWhole = m.known(offset) === 0 && m.known(valid) === 1 && m.known(storage.size) === count;
    const holes = isWhole && storage instanceof PlainStorage ? storage.parts.holes : undefined;
    if (holes?.kind !== 'bool' || holes.size !== count || count > LARGEST_COMPARED) continue;
    memory.write(holes, undefined, m.noRow.mask, m.everyRow.mask);
  }
}
