/** An explanation as text: the tree, the rules that it cites, and what follows from it. */

import type { ExplainedNode, Explanation } from 'formula77';
import { type FormulaSource, reportAll } from './source.js';
import { type Terminal, visible } from './terminal.js';

/** A long sum is as deep as it is long. `--json` has all of it. */
const DEEPEST = 30;
const MOST_ROWS = 400;
const LONGEST_FORM = 2000;

interface Row {
  readonly index: number;
  readonly branch: string;
  /** Whether its operands are left out. */
  readonly isCut: boolean;
}

function rowsOf({ nodes, root }: Explanation): Row[] {
  const rows: Row[] = [];
  const visit = (index: number, branch: string, indent: string, depth: number): void => {
    const { operands, body } = nodes[index];
    const children = body === undefined ? operands : [...operands, body];
    const isCut = children.length > 0 && (depth === DEEPEST || rows.length + children.length > MOST_ROWS);
    rows.push({ index, branch, isCut });
    for (const [at, child] of isCut ? [] : children.entries()) {
      const isLast = at === children.length - 1;
      const stem = `${indent}${isLast ? '└─' : '├─'} ${child === body ? '= ' : ''}`;
      visit(child, stem, indent + (isLast ? '   ' : '│  '), depth + 1);
    }
  };
  visit(root, '', '', 0);
  return rows;
}

/** `6.1.5` for `X3.9-1978 6.1.5`. */
const sectionOf = (reference: string): string => reference.slice(reference.indexOf(' ') + 1);

function cellsOf(node: ExplainedNode, { branch, isCut }: Row): string[] {
  const label = isCut ? node.text : node.label + (node.kind === 'conversion' ? ' (implied)' : '');
  const value = node.display ?? (node.skipped ? 'skipped' : '?');
  const sections = new Set(node.clauses.map(({ reference }) => sectionOf(reference)));
  return [
    branch + label,
    node.type,
    node.faults && node.display === undefined ? 'none' : value,
    node.bits ?? '',
    [...sections].join(', '),
  ];
}

export function aligned(table: readonly (readonly string[])[], widest = Infinity): string[] {
  const widths = table[0].map((_, column) =>
    Math.min(Math.max(...table.map((cells) => cells[column].length)), widest),
  );
  return table.map((cells) =>
    cells
      .flatMap((cell, column) => (widths[column] === 0 ? [] : [cell.padEnd(widths[column])]))
      .join('  ')
      .trimEnd(),
  );
}

function treeLines(explanation: Explanation, rows: readonly Row[]): string[] {
  const { nodes, divergence } = explanation;
  return aligned(
    rows.map((row) => {
      const node = nodes[row.index];
      const marks: string[] = [...new Set(node.faults?.map(({ code }) => code))];
      if (row.index === divergence?.node) marks.push('JavaScript differs');
      return [...cellsOf(node, row), marks.length > 0 ? `<- ${marks.join(', ')}` : ''];
    }),
  );
}

function ruleLines({ nodes }: Explanation, rows: readonly Row[]): string[] {
  const clauses = rows.flatMap(({ index }) => nodes[index].clauses);
  const distinct = new Map(clauses.map(({ reference, rule }) => [`${reference} ${rule}`, [reference, rule]]));
  return aligned([...distinct.values()].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })));
}

function conclusion({ nodes, display, missing, fault, divergence }: Explanation): string[] {
  const lines = display === undefined ? [] : [`Value: ${display}`];
  if (fault !== undefined)
    lines.push(`There is no value, because ${nodes[fault.node].text} has a fault: ${fault.message}.`);
  else if (display === undefined)
    lines.push(
      `The value depends on ${missing.slice(0, 10).join(', ')}${missing.length > 10 ? ' and others' : ''}.`,
    );

  if (divergence !== undefined) {
    const { node, step, result, reason } = divergence;
    const ending = result.display === undefined ? '' : `, and ends with ${result.display}`;
    lines.push(
      `Plain JavaScript parts from it at ${nodes[node].text}: it has ${step.display} there${ending}.`,
      `Why: ${reason}.`,
    );
  } else if (display !== undefined) {
    const hasClosedCalls = nodes.some(({ kind, body }) => kind === 'call' && body === undefined);
    const caveat = hasClosedCalls ? ' shown; the insides of calls are not compared' : '';
    lines.push(`Plain JavaScript doubles, grouped as above, give the same at every step${caveat}.`);
  }
  return lines;
}

const shortened = (text: string): string =>
  (text.length > LONGEST_FORM ? `${text.slice(0, LONGEST_FORM)} ...` : text).replace(/\r?\n/g, ' ');

export function alternativeLines({ alternatives = [], type }: Explanation): string[] {
  if (alternatives.length === 0) return ['No other form was found that a conforming compiler may use.'];
  const table = alternatives.map(({ source, display, fault, ulps }) => {
    const distance = type === 'integer' ? `${ulps} away` : `${ulps} ULP away`;
    return [
      `  ${shortened(source)}`,
      display ?? fault ?? '',
      ulps === undefined ? '' : ulps === 0 ? 'the same' : distance,
    ];
  });
  return ['A conforming compiler may also evaluate:', ...aligned(table)];
}

/** A formula's character constants and inputs must not drive the terminal. */
export function printLines(lines: readonly string[], terminal: Terminal): void {
  terminal.print(lines.map(visible).join('\n'));
}

/** Puts an empty line between any two that have lines. */
export function printSections(sections: readonly (readonly string[])[], terminal: Terminal): void {
  const filled = sections.filter((lines) => lines.length > 0);
  printLines(
    filled.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines])),
    terminal,
  );
}

export function showExplanation(explanation: Explanation, source: FormulaSource, terminal: Terminal): void {
  const rows = rowsOf(explanation);
  const sections = [
    [`Read as ${shortened(explanation.reading).replaceAll('\t', ' ')}`],
    treeLines(explanation, rows),
    ruleLines(explanation, rows),
    conclusion(explanation),
  ];
  if (explanation.alternatives !== undefined) sections.push(alternativeLines(explanation));
  printSections(sections, terminal);
  reportAll(explanation.warnings, source, terminal);
}
