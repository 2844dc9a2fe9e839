// Random tables in every layout. `run` must give the right value for every row, or fail.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formula77, scratchFile } from './command.js';

const oneOf = fc.constantFrom;
const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);
const rarely = sometimes(fc.constant(true));
// Quarters, so that every result is exact.
const number = fc.oneof(
  fc.integer({ min: 0, max: 4 }),
  fc.integer({ min: -9000, max: 9000 }).map((n) => n / 4),
);
const value = fc.oneof({ arbitrary: number, weight: 6 }, fc.constant(null));

const labels = {
  word: ['Oslo', 'Rome', 'b2', 'T'],
  phrase: ['Plot 7', 'New York', 'Oslo', 'a, b'],
  date: ['2024-01-01', '2024-02-29', '12:30', '1/2/24'],
};

const tables = fc.record({
  rows: fc.array(fc.record({ t: value, p: value, x: value, label: fc.nat(3), remark: rarely }), {
    minLength: 1,
    maxLength: 7,
  }),
  order: fc.shuffledSubarray(['t', 'p', 'x', 'label'], { minLength: 4 }),
  hasX: fc.boolean(),
  labelKind: oneOf(undefined, ...Object.keys(labels)),
  layout: oneOf(',', ';', '\t', '|', 'blank', 'aligned', 'left', 'packed', 'jsonl', 'json'),
  header: oneOf('plain', 'units', 'comment', 'commented units', 'other', 'R', 'none', 'names', 'positions'),
  title: sometimes(oneOf('Weather', 'Station 42, run 7', '# T and P', 'Weather in 2024')),
  absent: oneOf('', 'NA', '-999'),
  hasCommas: rarely,
  isDecimalGiven: fc.boolean(),
  hasRepeats: rarely,
  isTrimmed: rarely,
  isQuoted: rarely,
  fill: fc.boolean(),
  hasEnding: fc.boolean(),
  gzip: rarely,
  lineBreak: oneOf('\n', '\r\n'),
});

/** The text of a table, the flags that say what a reader could not know, and whether it is plain enough that it must be read. */
function write(table) {
  const { rows, layout, header, labelKind } = table;
  const keys = table.order.filter((key) => (key === 'x' ? table.hasX : key !== 'label' || labelKind));
  const labelOf = (row) => labels[labelKind][row.label];
  if (layout.startsWith('json')) {
    const objects = rows.map((row) =>
      JSON.stringify(Object.fromEntries(keys.map((key) => [key, key === 'label' ? labelOf(row) : row[key]]))),
    );
    return { lines: layout === 'json' ? ['[', objects.join(',\n'), ']'] : objects, args: [], isPlain: true };
  }
  const byBlanks = layout.length > 1;
  const isPlaced = byBlanks && layout !== 'blank';
  const absent = layout === 'blank' || (byBlanks && header === 'R') ? table.absent || 'NA' : table.absent;
  const hasCommas = table.hasCommas && layout !== ',';
  const quoted = (text) =>
    table.isQuoted || text.includes(layout) || (layout === 'blank' && text.includes(' '))
      ? `"${text}"`
      : text;
  const spelt = (cell) => (cell === null ? absent : String(cell).replace('.', hasCommas ? ',' : '.'));
  const joined = (cells) => {
    // R leaves a blank between its cells.
    const width = layout === 'packed' && header !== 'R' ? 8 : 13;
    if (isPlaced)
      return cells.map((cell) => (layout === 'left' ? cell.padEnd(width) : cell.padStart(width))).join('');
    return cells.join(byBlanks ? ' ' : layout);
  };
  const body = rows.map((row, at) => {
    const cells = keys.map((key) => (key === 'label' ? quoted(labelOf(row)) : spelt(row[key])));
    if (table.hasRepeats && layout === 'blank' && cells[0] === cells[1]) cells.splice(0, 2, `2*${cells[0]}`);
    while (table.isTrimmed && header !== 'R' && cells.at(-1) === '') cells.pop();
    const remark = row.remark && keys.at(-1) !== 'label' && row[keys.at(-1)] !== null ? ' ! checked' : '';
    return joined(header === 'R' ? [`"${at + 1}"`, ...cells] : cells) + remark;
  });

  const titles = keys.map((key) => (key === 'label' ? 'SITE' : key.toUpperCase()));
  const commented = (cells) => `#${joined(cells).replace(/^ /, '')}`;
  const heads = {
    plain: [joined(titles)],
    units: [joined(titles.map((title) => `${title} (m)`))],
    comment: [commented(titles)],
    'commented units': [commented(titles), commented(titles.map(() => 'm/s'))],
    other: [joined(titles.map((title) => `col_${title}`))],
    R: [joined(titles.map((title) => `"${title}"`))],
  };
  const positions = ['t', 'p'].flatMap((key) => ['--bind', `${key}=${keys.indexOf(key) + 1}`]);
  const naming = {
    other: positions,
    positions,
    none: ['--no-header', ...positions],
    names: ['--names', titles.join()],
  };
  const args = [
    ...(naming[header] ?? []),
    '--missing',
    '-999',
    ...(table.fill ? ['--fill'] : []),
    ...(hasCommas && table.isDecimalGiven ? ['--decimal', ','] : []),
  ];
  const hasGaps = absent === '' && rows.some((row) => keys.some((key) => row[key] === null));
  const isPlain =
    header in heads &&
    header !== 'other' &&
    !hasGaps &&
    !(header.startsWith('comment') && table.title?.startsWith('#')) &&
    layout !== 'packed' &&
    !(isPlaced && labelKind === 'phrase');
  // With no titles to go by, only a row that has each cell, and no blank in any, shows where the columns are.
  const isWhole = (row) =>
    keys.every((key) => (key === 'label' ? !labelOf(row).includes(' ') : row[key] !== null));
  const isUnknowable = isPlaced && !(header in heads) && 2 * rows.filter(isWhole).length <= rows.length;
  // A row of nothing but separators is no row.
  const isKept = body.map((line) => /[^\s,;|]/.test(line));
  return {
    lines: [...(table.title ? [table.title] : []), ...(heads[header] ?? []), ...body],
    args,
    isPlain,
    isKept,
    isUnknowable,
  };
}

test('a table gives the right value for every row, or an error', async () => {
  const endings = { ',': 'csv', ';': 'csv', '\t': 'tsv', json: 'json' };
  const outcomes = { read: 0, refused: 0 };
  const property = fc.asyncProperty(tables, async (table) => {
    const { lines, args, isPlain, isKept = [], isUnknowable } = write(table);
    fc.pre(!isUnknowable);
    const text = lines.map((line) => line + table.lineBreak).join('');
    const stdin = table.gzip ? gzipSync(text) : text;
    const path = table.hasEnding ? [scratchFile(`t.${endings[table.layout] ?? 'txt'}`, stdin)] : [];
    const words = ['run', 'T - 2*P', ...path, ...args, '--results-only', '--json', '--backend', 'js'];
    const { status, stdout, stderr } = await formula77(words, { stdin });
    const shown = `${args.join(' ')}\n${text}${stderr}`;
    outcomes[status === 0 ? 'read' : 'refused']++;
    if (status !== 0 && !isPlain) return;
    const results = stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line).RESULT);
    const wanted = table.rows
      .filter((_, at) => isKept[at] !== false)
      .map(({ t, p }) =>
        [t, p].some((cell) => cell === null || (cell === -999 && args.length > 0)) ? null : t - 2 * p,
      );
    expect([status, results], shown).toEqual([0, wanted]);
  });
  await fc.assert(property, { seed: 77, numRuns: 1000 });
  expect(outcomes.read).toBeGreaterThan(3 * outcomes.refused);
});
