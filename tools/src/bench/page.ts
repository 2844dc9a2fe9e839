/** Rewrites the marked regions of docs/performance.md, and its chart. */

import { readFileSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../paths.js';
import { type Report, reportMarkdown, tableMarkdown, targetTable } from './report.js';

function replaceRegion(page: string, name: string, content: string): string {
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start)
    throw new Error(`docs/performance.md lacks the lines ${opening} and ${closing}`);
  return `${page.slice(0, start)}${opening}\n\n${content}\n\n${page.slice(end)}`;
}

export function rewritePage(machine: string, reports: ReadonlyMap<string, Report>): void {
  const file = fromRoot('docs/performance.md');
  const targets = [...reports.values()].flatMap((report) => report.targets);
  let page = replaceRegion(readFileSync(file, 'utf8'), 'machine', machine);
  page = replaceRegion(page, 'targets', tableMarkdown(targetTable(targets)));
  for (const [name, report] of reports) {
    page = replaceRegion(page, name, reportMarkdown(report));
    if (report.chart) writeFileSync(fromRoot('docs/performance.svg'), report.chart);
  }
  writeFileSync(file, page);
}
