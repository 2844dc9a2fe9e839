/** What ASSOCIATE makes of a section, an array value or a structure. */
import type { Expression, Statement } from '../../tree.js';
import type { Structure } from '../derived/structures.js';
import type { Entity } from '../entities.js';
import { isStructure } from '../operands.js';
import type { Scope } from '../scope.js';
import { copied, sectionValue } from './sections.js';
import { Setup } from './setup.js';
import type { ArrayValue, Section, Subscript } from './values.js';

/** Later statements may change what the subscripts were computed from, so nothing is known of these copies. */
function frozen(setup: Setup, subscripts: readonly Subscript[]): Subscript[] {
  const copy = (value: Expression) =>
    value.kind === 'constant' ? value : setup.variable('subscript', value);
  return subscripts.map((each) => {
    if (each.kind === 'fixed') return { ...each, index: copy(each.index) };
    const extent = { ...each.extent, count: copy(each.extent.count) };
    return each.kind === 'run' ? { ...each, from: copy(each.from), step: copy(each.step), extent } : each;
  });
}

export function associateAggregate(scope: Scope, value: ArrayValue | Structure, before: Statement[]): Entity {
  const setup = new Setup(scope, value, before);
  const ready = setup.prepare(value);
  const selection = isStructure(ready) ? ready : ready.section;
  const hasVector = selection?.subscripts.some(({ kind }) => kind === 'vector');
  if (isStructure(ready) ? hasVector : ready.isPart) {
    scope.refuse(value, 'ASSOCIATE with such parts of an array', 'write the parts out where they are used');
    return { kind: 'unknown' };
  }
  if (isStructure(ready))
    return { kind: 'alias', value: { ...ready, subscripts: frozen(setup, ready.subscripts) } };
  const section = (ready.section && !hasVector ? ready.section : copied(setup, ready).section) as Section;
  const subscripts = frozen(setup, section.subscripts);
  return { kind: 'alias', value: sectionValue(new Setup(scope, value), { ...section, subscripts }) };
}
