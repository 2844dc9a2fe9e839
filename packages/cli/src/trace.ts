/** An explanation of statements as text: what one row ran, and what came of it. */

import { describeCalls } from '@formula77/syntax/internal';
import type { BlockExplanation, ExplainedStatement, Span } from 'formula77';
import { counted } from './errors.js';
import { aligned, printSections } from './explanation.js';
import { type FormulaSource, reportAll } from './source.js';
import type { Terminal } from './terminal.js';

/** Past this, a statement is indented no further. */
const DEEPEST = 12;
/** A longer cell sticks out, so that one array does not push every line's notes away. */
const WIDEST_COLUMN = 44;
const MOST_OUTPUTS = 40;

const indent = (depth: number): string => '│ '.repeat(Math.min(depth, DEEPEST));

const listed = (values: ExplainedStatement['reads']): string[] =>
  values.map(({ name, display }) => `${name} = ${display}`);

function resultOf({ display, turns, writes, moreWrites }: ExplainedStatement): string {
  if (turns !== undefined) return counted(turns, 'turn');
  return display ?? [...listed(writes), ...(moreWrites ? [`${moreWrites} more`] : [])].join(', ');
}

function placeOf({ file, source, line }: Span): string {
  return (file ?? source) === undefined ? `line ${line}` : `${file ?? source}:${line}`;
}

function statementLines({ statements, statementsRun, fault, divergence }: BlockExplanation): string[] {
  const isOneRoutine = statements.every(({ routine }) => routine === statements[0].routine);
  const gap = (count: number, depth: number): string[] => [
    '',
    `${indent(depth)}(${count} not shown)`,
    '',
    '',
  ];
  let accountedFor = 0;
  const rows = statements.flatMap((statement, index) => {
    const { kind, routine, span, depth, text, reads, leftOut = 0 } = statement;
    accountedFor += leftOut + Number(kind !== 'turn');
    const place = isOneRoutine || routine === undefined ? `${span.line}` : `${routine} ${span.line}`;
    const notes = [
      reads.length > 0 && `from ${listed(reads).join(', ')}`,
      index === fault?.statement && `<- ${fault.code}`,
      index === divergence?.statement && '<- JavaScript differs',
    ];
    const row = [
      kind === 'turn' ? '' : place,
      indent(depth) + text,
      resultOf(statement),
      notes.filter(Boolean).join('  '),
    ];
    return leftOut > 0 ? [gap(leftOut, depth + Number(kind === 'turn')), row] : [row];
  });
  if (accountedFor < statementsRun) rows.push(gap(statementsRun - accountedFor, 0));
  return rows.length === 0 ? [] : aligned(rows, WIDEST_COLUMN);
}

function resultLines({ outputs, statementsRun, missing, fault, faults }: BlockExplanation): string[] {
  if (missing.length > 0) {
    return [`Nothing was run. Add ${missing.map((name) => `${name}=VALUE`).join(' ')} to the command.`];
  }
  const lines = [`The row ran ${counted(statementsRun, 'statement')}.`];
  for (const { message, span, calls } of faults) {
    lines.push(`It went on from a fault at ${placeOf(span)}: ${message}.`, ...describeCalls(calls));
  }
  if (fault !== undefined) {
    const ending = `It ended with a fault at ${placeOf(fault.span)}: ${fault.message}.`;
    return [...lines, ending, ...describeCalls(fault.calls)];
  }
  lines.push(...listed(outputs.slice(0, MOST_OUTPUTS)));
  if (outputs.length > MOST_OUTPUTS)
    lines.push(`and ${counted(outputs.length - MOST_OUTPUTS, 'more result')}`);
  return lines;
}

function javascriptLines({ divergence, statementsRun, fault }: BlockExplanation): string[] {
  if (divergence === undefined) {
    const extent = fault === undefined ? 'at every step' : 'up to the fault';
    return statementsRun === 0 ? [] : [`Plain JavaScript doubles give the same ${extent}.`];
  }
  const { text, span, own, javascript, reason } = divergence;
  return [
    `Plain JavaScript parts from it at ${text} (${placeOf(span)}): it has ${javascript.display} there, not ${own.display}.`,
    `Why: ${reason}.`,
  ];
}

export function showTrace(explanation: BlockExplanation, source: FormulaSource, terminal: Terminal): void {
  const conclusion = [...resultLines(explanation), ...javascriptLines(explanation)];
  printSections([statementLines(explanation), conclusion], terminal);
  reportAll(explanation.warnings, source, terminal);
}
