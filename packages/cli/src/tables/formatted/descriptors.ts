/** A FORMAT, as far as it bears on reading (X3.9-1978 13), turned into the place of each field. */

import { type CommandError, quote, wrongCall } from '../../errors.js';

export interface Field {
  /** As the FORMAT has it, such as `F8.2`. */
  readonly descriptor: string;
  readonly kind: 'integer' | 'real' | 'logical' | 'text';
  readonly width: number;
  /** How many digits follow the point, where the field shows none. */
  readonly places: number;
  /** The scale factor of the last P. */
  readonly scale: number;
  /** Set by BZ. */
  readonly blanksAreZeros: boolean;
  /** Which of the row's lines it lies in, from 0. */
  readonly line: number;
  /** The moves since the field before it. They are made as the line is read, since a comma can end a field early. */
  readonly moves: readonly Move[];
}

export type Move = { readonly to: number } | { readonly by: number };

export interface RowFormat {
  readonly fields: readonly Field[];
  readonly lineCount: number;
}

/** More than a table of the most columns needs. */
const MOST_DESCRIPTORS = 400_000;

const item =
  /([+-]?\d+P|\d*X|T[LR]?\d+|B[NZ]|S[SP]?|:)|(\d*)(\(|\/|(?:I|F|E[SN]?|D|G|L|A)\d+(?:\.\d+(?:E\d+(?![.\d]))?)?)|[,)]/y;

const kinds = new Map<string, Field['kind']>([
  ['I', 'integer'],
  ['L', 'logical'],
  ['A', 'text'],
]);

function badFormat(format: string, why: string): CommandError {
  const help =
    "a FORMAT for reading has I, F, E, D, G, L and A with their widths, and X, T, P, BN, BZ and /, as in '(F8.2,2X,3I4)'";
  return wrongCall(`--format ${quote(format)} ${why}`, help);
}

/** The descriptors with all repeats written out, and where reading starts again once they are used up (13.3). */
function expand(format: string): { descriptors: string[]; reversion: number } {
  const bare = format.replace(/\s/g, '').toUpperCase();
  const text =
    bare.startsWith('(') && bare.endsWith(')') && !/^\([^()]*\)./.test(bare) ? bare.slice(1, -1) : bare;
  const descriptors: string[] = [];
  const groups: { start: number; count: number }[] = [];
  let reversion = 0;
  const repeatFrom = (start: number, count: number) => {
    const group = descriptors.slice(start);
    if (count === 0 || group.length === 0) throw badFormat(format, 'repeats nothing');
    if (start + group.length * count > MOST_DESCRIPTORS) throw badFormat(format, 'has too many fields');
    for (let turn = 1; turn < count; turn++) for (const descriptor of group) descriptors.push(descriptor);
  };
  for (let at = 0; at < text.length; at = item.lastIndex) {
    item.lastIndex = at;
    const [whole, control, count, repeatable] = item.exec(text) ?? [];
    const group = whole === ')' ? groups.pop() : undefined;
    if (whole === undefined || (whole === ')' && !group))
      throw badFormat(format, `cannot be read from ${quote(text.slice(at))} on`);
    if (control) descriptors.push(control);
    else if (repeatable === '(') groups.push({ start: descriptors.length, count: Number(count || 1) });
    else if (repeatable) repeatFrom(descriptors.push(repeatable) - 1, Number(count || 1));
    else if (group) {
      repeatFrom(group.start, group.count);
      reversion = group.start;
    }
  }
  if (groups.length > 0) throw badFormat(format, 'lacks a closing parenthesis');
  return { descriptors, reversion };
}

const isField = (descriptor: string) => /^[IFEDGLA]/.test(descriptor);

/** The fields that a READ of `count` values takes. By default it reads each field once. */
export function parseFormat(format: string, count?: number): RowFormat {
  const { descriptors, reversion } = expand(format);
  const fieldCount = descriptors.filter(isField).length;
  const wanted = count ?? fieldCount;
  if (fieldCount === 0 || (wanted > fieldCount && !descriptors.slice(reversion).some(isField))) {
    throw badFormat(format, 'has too few fields');
  }
  const fields: Field[] = [];
  const state = { scale: 0, blanksAreZeros: false, line: 0, moves: [] as Move[] };
  for (let at = 0; ; at++) {
    const descriptor = descriptors[at];
    const isEnd = descriptor === undefined;
    if (fields.length === wanted && (isEnd || descriptor === ':' || isField(descriptor))) break;
    if (isEnd) at = reversion - 1;
    if (isEnd || !isField(descriptor)) {
      obey(descriptor ?? '/', state);
      continue;
    }
    const [width, places = 0] = (descriptor.match(/\d+/g) ?? []).map(Number);
    if (width === 0) throw badFormat(format, `has ${descriptor}, which is only for writing`);
    fields.push({ ...state, descriptor, kind: kinds.get(descriptor[0]) ?? 'real', width, places });
    state.moves = [];
  }
  return { fields, lineCount: state.line + 1 };
}

function obey(
  control: string,
  state: { scale: number; blanksAreZeros: boolean; line: number; moves: Move[] },
): void {
  const number = Number(/[+-]?\d+/.exec(control)?.[0] ?? 1);
  if (control === '/') {
    state.line++;
    state.moves = [{ to: 0 }];
  } else if (control.endsWith('P') && control !== 'SP') state.scale = number;
  else if (control.startsWith('B')) state.blanksAreZeros = control === 'BZ';
  else if (control.startsWith('TL')) state.moves.push({ by: -number });
  else if (control.startsWith('TR') || control.endsWith('X')) state.moves.push({ by: number });
  else if (control.startsWith('T')) state.moves.push({ to: number - 1 });
}
