/** What a section of the benchmark gives back, and its Markdown, which serves the terminal and the docs. */

export interface Table {
  /** Says what the cells are, with their unit. */
  readonly caption: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Target {
  readonly measure: string;
  readonly target: string;
  readonly measured: string;
  readonly verdict: 'met' | 'missed' | 'not measured';
}

export interface Report {
  readonly tables: readonly Table[];
  readonly targets: readonly Target[];
  /** Peers that are absent, and whatever else was left out, with the reason. */
  readonly notes: readonly string[];
  /** An SVG picture of the figures. */
  readonly chart?: string;
}

/** A ratio, with the workload that it comes from where it is the worst of several. */
export interface Figure {
  readonly value: number;
  readonly name?: string;
}

/** Three significant digits. NaN stands for a figure that was not taken. */
export function format(value: number): string {
  if (Number.isNaN(value)) return '–';
  return value >= 999.5 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);
}

const taken = (figures: readonly Figure[]): Figure[] => figures.filter(({ value }) => !Number.isNaN(value));

export function geometricMean(figures: readonly Figure[]): Figure {
  const logarithms = taken(figures).map(({ value }) => Math.log(value));
  return { value: Math.exp(logarithms.reduce((sum, term) => sum + term, 0) / logarithms.length) };
}

/** The target that none of the figures is above the limit. */
export function atMost(measure: string, limit: number, figures: readonly Figure[]): Target {
  const worstFirst = taken(figures).sort((a, b) => b.value - a.value);
  return judge(measure, `≤ ${limit}`, worstFirst, (value) => value <= limit);
}

/** The target that none of the figures is below the limit. */
export function atLeast(measure: string, limit: number, figures: readonly Figure[]): Target {
  const worstFirst = taken(figures).sort((a, b) => a.value - b.value);
  return judge(measure, `≥ ${limit}`, worstFirst, (value) => value >= limit);
}

function judge(
  measure: string,
  target: string,
  worstFirst: Figure[],
  meets: (value: number) => boolean,
): Target {
  if (worstFirst.length === 0) return { measure, target, measured: '–', verdict: 'not measured' };
  const misses = worstFirst.filter(({ value }) => !meets(value));
  const shown = misses.length > 0 ? misses.slice(0, 3) : [worstFirst[0]];
  const parts = shown.map(({ value, name }) => (name ? `${format(value)} (${name})` : format(value)));
  if (misses.length > shown.length) parts.push(`${misses.length - shown.length} more`);
  return { measure, target, measured: parts.join(', '), verdict: misses.length > 0 ? 'missed' : 'met' };
}

export function targetTable(targets: readonly Target[]): Table {
  return {
    caption: 'Where a target holds for each workload, the worst is shown, or those that miss it.',
    columns: ['Measure', 'Target', 'Measured', 'Verdict'],
    rows: targets.map(({ measure, target, measured, verdict }) => [
      measure,
      target,
      measured,
      verdict === 'missed' ? '**missed**' : verdict,
    ]),
  };
}

export function tableMarkdown({ caption, columns, rows }: Table): string {
  const widths = columns.map((title, at) => Math.max(3, title.length, ...rows.map((row) => row[at].length)));
  const numeric = columns.map((_, at) => rows.every((row) => /^([\d.,]+|–|)$/.test(row[at])));
  const pad = (cell: string, at: number) =>
    numeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  const rule = widths.map((width, at) => '-'.repeat(width - 1) + (numeric[at] ? ':' : '-'));
  const lines = [columns, rule, ...rows].map((cells) => `| ${cells.map(pad).join(' | ')} |`);
  return `${caption}\n\n${lines.join('\n')}`;
}

export function reportMarkdown({ tables, notes }: Report): string {
  const list = notes.map((note) => `- ${note}`).join('\n');
  return [...tables.map(tableMarkdown), list].filter((part) => part !== '').join('\n\n');
}
