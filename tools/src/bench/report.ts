/** What a section of the benchmark gives back, and its Markdown, which serves the terminal and the docs. */

import type { Group } from './chart.js';

export interface Table {
  /** Says what the cells are, with their unit. */
  readonly caption: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** What we aim at, for each of a measure's figures or for their geometric mean. */
export interface Aim {
  readonly eachAtMost?: number;
  readonly eachAtLeast?: number;
  readonly meanAtMost?: number;
}

/** One quantity over several workloads: a line of the summary. */
export interface Measure {
  readonly title: string;
  readonly figures: readonly Figure[];
  readonly aim?: Aim;
}

export interface Report {
  readonly tables: readonly Table[];
  readonly measures: readonly Measure[];
  /** Peers that are absent, and whatever else was left out, with the reason. */
  readonly notes: readonly string[];
  /** What it adds to the chart. */
  readonly bars?: readonly Group[];
}

/** A number, with the workload that it comes from. */
export interface Figure {
  readonly value: number;
  readonly name?: string;
}

/** Three significant digits. NaN stands for a figure that was not taken. */
export function format(value: number): string {
  if (Number.isNaN(value)) return '–';
  if (value === 0) return '0';
  return value >= 999.5 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);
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
