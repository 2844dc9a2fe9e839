/** All that the user has entered, as they typed it, and its form in a link. */

import type { Dialect, SourceFile } from 'formula77';

export const dialects: readonly Dialect[] = ['f77', 'f77-extended', 'basic'];

/** The texts of a sheet, each with the value that a link need not give. */
const DEFAULTS = {
  /** An expression, statements or routines. It is not used while there are files. */
  formula: '',
  declarations: '',
  /** These are the library's options of the same names. Lists are written `P=0:40 A=3,3`. */
  entry: '',
  shapes: '',
  defines: '',
  maxSteps: '',
  form: '',
  columns: '',
  unsupported: 'error',
  uninitialized: 'fault',
  /** What the plot shows, the input that it varies, and the range of that. */
  output: '',
  over: '',
  from: '0',
  to: '10',
};

export interface Sheet extends Readonly<typeof DEFAULTS> {
  readonly dialect: Dialect;
  readonly files: readonly SourceFile[];
  /** By name. A value outlasts its name's absence from the formula while that is being edited. */
  readonly inputs: ReadonlyMap<string, string>;
}

export const emptySheet: Sheet = { ...DEFAULTS, dialect: 'f77', files: [], inputs: new Map() };

const TEXTS = Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[];
const FILE_PREFIX = 'file:';

/** Browsers and chat programs cut longer addresses, or slow down over them. */
const LONGEST_LINKED_SOURCE = 100_000;

export function fitsInLink({ formula, declarations, files }: Sheet): boolean {
  return (
    files.reduce((sum, { text }) => sum + text.length, formula.length + declarations.length) <=
    LONGEST_LINKED_SOURCE
  );
}

/** Inputs stand under their own names, which are in upper case and so differ from the other keys. */
export function toFragment(sheet: Sheet): string {
  if (!fitsInLink(sheet)) return '#';
  const texts = TEXTS.filter((key) => key === 'formula' || sheet[key] !== DEFAULTS[key]);
  return `#${new URLSearchParams([
    ['dialect', sheet.dialect],
    ...texts.map((key) => [key, sheet[key]]),
    ...sheet.files.map(({ name, text }) => [FILE_PREFIX + name, text]),
    ...sheet.inputs,
  ])}`;
}

/** Nothing where the fragment is not one of ours. A hand-written one needs only `formula`. */
export function fromFragment(fragment: string): Sheet | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has('formula')) return undefined;
  const files = [...fields].filter(([key]) => key.startsWith(FILE_PREFIX));
  return {
    ...DEFAULTS,
    ...Object.fromEntries(TEXTS.map((key) => [key, withLineFeeds(fields.get(key) ?? DEFAULTS[key])])),
    dialect: dialects.find((dialect) => dialect === fields.get('dialect')) ?? 'f77',
    files: files.map(([key, text]) => ({ name: key.slice(FILE_PREFIX.length), text: withLineFeeds(text) })),
    inputs: new Map([...fields].filter(([name]) => /^[A-Z]/.test(name))),
  };
}

/** The editor counts a line break as one character, and spans must agree with it. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The same for two sheets that compile to the same program. */
export function programKey({ inputs, output, over, from, to, ...program }: Sheet): string {
  return JSON.stringify(Object.entries(program).sort(([a], [b]) => a.localeCompare(b)));
}

export function isSameSheet(a: Sheet, b: Sheet): boolean {
  return a.formula === b.formula && fitsInLink(a) && toFragment(a) === toFragment(b);
}
