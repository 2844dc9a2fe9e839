/** Rewrites the marked regions of docs/performance.md, and its chart. */

import { readFileSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../paths.js';
import { drawChart } from './chart.js';
import { type Report, reportMarkdown, tableMarkdown } from './report.js';
import { summary } from './summary.js';

const region = /(<!-- bench:(\w+) -->)[\s\S]*?(<!-- \/bench:\2 -->)/g;

/** A region is named `machine`, `summary`, or for a section. The page need not show every section. */
export function rewritePage(machine: string, reports: ReadonlyMap<string, Report>): void {
  const all = [...reports.values()];
  const contents = new Map([
    ['machine', machine],
    ['summary', tableMarkdown(summary(all.flatMap(({ measures }) => measures)))],
    ...[...reports].map(([name, report]) => [name, reportMarkdown(report)] as const),
  ]);
  const file = fromRoot('docs/performance.md');
  const page = readFileSync(file, 'utf8').replace(region, (_, opening, name, closing) => {
    if (!contents.has(name))
      throw new Error(`docs/performance.md has a region "${name}" that nothing fills.`);
    return `${opening}\n\n${contents.get(name)}\n\n${closing}`;
  });
  writeFileSync(file, page);
  const groups = all.flatMap(({ bars }) => bars ?? []);
  writeFileSync(
    fromRoot('docs/performance.svg'),
    drawChart(['formula77', 'gfortran, fastest build'], groups),
  );
}
