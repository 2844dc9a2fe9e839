import { type BuiltModule, buildModule } from '@formula77/builder';
import type { Sheet } from '../sheet.js';
import { programOf } from '../study/program.js';

export interface NamedModule extends BuiltModule {
  /** What to call its files, without an ending. */
  readonly stem: string;
}

/** The module that `formula77 build` would write. */
export function moduleOf(sheet: Sheet): NamedModule {
  const { source, options, isBlock, entry = 'formula' } = programOf(sheet);
  return { ...buildModule(source, { ...options, isExpression: !isBlock }), stem: entry.toLowerCase() };
}
