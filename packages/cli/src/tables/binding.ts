/** Which column gives each input its values, and what the results are called. */

import { distance } from 'fastest-levenshtein';
import { CommandError, quote, wrongCall } from '../errors.js';
import { type Input, namesTypedByFirstLetter } from '../inputs.js';
import { arrayOf, byName, inputNamed, splitAssignment } from '../names.js';
import type { FormulaSource } from '../source.js';
import type { Table } from './table.js';
import { nameKey, TitleIndex } from './titles.js';

const MOST_LISTED = 12;

export interface Binding {
  readonly input: Input;
  readonly column: number;
}

/** From each name in --bind NAME=COLUMN to its column. */
export function readBindFlags(flags: readonly string[] = []): Map<string, string> {
  const binds = new Map<string, string>();
  for (const flag of flags) {
    const { name, text: column } = splitAssignment(flag) ?? {};
    if (!name || !column)
      throw wrongCall(
        `--bind ${quote(flag)} is not NAME=COLUMN`,
        "the formula's name comes first: --bind 'T=Temp (°C)'",
      );
    if (binds.has(name)) throw wrongCall(`${name} is bound twice`, 'give one --bind for each name');
    binds.set(name, column);
  }
  return binds;
}

/** Gives a column to each of `inputs`, or for an array, to each element that a title or --bind names. */
export function bindColumns(
  inputs: readonly Input[],
  table: Table,
  binds: ReadonlyMap<string, string>,
  given: ReadonlySet<string>,
): Binding[] {
  const index = new TitleIndex(table.columns);
  const inputsByName = byName(inputs);
  const elementNames = [...new Set([...index.keys, ...binds.keys()])].filter(
    (name) => !inputsByName.has(name),
  );
  const elements = elementNames.flatMap((name) => inputNamed(name, inputsByName) ?? []);
  const arraysWithValues = new Set([...elements.map(({ name }) => name), ...given].map(arrayOf));

  return [...inputs, ...elements].flatMap((input) => {
    const { name, optional, dimensions } = input;
    if (given.has(name) || given.has(arrayOf(name))) return [];
    const columns = dimensions?.length ? [] : index.find(name, binds.get(name));
    if (columns.length === 1) return [{ input, column: columns[0] }];
    if (columns.length > 1) throw ambiguousColumns(name, columns, table);
    if (optional && !binds.has(name)) return [];
    if (!dimensions?.length) throw missingColumn(name, binds.get(name), table);
    if (arraysWithValues.has(name)) return [];
    const element = `${name}(${dimensions.map(({ lower = 1 }) => lower)})`;
    throw new CommandError({
      code: 'undefined',
      message: `${name} is an array, and has no values`,
      help: `add ${name}=1,2,3 for every row alike, or give each element a column with a title such as ${element}`,
    });
  });
}

function ambiguousColumns(name: string, columns: readonly number[], table: Table): CommandError {
  const listed = columns
    .slice(0, MOST_LISTED)
    .map((at) => `${at + 1} (${quote(table.columns[at])})`)
    .join(' and ');
  return new CommandError({
    code: 'ambiguous',
    message: `${name} is ambiguous: it matches the columns ${listed}`,
    place: { file: table.file },
    help: `choose one by its number: --bind ${name}=${columns[0] + 1}`,
  });
}

function missingColumn(name: string, bound: string | undefined, table: Table): CommandError {
  const { columns, file, hasHeader } = table;
  const near = nearMatches(bound ?? name, columns);
  const listed =
    columns.slice(0, MOST_LISTED).map(quote).join(', ') + (columns.length > MOST_LISTED ? ', ...' : '');
  const bind = near.length > 0 ? `'${name}=${near[0].replaceAll("'", "'\\''")}'` : `${name}=COLUMN`;
  return new CommandError({
    code: 'undefined',
    message: `${file} has no column ${bound === undefined ? name : quote(bound)}`,
    details: [near.length > 0 ? `  near matches: ${near.map(quote).join(', ')}` : `  its columns: ${listed}`],
    help: hasHeader
      ? `bind a column with --bind ${bind}, or give a constant with ${name}=VALUE`
      : `the table has no header: name its ${columns.length} columns with --names, or use --bind ${name}=NUMBER`,
  });
}

/** The columns whose names hold the wanted one, or are a slip of the finger away, the nearest first. */
function nearMatches(wanted: string, columns: readonly string[]): string[] {
  const letters = (name: string) => nameKey(name).replace(/[^\p{L}\p{N}]/gu, '');
  const target = letters(wanted);
  const isNear = (name: string) => {
    if (name === '') return false;
    if (name.startsWith(target) || (target.length > 2 && name.includes(target))) return true;
    if (name.length > 2 && target.startsWith(name)) return true;
    return distance(name, target) <= Math.min(target.length - 1, 1 + Math.floor(target.length / 4));
  };
  const gap = (column: string) => distance(letters(column), target);
  return columns
    .filter((column) => isNear(letters(column)))
    .sort((a, b) => gap(a) - gap(b))
    .slice(0, 5);
}

/** A name that a column or an earlier name has taken becomes NAME_2, and so on. */
export function withFreeNames(
  names: readonly string[],
  columns: readonly string[],
  keyOf = nameKey,
): string[] {
  const taken = new Set(columns.map(keyOf));
  const reserved = new Set(names.map(keyOf));
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let free = name;
    let number = lastNumbers.get(name) ?? 1;
    while (taken.has(keyOf(free)) || (free !== name && reserved.has(keyOf(free))))
      free = `${name}_${++number}`;
    lastNumbers.set(name, number);
    taken.add(keyOf(free));
    return free;
  });
}

/** For --arrow-types: gives each name that has only its first letter for a type the type of its column. */
export function withColumnTypes(
  source: FormulaSource,
  table: Table,
  binds: ReadonlyMap<string, string>,
): FormulaSource {
  if (!table.typeOf)
    throw wrongCall(
      `--arrow-types is given, but ${table.file} is not Arrow or Parquet`,
      'declare the types with --declare',
    );
  const index = new TitleIndex(table.columns);
  const types = namesTypedByFirstLetter(source).flatMap((name) => {
    const [column] = index.find(name, binds.get(name));
    const type = column === undefined ? undefined : table.typeOf?.(column);
    return type ? [[name, type] as const] : [];
  });
  return {
    ...source,
    options: { ...source.options, types: { ...source.options.types, ...Object.fromEntries(types) } },
  };
}
