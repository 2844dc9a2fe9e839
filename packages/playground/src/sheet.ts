/** All that the user has entered, as they typed it, and its form in a link. */

import type { Dialect } from 'formula77';

export const dialects: readonly Dialect[] = ['f77', 'f77-extended', 'basic'];

export interface Sheet {
  readonly formula: string;
  readonly declarations: string;
  readonly dialect: Dialect;
  /** By name. A value outlasts its name's absence from the formula while that is being edited. */
  readonly inputs: ReadonlyMap<string, string>;
  /** The input that the plot varies, and its range. */
  readonly over: string;
  readonly from: string;
  readonly to: string;
}

/** Inputs stand under their own names, which are in upper case and so differ from the other keys. */
export function toFragment({ inputs, ...fields }: Sheet): string {
  const entries = [...Object.entries(fields).sort(), ...inputs];
  return `#${new URLSearchParams(entries)}`;
}

/** Nothing where the fragment is not one of ours. A hand-written one needs only `formula`. */
export function fromFragment(fragment: string): Sheet | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const formula = fields.get('formula');
  if (formula === null) return undefined;
  return {
    formula: withLineFeeds(formula),
    declarations: withLineFeeds(fields.get('declarations') ?? ''),
    dialect: dialects.find((dialect) => dialect === fields.get('dialect')) ?? 'f77',
    inputs: new Map([...fields].filter(([name]) => /^[A-Z]/.test(name))),
    over: fields.get('over') ?? '',
    from: fields.get('from') ?? '0',
    to: fields.get('to') ?? '10',
  };
}

/** The editor counts a line break as one character, and spans must agree with it. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The same for two sheets whose formulas have the same tree. */
export function treeKey({ dialect, declarations, formula }: Sheet): string {
  return JSON.stringify([dialect, declarations, formula]);
}

export function isSameSheet(a: Sheet, b: Sheet): boolean {
  return toFragment(a) === toFragment(b);
}
