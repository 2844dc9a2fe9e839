/** The table that has a line for each measure. The terminal's also says whether we reach what we aim at. */
import { type Figure, format, type Measure, type Table } from './report.js';

function rising({ figures }: Measure): Figure[] {
  return figures.filter(({ value }) => !Number.isNaN(value)).sort((a, b) => a.value - b.value);
}

/** NaN unless all are above zero. */
function geometricMean(figures: readonly Figure[]): number {
  if (figures.some(({ value }) => value <= 0)) return Number.NaN;
  return Math.exp(figures.reduce((sum, { value }) => sum + Math.log(value), 0) / figures.length);
}

const named = ({ value, name }: Figure): string => (name ? `${format(value)} (${name})` : format(value));

function cells(measure: Measure): string[] {
  const figures = rising(measure);
  const ends = figures.length > 1 ? [figures[0], figures[figures.length - 1]].map(named) : ['', ''];
  return [measure.title, format(figures.length === 1 ? figures[0].value : geometricMean(figures)), ...ends];
}

function verdict(measure: Measure): string {
  const figures = rising(measure);
  const { eachAtMost, eachAtLeast, meanAtMost } = measure.aim ?? {};
  const [least, most] = [figures[0].value, figures[figures.length - 1].value];
  const judge = (aim: string, isMet: boolean) => `${aim}: ${isMet ? 'met' : 'MISSED'}`;
  const parts: string[] = [];
  if (meanAtMost) parts.push(judge(`mean ≤ ${meanAtMost}`, geometricMean(figures) <= meanAtMost));
  if (eachAtMost) parts.push(judge(`≤ ${eachAtMost}`, most <= eachAtMost));
  if (eachAtLeast) parts.push(judge(`≥ ${eachAtLeast}`, least >= eachAtLeast));
  return parts.join('; ');
}

const taken = (measures: readonly Measure[]): Measure[] => measures.filter((one) => rising(one).length > 0);

export function summary(measures: readonly Measure[]): Table {
  return {
    caption: 'The mean is geometric.',
    columns: ['Measure', 'Mean', 'Least', 'Most'],
    rows: taken(measures).map(cells),
  };
}

export function summaryWithAims(measures: readonly Measure[]): Table {
  const { caption, columns, rows } = summary(measures);
  const verdicts = taken(measures).map(verdict);
  return { caption, columns: [...columns, 'Aim'], rows: rows.map((row, at) => [...row, verdicts[at]]) };
}
